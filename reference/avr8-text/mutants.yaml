mutants:
  - id: putch-never-waits
    mistake: writes characters without looking at the busy flag
    edits:
      - {file: lcdtext.c, replace: "ckbf();\n    wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
    caught_by: putch
    rule: write-while-busy
    spares: [clear, goto-first-row, goto-second-row]

  - id: display-never-on
    mistake: never turns the display on
    edits:
      - {file: iofn.c, replace: " | DISPLAY_ON", with: ""}
    caught_by: putch
    spares: [goto-first-row, goto-second-row]

  - id: terminator-shown
    mistake: sends the string's closing zero too
    edits:
      - {file: lcdtext.c, replace: "putchLCD(*text++);\n    }", with: "putchLCD(*text++);\n    }\n    putchLCD(*text);"}
    caught_by: puts
    rule: wrong-screen
    spares: [putch, clear, wrap-up]

  - id: stops-at-high-codes
    mistake: takes a code above 127 for the end of the string
    edits:
      - {file: lcdtext.c, replace: "*text != '\\0'", with: "(signed char)*text > 0"}
    caught_by: puts-edges
    spares: [puts, wrap-down]

  - id: home-for-clear
    mistake: sends Return Home for Clear Display
    edits:
      - {file: lcdtext.c, replace: "CLEAR_DISPLAY 0x01", with: "CLEAR_DISPLAY 0x02"}
    caught_by: clear
    rule: wrong-screen
    spares: [putch, puts, goto-second-row]

  - id: short-wait-after-clear
    mistake: waits 100 us after Clear Display, and lets putchLCD write at once
    edits:
      - {file: iofn.c, replace: "send_instruction(CLEAR_DISPLAY);", with: "send_instruction(CLEAR_DISPLAY); ckbf();"}
      - {file: lcdtext.c, replace: "ckbf();\n    wr_LCDreg(DReg, ch);", with: "_delay_us(60);\n    wr_LCDreg(DReg, ch);"}
      - {file: lcdtext.c, replace: "wr_LCDreg(IReg, CLEAR_DISPLAY);", with: "wr_LCDreg(IReg, CLEAR_DISPLAY); _delay_us(100);"}
    caught_by: clear-then-write
    rule: write-while-busy
    says: Clear Display
    spares: [putch, puts, clear, goto-then-write, wrap-down]

  - id: columns-from-zero
    mistake: forgets that columns count from 1
    edits:
      - {file: lcdtext.c, replace: "+ col - 1;", with: "+ col;"}
    caught_by: goto-first-row
    rule: wrong-cursor
    spares: [putch, puts, clear]

  - id: decimal-40
    mistake: writes 40 for 0x40
    edits:
      - {file: lcdtext.c, replace: "ROW_2 0x40", with: "ROW_2 40"}
    caught_by: goto-second-row
    rule: invalid-address
    says: which is decimal 64
    spares: [puts, goto-first-row, goto-off-glass]

  - id: goto-waits-afterwards
    mistake: polls after the write in gotoLC, and before it in putchLCD
    edits:
      - {file: iofn.c, replace: "send_instruction(CLEAR_DISPLAY);", with: "send_instruction(CLEAR_DISPLAY); ckbf();"}
      - {file: lcdtext.c, replace: "wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
      - file: lcdtext.c
        replace: "ckbf();\n    wr_LCDreg(IReg, SET_DDRAM_ADDRESS | address);"
        with: "wr_LCDreg(IReg, SET_DDRAM_ADDRESS | address);\n    ckbf();"
    caught_by: goto-then-write
    rule: write-while-busy
    spares: [putch, goto-first-row, goto-second-row]

  - id: column-17-allowed
    mistake: lets the cursor go one column too far
    edits:
      - {file: lcdtext.c, replace: "col > LCD_COLUMNS", with: "col > LCD_COLUMNS + 1"}
    caught_by: goto-off-glass
    rule: wrong-cursor
    spares: [goto-second-row, goto-every-cell]

  - id: column-16-refused
    mistake: takes the last column to be off the glass
    edits:
      - {file: lcdtext.c, replace: "col > LCD_COLUMNS", with: "col >= LCD_COLUMNS"}
    caught_by: goto-every-cell
    rule: wrong-cursor
    spares: [goto-second-row, goto-off-glass]

  - id: tests-the-address
    mistake: tests the address for being on the glass, not the row and column
    edits:
      - {file: lcdtext.c, replace: "col < 1 || col > LCD_COLUMNS", with: "((col - 1) & 0x30)"}
    caught_by: goto-far-off-glass
    rule: wrong-cursor
    spares: [goto-off-glass, goto-every-cell]

  - id: no-wrap
    mistake: leaves out the wrap, which costs the extra points and no others
    edits:
      - {file: lcdtext.c, replace: "wr_LCDreg(DReg, ch);", with: "wr_LCDreg(DReg, ch);\n    return;"}
    caught_by: wrap-down
    rule: wrong-screen
    spares: [putch, puts, clear, clear-then-write, goto-first-row, goto-second-row, goto-then-write,
             goto-off-glass, puts-edges, goto-every-cell, goto-far-off-glass]

  - id: wraps-one-way
    mistake: wraps at the end of row 1 only
    edits:
      - {file: lcdtext.c, replace: "gotoLC(1, 1);", with: ""}
    caught_by: wrap-up
    rule: wrong-screen
    spares: [wrap-down, wrap-slow-display]

  - id: tadd-missed
    mistake: reads the address as soon as BF has fallen
    edits:
      - {file: lcdtext.c, replace: "_delay_us(TADD_US);", with: ""}
    caught_by: wrap-slow-display
    spares: [putch, puts, goto-then-write, puts-edges]

  - id: count-survives-clear
    mistake: counts columns in a variable that clrLCD does not reset
    edits:
      - file: lcdtext.c
        replace: "#define TADD_US 8"
        with: "#define TADD_US 8\nstatic unsigned char position;"
      - {file: lcdtext.c, replace: "address = cursor_address();", with: "address = ++position;"}
      - {file: lcdtext.c, replace: "+ col - 1;", with: "+ col - 1;\n    position = address;"}
    caught_by: wrap-twice
    rule: wrong-screen
    spares: [wrap-down, wrap-up, wrap-slow-display]

  - id: wrap-in-puts
    mistake: wraps in putsLCD, and not in putchLCD
    edits:
      - {file: lcdtext.c, replace: "void putchLCD(char ch)", with: "static void put_and_wrap(char ch)"}
      - {file: lcdtext.c, replace: "putchLCD(*text++);", with: "put_and_wrap(*text++);"}
      - file: lcdtext.c
        replace: "/* Shows a string"
        with: "void putchLCD(char ch) { ckbf(); wr_LCDreg(DReg, ch); }\n/* Shows a string"
    caught_by: wrap-down
    says: belongs in putchLCD
    spares: [putch, puts, puts-edges]

  - id: zero-not-shown
    mistake: takes code 0 for no character in putchLCD
    edits:
      - {file: lcdtext.c, replace: "ckbf();\n    wr_LCDreg(DReg, ch);", with: "if (ch == 0) { return; }\n    ckbf();\n    wr_LCDreg(DReg, ch);"}
    caught_by: puts-edges
    spares: [putch, puts, wrap-twice]

  - id: length-in-eight-bits
    mistake: keeps the length of a string in an unsigned char
    edits:
      - {file: lcdtext.c, replace: "while (*text != '\\0') {", with: "unsigned char left = 0;\n    for (char *p = text; *p; p++) { left++; }\n    while (left-- > 0) {"}
    caught_by: wrap-twice
    rule: wrong-screen
    spares: [puts, puts-edges, wrap-down, wrap-slow-display]

  - id: clear-waits-afterwards
    mistake: polls after the write in clrLCD, and before it in gotoLC
    edits:
      - {file: iofn.c, replace: "send_instruction(CLEAR_DISPLAY);", with: "send_instruction(CLEAR_DISPLAY); ckbf();"}
      - {file: lcdtext.c, replace: "ckbf();\n    wr_LCDreg(IReg, CLEAR_DISPLAY);", with: "wr_LCDreg(IReg, CLEAR_DISPLAY);\n    ckbf();"}
    caught_by: goto-then-write
    rule: write-while-busy
    spares: [clear, clear-then-write, goto-second-row]

  - id: clear-timed-for-typical-display
    mistake: waits 1.6 ms after Clear Display, which is too short at 190 kHz
    style: timed
    edits:
      - {file: iofn.c, replace: "_delay_ms(2.2);", with: "_delay_ms(1.6);"}
    caught_by: wrap-slow-display
    rule: write-while-busy
    spares: [clear, clear-then-write, goto-then-write, wrap-down, wrap-twice]
