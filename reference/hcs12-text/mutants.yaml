mutants:
  - id: columns-from-zero
    mistake: forgets that columns count from 1
    edits:
      - {file: text_LCD.c, replace: "+ pozitie - 1;", with: "+ pozitie;"}
    caught_by: cursor-first-row
    rule: wrong-cursor
    spares: [string]

  - id: decimal-40
    mistake: writes 40 for 0x40
    edits:
      - {file: text_LCD.c, replace: "ROW_2 0x40", with: "ROW_2 40"}
    caught_by: cursor-second-row
    rule: invalid-address
    says: which is decimal 64
    spares: [cursor-first-row, cursor-past-the-end, cursor-bad-row, string]

  - id: column-25-ignored
    mistake: does nothing for a column above 24
    edits:
      - {file: text_LCD.c, replace: "pozitie = COLOANE_LCD;", with: "return;"}
    caught_by: cursor-past-the-end
    rule: wrong-cursor
    spares: [cursor-second-row, cursor-bad-row, cursor-every-cell, message, timing-never-busy]

  - id: any-other-row-is-2
    mistake: takes every row but 1 for row 2
    edits:
      - {file: text_LCD.c, replace: "linie != 1 && linie != 2", with: "0"}
    caught_by: cursor-bad-row
    rule: wrong-cursor
    spares: [cursor-second-row, cursor-past-the-end, message, character]

  - id: signed-column
    mistake: compares the column as a plain char, which is signed
    edits:
      - {file: text_LCD.c, replace: "pozitie > COLOANE_LCD", with: "(char)pozitie > COLOANE_LCD"}
    caught_by: cursor-large-numbers
    spares: [cursor-past-the-end, cursor-every-cell]

  - id: column-1-refused
    mistake: takes the first column of row 1 to be off the glass
    edits:
      - {file: text_LCD.c, replace: "linie != 1 && linie != 2", with: "(linie != 1 || pozitie <= 1) && linie != 2"}
    caught_by: cursor-every-cell
    rule: wrong-cursor
    spares: [cursor-first-row, cursor-second-row, cursor-bad-row]

  - id: terminator-shown
    mistake: sends the string's closing zero too
    edits:
      - {file: text_LCD.c, replace: "scrie_DDRAM(*sir++);\n    }", with: "scrie_DDRAM(*sir++);\n    }\n    scrie_DDRAM(*sir);"}
    caught_by: string
    rule: wrong-screen
    spares: [character, special, timing-never-busy]

  - id: stops-at-high-codes
    mistake: goes on while the character is above 0, though char is signed
    edits:
      - {file: text_LCD.c, replace: "*sir != '\\0'", with: "*sir > 0"}
    caught_by: string-edges
    rule: wrong-screen
    spares: [string, message, special]

  - id: short-wait-after-clear
    mistake: waits for Clear Display in initializare_LCD, but not in afisare_mesaj
    edits:
      - {file: driver_LCD.c, replace: "LONG_US 2200", with: "LONG_US 100"}
      - {file: driver_LCD.c, replace: "(STERGE_AFISAJ);", with: "(STERGE_AFISAJ);\n    intarziere(2200);"}
    caught_by: message
    rule: write-while-busy
    says: after Clear Display
    spares: [string, character, special, cursor-second-row]

  - id: message-from-the-cursor
    mistake: starts the first row wherever the cursor is
    edits:
      - {file: text_LCD.c, replace: "transmite_comanda_LCD(STERGE_AFISAJ);", with: ""}
    caught_by: message-again
    rule: wrong-screen
    spares: [message, timing-never-busy]

  - id: row-and-column-swapped
    mistake: passes the column for the row
    edits:
      - {file: text_LCD.c, replace: "pozitionare_cursor(linia, pozitia);", with: "pozitionare_cursor(pozitia, linia);"}
    caught_by: character
    rule: wrong-screen
    spares: [message, cursor-second-row]

  - id: really-ascii
    mistake: keeps only seven bits of a special code
    edits:
      - {file: text_LCD.c, replace: "(char)cod,", with: "(char)(cod & 0x7F),"}
    caught_by: special
    rule: wrong-screen
    spares: [character, timing-never-busy]

  - id: address-straight-after-data
    mistake: leaves waiting to the caller, and sets an address straight after a data write
    edits:
      - {file: driver_LCD.c, replace: "    intarziere(SHORT_US);\n", with: ""}
      - {file: text_LCD.c, replace: "scrie_DDRAM(*sir++);", with: "scrie_DDRAM(*sir++);\n        intarziere(60);"}
      - {file: text_LCD.c, replace: "scrie_DDRAM(caracter);", with: "scrie_DDRAM(caracter);\n    transmite_comanda_LCD(0x80);"}
    caught_by: timing-never-busy
    rule: write-while-busy
    says: Set DDRAM Address
    spares: [string, message, message-again, character, special, string-edges]

  - id: cursor-walked-with-spaces
    mistake: reaches a column by writing spaces from the start of the row
    edits:
      - {file: text_LCD.c, replace: " + pozitie - 1;", with: ";"}
      - {file: text_LCD.c, replace: "| address);", with: "| address);\n    while (--pozitie > 0) {\n        scrie_DDRAM(' ');\n    }"}
    caught_by: cursor-every-cell
    rule: wrong-transfers
    spares: [string, message]

  - id: column-25-of-row-2
    mistake: lets the cursor go one column too far on row 2
    edits:
      - {file: text_LCD.c, replace: "pozitie > COLOANE_LCD", with: "pozitie > COLOANE_LCD + linie - 1"}
    caught_by: cursor-large-numbers
    rule: wrong-cursor
    spares: [cursor-past-the-end, cursor-every-cell]

  - id: space-after-the-character
    mistake: blanks the cell after the character too
    edits:
      - {file: text_LCD.c, replace: "scrie_DDRAM(caracter);", with: "scrie_DDRAM(caracter);\n    scrie_DDRAM(' ');"}
    caught_by: character
    rule: wrong-screen
    spares: [string, message, timing-never-busy]

  - id: first-column-refused
    mistake: shows no special character in column 1
    edits:
      - {file: text_LCD.c, replace: "afisare_un_caracter_LCD((char)cod,", with: "if (pozitia > 1) afisare_un_caracter_LCD((char)cod,"}
    caught_by: string-edges
    rule: wrong-screen
    spares: [character, special, timing-never-busy]
