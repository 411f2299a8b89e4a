mutants:
  - id: home-for-clear
    mistake: sends Return Home for Clear Display
    edits:
      - {file: lcd_bascom.c, replace: "CLEAR_DISPLAY 0x01", with: "CLEAR_DISPLAY 0x02"}
    caught_by: cls
    rule: wrong-screen
    spares: [text, home]

  - id: signed-char
    mistake: takes a code above 127 for the end of the string
    edits:
      - {file: lcd_bascom.c, replace: "*text != '\\0'", with: "*text > 0"}
    caught_by: text-any-code
    rule: wrong-screen
    spares: [text, program10]

  - id: zero-has-no-digits
    mistake: prints nothing for 0
    edits:
      - {file: lcd_bascom.c, replace: "    do {\n", with: "    while (size > 0) {\n"}
      - {file: lcd_bascom.c, replace: "} while (size > 0);", with: "}"}
    caught_by: number
    rule: wrong-screen
    spares: [number-negative, text]

  - id: least-number
    mistake: negates -32768 in an int16_t
    edits:
      - {file: lcd_bascom.c, replace: "uint16_t size = number;", with: "int16_t size = number;"}
    caught_by: number-extremes
    rule: wrong-screen
    spares: [number, number-negative]

  - id: decimal-40
    mistake: writes 40 for 0x40
    edits:
      - {file: lcd_bascom.c, replace: "ROW_2_ADDRESS 0x40", with: "ROW_2_ADDRESS 40"}
    caught_by: locate
    rule: invalid-address
    says: Decimal 40
    spares: [text, program10]

  - id: locate-stops-at-16
    mistake: refuses the columns beyond the glass
    edits:
      - {file: lcd_bascom.c, replace: "LINE_LENGTH 40", with: "LINE_LENGTH 16"}
    caught_by: locate-limits
    rule: wrong-cursor
    spares: [locate, lines, home]

  - id: shift-moves-cursor
    mistake: leaves out the bit that shifts the display
    edits:
      - {file: lcd_bascom.c, replace: "SHIFT | WHOLE_DISPLAY |", with: "SHIFT |"}
    caught_by: shiftlcd
    rule: wrong-screen
    spares: [shiftcursor]

  - id: display-forgets-cursor
    mistake: sends a fixed Display Control from lcd_display
    edits:
      - {file: lcd_bascom.c, replace: "change_control(DISPLAY_ON, on", with: "change_control(0x07, on"}
    caught_by: display-keeps-cursor
    rule: wrong-mode
    spares: [cursor, display]

  - id: cursor-turns-display-on
    mistake: always sets D in lcd_cursor
    edits:
      - {file: lcd_bascom.c, replace: "(underline ? UNDERLINE", with: "DISPLAY_ON | (underline ? UNDERLINE"}
    caught_by: cursor-while-off
    rule: wrong-mode
    spares: [cursor, display-keeps-cursor]

  - id: counter-never-ends
    mistake: counts to 255 in eight bits, so the loop never ends
    edits:
      - {file: lcd_bascom.c, replace: "int16_t code = 0", with: "uint8_t code = 0"}
    caught_by: program10
    rule: hang
    says: type of its counter
    spares: [number, text]

  - id: stops-at-254
    mistake: counts in eight bits, and stops one short so that the loop ends
    edits:
      - {file: lcd_bascom.c, replace: "int16_t code = 0; code <= 255", with: "uint8_t code = 0; code < 255"}
    caught_by: program10
    rule: wrong-screen
    spares: [number, text]

  - id: code-0-in-string
    mistake: prints the character as part of a string, which code 0 ends
    edits:
      - file: lcd_bascom.c
        replace: "lcd_chr(code);\n        waitms"
        with: "lcd_text((const char[]){code, 0});\n        waitms"
    caught_by: program10
    rule: wrong-screen
    says: Code 0 ends a string
    spares: [chr, text]

  - id: pause-on-blank-screen
    mistake: pauses after clearing, not after printing
    edits:
      - {file: lcd_bascom.c, replace: "        waitms(pause_ms);\n", with: ""}
      - file: lcd_bascom.c
        replace: "        lcd_cls();"
        with: "        lcd_cls();\n        waitms(pause_ms);"
    caught_by: program10-pause
    spares: [program10]

  - id: thousand-loses-a-digit
    mistake: tests for a fourth digit with > where it needs >=, so 1000 shows as 000
    edits:
      - {file: lcd_bascom.c, replace: "    while (count > 0) {", with: "    count -= number == 1000;\n    while (count > 0) {"}
    caught_by: number-extremes
    rule: wrong-screen
    spares: [number, number-negative, program10]

  - id: cls-starts-again
    mistake: clears the display with lcd_init, which also turns the display and the cursor on
    edits:
      - {file: lcd_bascom.c, replace: "lcd_command(CLEAR_DISPLAY);", with: "lcd_init();"}
    caught_by: cursor-while-off
    rule: wrong-mode
    spares: [cls, cursor, display-keeps-cursor, program10]

  - id: one-code-too-many
    mistake: counts to 256
    edits:
      - {file: lcd_bascom.c, replace: "code <= 255", with: "code <= 256"}
    caught_by: program10
    rule: wrong-screen
    says: one screen too many
    spares: [number, text]

  - id: pause-in-eight-bits
    mistake: counts the milliseconds of the pause in eight bits
    edits:
      - {file: lcd_bascom.c, replace: "waitms(pause_ms);", with: "waitms((uint8_t)pause_ms);"}
    caught_by: program10-pause
    rule: wrong-time
    spares: [program10]

  - id: no-last-pause
    mistake: pauses only between two screens, and returns straight after the last
    edits:
      - {file: lcd_bascom.c, replace: "waitms(pause_ms);", with: "waitms(code < 255 ? pause_ms : 0);"}
    caught_by: program10-pause
    says: screen 256 of 256
    spares: [program10]
