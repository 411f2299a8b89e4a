mutants:
  - id: code-for-address
    mistake: uses the glyph's code as its CGRAM address
    edits:
      - {file: lcd_defchar.c, replace: "(code * LCD_GLYPH_ROWS)", with: "code"}
    caught_by: define
    rule: wrong-memory
    spares: [codes]

  - id: decimal-40
    mistake: writes 40 for 0x40, which makes Set CGRAM Address a Function Set
    edits:
      - {file: lcd_defchar.c, replace: "SET_CGRAM_ADDRESS 0x40", with: "SET_CGRAM_ADDRESS 40"}
    caught_by: define
    says: Decimal 40
    spares: [codes]

  - id: counter-left-in-cgram
    mistake: leaves the address counter in CGRAM, so text spoils the next glyph
    edits:
      - {file: lcd_defchar.c, replace: "lcd_upperline();", with: ""}
    caught_by: define-returns
    says: left in CGRAM
    spares: [define, define-all-eight, codes]

  - id: cls-after-define
    mistake: returns to DDRAM with Cls, as BASCOM programs do, and loses the text
    edits:
      - {file: lcd_defchar.c, replace: "lcd_upperline();", with: "lcd_cls();"}
    caught_by: define-returns
    rule: wrong-screen
    spares: [define, examples]

  - id: rows-as-string
    mistake: stops at the first blank row
    edits:
      - file: lcd_defchar.c
        replace: "lcd_codes(rows, LCD_GLYPH_ROWS);"
        with: "lcd_text((const char *)rows);"
    caught_by: define-all-eight
    rule: wrong-memory
    spares: [codes]

  - id: seven-rows
    mistake: sends seven rows, as if the font were all there is
    edits:
      - {file: lcd_defchar.c, replace: "lcd_codes(rows, LCD_GLYPH_ROWS);", with: "lcd_codes(rows, 7);"}
    caught_by: define
    rule: wrong-memory
    spares: [codes]

  - id: any-code-accepted
    mistake: does not test the code
    edits:
      - {file: lcd_defchar.c, replace: "code >= LCD_GLYPHS", with: "0"}
    caught_by: define-bad-code
    spares: [define, define-returns, examples]

  - id: codes-stop-at-0
    mistake: stops at code 0, as a string would
    edits:
      - {file: lcd_defchar.c, replace: "i < count;", with: "i < count && codes[i] != 0;"}
      - file: lcd_defchar.c
        replace: "lcd_codes(rows, LCD_GLYPH_ROWS);"
        with: "for (uint8_t i = 0; i < 8; i++) { lcd_data(rows[i]); }"
    caught_by: codes
    rule: wrong-screen
    spares: [define, define-all-eight]

  - id: glyph-0-in-string
    mistake: prints glyph 0 in a string, which it ends
    edits:
      - {file: lcd_defchar.c, replace: "lcd_codes(CODES, sizeof CODES);", with: "lcd_text(\"\\0\\1\\2\");"}
    caught_by: examples
    rule: wrong-screen
    says: Glyph 0 ends a string
    spares: [codes, define, animation]

  - id: fills-from-top
    mistake: takes the first row of a glyph for its bottom
    edits:
      - {file: lcd_defchar.c, replace: "rows[LCD_GLYPH_ROWS - level]", with: "rows[level - 1]"}
    caught_by: animation
    rule: wrong-screen
    spares: [define, examples]

  - id: no-pause
    mistake: runs through the frames without a pause
    edits:
      - {file: lcd_defchar.c, replace: "waitms(pause_ms);", with: ""}
    caught_by: animation-pause
    spares: [animation]

  - id: address-tested-not-code
    mistake: tests the CGRAM address in eight bits, where code 32 gives address 0
    edits:
      - {file: lcd_defchar.c, replace: "code >= LCD_GLYPHS", with: "(uint8_t)(code * LCD_GLYPH_ROWS) >= 64"}
    caught_by: define-bad-code
    spares: [define, define-all-eight]

  - id: signed-count
    mistake: keeps the count in an int8_t, so it shows nothing from 128 up
    edits:
      - {file: lcd_defchar.c, replace: "i < count;", with: "i < (int8_t)count;"}
    caught_by: codes-any-count
    rule: wrong-transfers
    spares: [codes, define]

  - id: fixed-pause
    mistake: pauses for 100 ms, whatever pause_ms is
    edits:
      - {file: lcd_defchar.c, replace: "waitms(pause_ms);", with: "waitms(100);"}
    caught_by: animation-pause
    rule: wrong-time
    spares: [animation]

  - id: pause-before-the-frame
    mistake: pauses before each frame, so the last has no pause
    edits:
      - {file: lcd_defchar.c, replace: "        waitms(pause_ms);\n", with: ""}
      - {file: lcd_defchar.c, replace: "= FULL_ROW;", with: "= FULL_ROW;\n        waitms(pause_ms);"}
    caught_by: animation-pause
    says: screen 8 of 8
    spares: [animation]

  - id: fills-only-once
    mistake: keeps the rows in a static array, which is still full at the second call
    edits:
      - {file: lcd_defchar.c, replace: "uint8_t rows[LCD_GLYPH_ROWS] = {0};", with: "static uint8_t rows[LCD_GLYPH_ROWS];"}
    caught_by: animation-pause
    rule: wrong-screen
    spares: [animation]
