mutants:
  - id: rw-after-e
    mistake: lowers R/W after E has risen
    edits:
      - file: glcdbus.c
        replace: "PORTB &= ~LCD_RW;\n    PORTD = data;\n    PORTB |= enable;"
        with: "PORTD = data; PORTB |= enable; PORTB &= ~LCD_RW;"
    caught_by: bus-write
    rule: address-hold
    spares: [reset, bus-read, check-busy]

  - id: e-before-release
    mistake: raises E for a read before it releases the bus
    edits:
      - {file: glcdbus.c, replace: "DDRD = 0x00;", with: ""}
      - {file: glcdbus.c, replace: "NOP(); /* 90", with: "NOP(); DDRD = 0x00; NOP(); /* 90"}
    caught_by: bus-read
    rule: bus-contention
    spares: [reset, bus-write]

  - id: read-both-chips
    mistake: raises E1 and E2 together in a read
    edits:
      - file: glcdbus.c
        replace: "enable_of(chip);\n\n    DDRD"
        with: "enable_of(chip) | enable_of(!chip); DDRD"
    caught_by: bus-read
    rule: bus-contention
    spares: [bus-write]

  - id: no-wait-for-data
    mistake: samples the bus straight after E rises
    edits:
      - {file: glcdbus.c, replace: "NOP(); /* 90", with: "/* 90"}
      - {file: glcdbus.c, replace: "NOP();\n    const", with: "const"}
    caught_by: bus-read
    rule: read-too-early
    spares: [bus-write]

  - id: no-reset-pulse
    mistake: holds RES high from the start
    edits:
      - file: glcdbus.c
        replace: "PORTB &= ~(LCD_E1 | LCD_E2 | LCD_RES);"
        with: "PORTB = LCD_RES;"
    caught_by: reset
    spares: [bus-write, write-data, cls]

  - id: no-poll
    mistake: sends a command without waiting for the chip
    edits:
      - {file: glcdbus.c, replace: "wait_until_ready(chip); /* which", with: "CheckBusy(chip); /*"}
    caught_by: write-cmd
    rule: write-while-busy
    spares: [check-busy, column-set]

  - id: seam-off-by-one
    mistake: gives x = 61 to the left chip
    edits:
      - {file: glcdbus.c, replace: "column >= LCD_CHIP_WIDTH", with: "column > LCD_CHIP_WIDTH"}
    caught_by: column-set
    spares: [write-cmd]

  - id: poll-clears-a0
    mistake: raises A0 before the poll, which lowers it again
    edits:
      - file: glcdbus.c
        replace: "wait_until_ready(chip);\n    PORTB |= LCD_A0;"
        with: "PORTB |= LCD_A0; wait_until_ready(chip);"
    caught_by: write-data
    spares: [write-cmd, column-set]

  - id: no-poll-before-data
    mistake: polls before each command, but not before the data byte
    edits:
      - {file: glcdbus.c, replace: "wait_until_ready(chip);\n    PORTB |= LCD_A0;", with: "PORTB |= LCD_A0;"}
    caught_by: write-data
    rule: write-while-busy
    spares: [write-cmd, column-set, init]

  - id: ram-not-cleared
    mistake: expects the reset to clear the RAM
    edits:
      - {file: glcdbus.c, replace: "LcdCls(); /* while", with: "/*"}
    caught_by: init
    rule: wrong-screen
    spares: [cls]

  - id: one-chip-only
    mistake: initialises only the left chip
    edits:
      - {file: glcdbus.c, replace: "LcdWriteCmd(cmd, 1);", with: ""}
    caught_by: init
    spares: [cls, write-data]

  - id: cls-streams-without-polls
    mistake: lets the column counter step in LcdCls, and does not poll between the bytes
    edits:
      - file: glcdbus.c
        replace: "LcdWriteData(0x00, column, page);"
        with: "if (column % 61 == 0) LcdWriteData(0, column, page); else LcdBusWrite(0, column > 60);"
    caught_by: cls
    rule: write-while-busy
    spares: [write-data, init]

  - id: cls-waits-for-poll
    mistake: waits 50 us before each byte in LcdCls, in place of a poll
    edits:
      - file: glcdbus.c
        replace: "LcdWriteData(0x00, column, page);"
        with: >-
          if (column % 61 == 0) { LcdWriteData(0, column, page); continue; }
          _delay_us(50); LcdBusWrite(0, column > 60);
    caught_by: cls
    rule: wrong-transfers
    says: did not poll
    spares: [write-data, init]

  - id: column-remembered
    mistake: does not send a column that it sent last time
    edits:
      - file: glcdbus.c
        replace: "LcdWriteCmd(SET_COLUMN +"
        with: "static uint8_t last = 255; if (column == last) return chip; last = column; LcdWriteCmd(SET_COLUMN +"
    caught_by: column-set
    spares: [write-cmd, write-data]

  - id: signed-page
    mistake: tests the page as a signed number, so that 128 passes for one on the glass
    edits:
      - {file: glcdbus.c, replace: "page >= LCD_PAGES", with: "(int8_t)page >= LCD_PAGES"}
    caught_by: write-data-off-glass
    spares: [write-data, cls]
