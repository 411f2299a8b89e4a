mutants:
  - id: slot-for-address
    mistake: forgets that a slot takes eight addresses
    edits:
      - {file: glife_LCD.c, replace: "slot * RANDURI_GLIFA", with: "slot"}
    caught_by: define
    rule: wrong-memory
    spares: [define-stores-slot, load-variables, show, timing-never-busy]

  - id: seven-rows
    mistake: sends seven rows, as the font is called 5x7
    edits:
      - {file: glife_LCD.c, replace: "row < RANDURI_GLIFA", with: "row < 7"}
    caught_by: define
    rule: wrong-memory
    spares: [define-stores-slot, show]

  - id: rows-as-a-string
    mistake: stops at the first empty row
    edits:
      - {file: glife_LCD.c, replace: "row < RANDURI_GLIFA", with: "row < RANDURI_GLIFA && matrice[row]"}
    caught_by: define-edges
    rule: wrong-memory
    spares: [define, show]

  - id: pointer-assigned
    mistake: changes the pointer, and not the variable that it points at
    edits:
      - {file: glife_LCD.c, replace: "*diacritic = slot;", with: "diacritic = &slot;"}
    caught_by: define-stores-slot
    rule: wrong-memory
    spares: [define, load-glyphs, show, demonstration]

  - id: wrong-glyph
    mistake: loads the same a twice
    edits:
      - {file: glife_LCD.c, replace: "(ma2, 1,", with: "(ma1, 1,"}
    caught_by: load-glyphs
    rule: wrong-memory
    spares: [define, load-variables, show, utf8]

  - id: local-hides-global
    mistake: declares a slot variable again inside the function
    edits:
      - {file: glife_LCD.c, replace: "    scrie_diacritice_in_CGRAM(ma1,", with: "    unsigned char t1;\n    scrie_diacritice_in_CGRAM(ma1,"}
    caught_by: load-variables
    rule: wrong-memory
    spares: [define-stores-slot, load-glyphs]

  - id: digit-for-slot
    mistake: shows the slot's number as a digit
    edits:
      - {file: glife_LCD.c, replace: "ASCII(cod,", with: "ASCII('0' + cod,"}
    caught_by: show
    rule: wrong-screen
    spares: [define, load-glyphs]

  - id: glyph-0-in-a-string
    mistake: prints row 2 as a string, which ends at glyph 0
    edits:
      - {file: glife_LCD.c, replace: "** \", \"\");", with: "** \", (char *)CODES);\n    return;"}
    caught_by: demonstration
    rule: wrong-screen
    says: Glyph 0 ends a string
    spares: [load-glyphs, show, timing-never-busy]

  - id: address-straight-after-data
    mistake: goes back to DDRAM straight after a glyph's last row
    edits:
      - {file: driver_LCD.c, replace: "    write_byte(DATA, caracter);\n    intarziere(SHORT_US);", with: "    intarziere(SHORT_US);\n    write_byte(DATA, caracter);"}
      - {file: text_LCD.c, replace: "unsigned char address;", with: "unsigned char address;\n    intarziere(60);"}
      - {file: glife_LCD.c, replace: "*diacritic = slot;", with: "*diacritic = slot;\n    transmite_comanda_LCD(0x80);"}
    caught_by: timing-never-busy
    rule: write-while-busy
    says: Set DDRAM Address
    spares: [define, define-stores-slot, load-glyphs, load-variables, show, demonstration]

  - id: demonstration-too-soon
    mistake: sends Return Home at the end of the demonstration, and turns the display on without waiting
    edits:
      - {file: driver_LCD.c, replace: "comanda <= 0x03", with: "comanda == 0x01"}
      - file: glife_LCD.c
        replace: "2, i + 1);\n    }"
        with: "2, i + 1);\n    }\n    transmite_comanda_LCD(0x02);\n    transmite_comanda_LCD(AFISAJ_ON);"
    caught_by: timing-demonstration
    rule: write-while-busy
    spares: [demonstration, timing-never-busy]

  - id: bar-counter-left-in-cgram
    mistake: sets the cursor before it loads the tip, so that the bar goes into CGRAM
    edits:
      - {file: glife_LCD.c, replace: "    pozitionare_cursor(linia, 1);\n", with: ""}
      - {file: glife_LCD.c, replace: "if (tip_dots > 0) {", with: "pozitionare_cursor(linia, 1);\n    if (tip_dots > 0) {"}
    caught_by: bar
    rule: wrong-screen
    says: left in CGRAM
    spares: [demonstration, utf8]

  - id: bars-share-a-slot
    mistake: uses one slot for the tips of both bars
    edits:
      - {file: glife_LCD.c, replace: "5 + linia", with: "7"}
    caught_by: bar-two-rows
    rule: wrong-screen
    spares: [bar, bar-edges]

  - id: long-bar-wraps
    mistake: takes the length modulo 120
    edits:
      - {file: glife_LCD.c, replace: "valoare / DOTS_PER_CELL", with: "valoare % 120 / DOTS_PER_CELL"}
    caught_by: bar-edges
    rule: wrong-screen
    spares: [bar, bar-two-rows]

  - id: signed-bytes
    mistake: compares a plain char with a byte above 127
    edits:
      - {file: utf8_LCD.c, replace: "if (bytes[0] ==", with: "if ((char)bytes[0] =="}
    caught_by: utf8
    rule: wrong-screen
    spares: [demonstration, bar]

  - id: slot-for-every-cell
    mistake: loads a letter again each time that it comes
    edits:
      - {file: utf8_LCD.c, replace: "letter_in_slot[slot] = letter;", with: ""}
    caught_by: utf8-slots-full
    rule: wrong-screen
    spares: [utf8]

  - id: slots-never-reused
    mistake: never takes a slot back
    edits:
      - {file: utf8_LCD.c, replace: "memchr(screen, slot, sizeof screen) == NULL", with: "letter_in_slot[slot] == NONE"}
    caught_by: utf8-reuse
    rule: wrong-screen
    spares: [utf8, utf8-slots-full, utf8-edges]

  - id: always-two-bytes
    mistake: takes every character outside ASCII to be two bytes
    edits:
      - {file: utf8_LCD.c, replace: "while (IS_CONTINUATION(*next));", with: "while (next[-1] >= 0xC0);"}
    caught_by: utf8-edges
    rule: wrong-screen
    spares: [utf8, utf8-reuse]

  - id: replaced-cell-still-counts
    mistake: takes the slot of the cell that it is replacing to be in use
    edits:
      - {file: utf8_LCD.c, replace: "*cell = ' ';", with: ""}
    caught_by: utf8-replace-and-clear
    rule: wrong-screen
    spares: [utf8-slots-full, utf8-reuse]

  - id: define-clears-the-screen
    mistake: leaves CGRAM by Clear Display
    edits:
      - {file: glife_LCD.c, replace: "*diacritic = slot;", with: "*diacritic = slot;\n    transmite_comanda_LCD(STERGE_AFISAJ);"}
    caught_by: define-edges
    rule: wrong-screen
    spares: [define, load-glyphs, show, demonstration]

  - id: demonstration-erased
    mistake: clears the display a while after the demonstration
    edits:
      - {file: glife_LCD.c, replace: "2, i + 1);\n    }", with: "2, i + 1);\n    }\n    intarziere(20000);\n    transmite_comanda_LCD(STERGE_AFISAJ);"}
    caught_by: demonstration
    spares: [load-glyphs, show, timing-never-busy, timing-demonstration]

  - id: four-columns-take-slot-5
    mistake: loads the tip of four columns over the tip of one, which the other bar may show
    edits:
      - {file: glife_LCD.c, replace: "5 + linia", with: "5 + (tip_dots - 1) % 3"}
    caught_by: bar-two-rows
    rule: wrong-screen
    spares: [bar, bar-edges]

  - id: last-cell-not-searched
    mistake: leaves out the last cell when it looks for a slot on the screen
    edits:
      - {file: utf8_LCD.c, replace: "slot, sizeof screen)", with: "slot, sizeof screen - 1)"}
    caught_by: utf8-replace-and-clear
    rule: wrong-screen
    spares: [utf8, utf8-slots-full, utf8-reuse]

  - id: second-byte-alone
    mistake: looks at the first byte only where two letters have the same second byte
    edits:
      - {file: utf8_LCD.c, replace: "bytes[0] == LITERE[letter].utf8[0] && ", with: "(bytes[0] == LITERE[letter].utf8[0] || bytes[1] > 0x82) && "}
    caught_by: utf8-edges
    rule: wrong-screen
    spares: [utf8, utf8-slots-full, utf8-reuse]
