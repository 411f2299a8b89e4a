mutants:
  - id: code-for-address
    mistake: uses the glyph's code as its CGRAM address
    edits:
      - {file: lcdglyph.c, replace: "(code * LCD_GLYPH_ROWS)", with: "code"}
    caught_by: define
    spares: [read-back, scroll]

  - id: decimal-40
    mistake: writes 40 for 0x40, which makes Set CGRAM Address a Function Set
    edits:
      - {file: lcdglyph.c, replace: "SET_CGRAM_ADDRESS 0x40", with: "SET_CGRAM_ADDRESS 40"}
    caught_by: define
    spares: [read-back, scroll]

  - id: counter-left-in-cgram
    mistake: leaves the address counter in CGRAM, so text spoils the next glyph
    edits:
      - {file: lcdglyph.c, replace: "restore_cursor(cursor); /* this is", with: "(void)cursor; /*"}
    caught_by: define-keeps-cursor
    rule: wrong-screen
    says: left in CGRAM
    spares: [define, define-all-eight, read-keeps-cursor, scroll]

  - id: cursor-sent-home
    mistake: returns to DDRAM at address 0
    edits:
      - {file: lcdglyph.c, replace: "restore_cursor(cursor); /* this is", with: "restore_cursor(0); /*"}
    caught_by: define-keeps-cursor
    rule: wrong-screen
    spares: [define, define-all-eight]

  - id: rows-as-string
    mistake: stops at the first blank row
    edits:
      - {file: lcdglyph.c, replace: "row < LCD_GLYPH_ROWS;", with: "row < LCD_GLYPH_ROWS && rows[row];"}
    caught_by: define-all-eight
    spares: [define, define-keeps-cursor]

  - id: any-code-accepted
    mistake: does not test the code
    edits:
      - {file: lcdglyph.c, replace: "code >= LCD_GLYPHS", with: "0"}
    caught_by: define-bad-code
    spares: [define, define-keeps-cursor, define-all-eight]

  - id: back-through-goto
    mistake: has no wrap, and returns through gotoLC, which refuses column 17
    edits:
      - {file: lcdtext.c, replace: "wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
      - file: lcdglyph.c
        replace: "write_when_ready(IReg, SET_DDRAM_ADDRESS | address);"
        with: "gotoLC(address / 0x40 + 1, address % 0x40 + 1);"
    caught_by: define-after-last-column
    spares: [define, define-keeps-cursor, define-all-eight, read-back, read-keeps-cursor, scroll,
             scroll-cursor, scroll-glyphs, define-bad-code, read-edges, cursor-slow-display]

  - id: tadd-missed
    mistake: has no wrap, and saves the address as soon as BF has fallen
    edits:
      - {file: lcdtext.c, replace: "wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
      - {file: lcdglyph.c, replace: "_delay_us(TADD_US);", with: ""}
    caught_by: cursor-slow-display
    spares: [define, read-back, scroll]

  - id: read-while-busy
    mistake: reads the data register straight after setting the address
    edits:
      - {file: lcdglyph.c, replace: "ckbf();\n    const char code", with: "const char code"}
    caught_by: read-back
    rule: write-while-busy
    spares: [define, define-keeps-cursor]

  - id: read-moves-cursor
    mistake: leaves the cursor after the cell that it read
    edits:
      - {file: lcdglyph.c, replace: "restore_cursor(cursor);\n    return code;", with: "return code;"}
    caught_by: read-keeps-cursor
    rule: wrong-screen
    spares: [read-back, scroll, scroll-cursor]

  - id: reads-off-glass
    mistake: leaves the test of the position to gotoLC, and reads at the cursor
    edits:
      - {file: lcdglyph.c, replace: "return ' ';", with: ""}
    caught_by: read-edges
    rule: wrong-return
    spares: [read-back, read-keeps-cursor, scroll]

  - id: stale-read
    mistake: reads a cell straight after writing the one before it
    edits:
      - file: lcdglyph.c
        replace: "row[i] = getchLCD(2, i + 1);"
        with: "if (i == 0) { row[0] = getchLCD(2, 1); continue; } gotoLC(2, i); putchLCD(' '); ckbf(); row[i] = rd_LCDreg(DReg);"
    caught_by: scroll
    rule: stale-read
    spares: [read-back, define]

  - id: row-2-kept
    mistake: copies row 2 but does not blank it
    edits:
      - {file: lcdglyph.c, replace: "clrLCD();", with: "gotoLC(1, 1);"}
    caught_by: scroll
    rule: wrong-screen
    spares: [read-back, define]

  - id: cursor-in-row-1
    mistake: ends the scroll at the start of row 1
    edits:
      - {file: lcdglyph.c, replace: "gotoLC(2, 1);", with: "gotoLC(1, 1);"}
    caught_by: scroll-cursor
    rule: wrong-cursor
    spares: [scroll, scroll-glyphs]

  - id: glyph-0-in-string
    mistake: prints the saved row as a string, which glyph 0 ends
    edits:
      - {file: lcdglyph.c, replace: "char row[LCD_COLUMNS];", with: "char row[LCD_COLUMNS + 1] = {0};"}
      - file: lcdglyph.c
        replace: "for (unsigned char i = 0; i < LCD_COLUMNS; i++) {\n        putchLCD(row[i]);\n    }"
        with: "putsLCD(row);"
    caught_by: scroll-glyphs
    says: Glyph 0 ends a string
    spares: [scroll, scroll-cursor]

  - id: bad-code-moves-cursor
    mistake: sets the CGRAM address before it tests the code
    edits:
      - file: lcdglyph.c
        replace: "if (code >= LCD_GLYPHS) {"
        with: "if (code >= LCD_GLYPHS) {\n        write_when_ready(IReg, SET_CGRAM_ADDRESS | (code * LCD_GLYPH_ROWS));"
    caught_by: define-bad-code
    rule: wrong-cursor
    spares: [define, define-keeps-cursor, define-all-eight]

  - id: read-back-through-goto
    mistake: has no wrap, and getchLCD returns through gotoLC, which refuses column 17
    edits:
      - {file: lcdtext.c, replace: "wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
      - file: lcdglyph.c
        replace: "restore_cursor(cursor);\n    return code;"
        with: "gotoLC(cursor / 0x40 + 1, cursor % 0x40 + 1);\n    return code;"
    caught_by: define-after-last-column
    spares: [read-back, read-keeps-cursor, scroll, read-edges, cursor-slow-display]

  - id: read-moves-variables
    mistake: puts the address counter back after a read, but not its own copy of the position
    style: timed
    edits:
      - file: lcdglyph.c
        replace: "wr_LCDreg(IReg, 0x80 + 0x40 * (line - 1) + col - 1);"
        with: "const uint8_t back = rd_LCDreg(SReg);\n        gotoLC(line, col);"
      - file: lcdglyph.c
        replace: "rd_LCDreg(DReg);\n        gotoLC(cursor_line, cursor_col);"
        with: "rd_LCDreg(DReg);\n        wr_LCDreg(IReg, 0x80 | back);"
    caught_by: read-keeps-cursor
    rule: wrong-screen
    spares: [define-keeps-cursor, read-back]

  - id: read-tests-the-address
    mistake: tests the address for being on the glass, not the column
    edits:
      - {file: lcdglyph.c, replace: "col < 1 || col > LCD_COLUMNS", with: "((col - 1) & 0x30)"}
    caught_by: read-edges
    rule: wrong-return
    spares: [read-back, read-keeps-cursor, scroll]

  - id: scroll-starts-at-once
    mistake: sends the first instruction of scrollLCD without looking at the busy flag
    edits:
      - file: lcdglyph.c
        replace: "row[i] = getchLCD(2, i + 1);"
        with: "if (i == 0) { wr_LCDreg(IReg, 0xC0); }\n        ckbf();\n        row[i] = rd_LCDreg(DReg);"
    caught_by: scroll-cursor
    rule: write-while-busy
    spares: [scroll, scroll-glyphs]
