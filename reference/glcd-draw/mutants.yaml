mutants:
  - id: font-read-from-ram
    mistake: reads the font without pgm_read_byte
    edits:
      - file: glcddraw.c
        replace: "pgm_read_byte(&Font6x8[code - FONT_FIRST][i])"
        with: "Font6x8[code - FONT_FIRST][i]"
    caught_by: char
    spares: [bitmap, pixel, scroll]

  - id: five-columns
    mistake: leaves out the empty column after a character
    edits:
      - {file: glcddraw.c, replace: "i < FONT_WIDTH;", with: "i < 5;"}
    caught_by: char
    rule: wrong-screen

  - id: streams-past-the-seam
    mistake: expects the column counter to carry on into the right chip
    style: glcd-streaming
    edits:
      - {file: glcddraw.c, replace: "x == from || x == 61", with: "x == from"}
    caught_by: char-seam
    spares: [char, char-fit, pixel]

  - id: half-a-character
    mistake: draws a character of which only the first column fits
    edits:
      - {file: glcddraw.c, replace: "col > LCD_WIDTH - FONT_WIDTH", with: "col >= LCD_WIDTH"}
    caught_by: char-fit
    spares: [char, char-seam, text]

  - id: wrap-loses-character
    mistake: drops the character that did not fit
    edits:
      - {file: glcddraw.c, replace: "x = 0;", with: "x = 0; text++;"}
    caught_by: text-wrap
    spares: [text]

  - id: eight-bit-index
    mistake: counts the picture's 488 bytes in a uint8_t
    edits:
      - {file: glcddraw.c, replace: "*picture++", with: "picture[(uint8_t)(page * LCD_WIDTH + column)]"}
    caught_by: bitmap
    rule: wrong-screen
    spares: [text]

  - id: no-dummy-read
    mistake: trusts the first read after setting the column
    edits:
      - {file: glcddraw.c, replace: "(void)LcdBusRead(chip);", with: ""}
    caught_by: read-data
    spares: [char, bitmap]

  - id: pixel-wipes-neighbours
    mistake: writes the pixel's bit without the seven others
    edits:
      - {file: glcddraw.c, replace: "dark ? old | mask", with: "dark ? mask"}
    caught_by: pixel
    rule: wrong-screen
    spares: [read-data]

  - id: no-read-modify-write
    mistake: sets the column again, where the lab asks for read-modify-write
    edits:
      - {file: glcddraw.c, replace: "LcdWriteCmd(READ_MODIFY_WRITE, chip);", with: ""}
      - {file: glcddraw.c, replace: "old = read_byte(chip);", with: "old = read_byte(chip); LcdColumnSet(x);"}
      - {file: glcddraw.c, replace: "LcdWriteCmd(END, chip);", with: ""}
    caught_by: pixel-mode
    spares: [read-data, pixel]

  - id: no-poll-between-reads
    mistake: reads straight after the dummy read
    edits:
      - {file: glcddraw.c, replace: "prepare_data(chip);\n    return", with: "return"}
    caught_by: read-data
    rule: write-while-busy
    spares: [char, bitmap, scroll]

  - id: no-poll-before-write-back
    mistake: writes a pixel's byte back without a poll
    edits:
      - {file: glcddraw.c, replace: "prepare_data(chip);\n    LcdBusWrite", with: "LcdBusWrite"}
    caught_by: pixel
    rule: write-while-busy
    spares: [read-data, pixel-mode]

  - id: scroll-overflows
    mistake: adds 32 rows or more to the command, which makes it another one
    edits:
      - {file: glcddraw.c, replace: "rows % LCD_HEIGHT", with: "rows"}
    caught_by: scroll
    spares: [pixel]

  - id: bitmap-streams-without-polls
    mistake: lets the column counter step in LcdBmp, and does not poll between the bytes
    edits:
      - file: glcddraw.c
        replace: "LcdWriteData(*picture++, column, page);"
        with: >-
          if (column % 61 == 0) LcdWriteData(*picture++, column, page);
          else LcdBusWrite(*picture++, column > 60);
    caught_by: bitmap
    rule: write-while-busy
    spares: [text, pixel]

  - id: char-streams-without-polls
    mistake: polls before the first byte of a character, but not before the others
    edits:
      - file: glcddraw.c
        replace: "LcdWriteData(pgm_read_byte(&Font6x8[code - FONT_FIRST][i]), col + i, page);"
        with: >-
          const uint8_t byte = pgm_read_byte(&Font6x8[code - FONT_FIRST][i]);
          if (i == 0 || col + i == 61) LcdWriteData(byte, col + i, page);
          else LcdBusWrite(byte, col + i > 60);
    caught_by: char-seam
    rule: write-while-busy
    spares: [char, char-fit, text-wrap, bitmap]

  - id: eight-bit-length
    mistake: keeps the string's length in a uint8_t
    edits:
      - file: glcddraw.c
        replace: "while (*text != '\\0' &&"
        with: "const char *end = text + (uint8_t)__builtin_strlen(text); while (text < end &&"
    caught_by: text-wrap
    spares: [text]

  - id: no-end-if-unchanged
    mistake: returns without End when the pixel need not change
    edits:
      - file: glcddraw.c
        replace: "old = read_byte(chip);"
        with: "old = read_byte(chip); if (!dark && !(old & mask)) return;"
    caught_by: pixel-mode
    rule: wrong-mode
    spares: [read-data]

  - id: scroll-subtracts-once
    mistake: takes 32 from rows only once, which is not enough from 64 up
    edits:
      - {file: glcddraw.c, replace: "rows % LCD_HEIGHT", with: "(rows < 32 ? rows : rows - 32)"}
    caught_by: scroll
    spares: [pixel]
