mutants:
  - id: bus-not-released
    mistake: leaves port B an output during a read
    edits:
      - {file: rapid_LCD.c, replace: "DDRB = 0x00;", with: ""}
    caught_by: status
    rule: bus-contention
    says: still driving D0-7

  - id: sampled-after-e-fell
    mistake: reads the port when the display has let go of it
    edits:
      - {file: rapid_LCD.c, replace: "value = DATA_LCD;\n    E_LCD = 0;", with: "E_LCD = 0;\n    value = DATA_LCD;"}
    caught_by: status
    rule: read-while-idle
    says: read the port before lowering E

  - id: bus-not-taken-back
    mistake: leaves port B an input after a read, which only its own writes put right
    edits:
      - {file: rapid_LCD.c, replace: "DDRB = 0xFF;", with: ""}
      - {file: rapid_LCD.c, replace: "DATA_LCD = value;", with: "DATA_LCD = value;\n    DDRB = 0xFF;"}
    caught_by: status-takes-bus-back
    rule: wrong-pins
    says: left PB0-7 as input
    spares: [status, wait, fast-writes, read-ddram, marquee]

  - id: whole-status-tested
    mistake: waits for the whole status to be 0, the address too
    edits:
      - {file: rapid_LCD.c, replace: "citeste_stare_LCD() & BUSY_FLAG", with: "citeste_stare_LCD()"}
    caught_by: wait
    rule: hang
    spares: [status, status-takes-bus-back]

  - id: polls-one-way-and-the-other
    mistake: polls after an instruction, but before a character
    edits:
      - file: rapid_LCD.c
        replace: "asteapta_LCD(); /* which leaves R/W low */"
        with: "if (rs == DATA) {\n        asteapta_LCD();\n    }"
      - {file: rapid_LCD.c, replace: "(INSTRUCTION, comanda);", with: "(INSTRUCTION, comanda);\n    asteapta_LCD();"}
    caught_by: fast-writes
    rule: write-while-busy
    spares: [status, wait, address, marquee]

  - id: timed-driver
    mistake: calls the timed driver, whose waits suit the slowest display
    edits:
      - {file: rapid_LCD.c, replace: "write_when_ready(INSTRUCTION, comanda);", with: "asteapta_LCD();\n    transmite_comanda_LCD(comanda);"}
    caught_by: beats-the-timed-driver
    rule: wrong-time
    spares: [fast-writes, address-after-write, read-after-write, read-cgram, marquee]

  - id: timed-driver-cut-short
    mistake: shortens the timed driver's waits until it is fast enough, and too fast for a slow display
    edits:
      - {file: driver_LCD.c, replace: "LONG_US 2200", with: "LONG_US 1300"}
      - {file: driver_LCD.c, replace: "(STERGE_AFISAJ);", with: "(STERGE_AFISAJ);\n    intarziere(1000);"}
      - {file: rapid_LCD.c, replace: "write_when_ready(INSTRUCTION, comanda);", with: "transmite_comanda_LCD(comanda);"}
      - {file: rapid_LCD.c, replace: "write_when_ready(DATA, *sir++);", with: "scrie_DDRAM(*sir++);"}
    caught_by: fast-writes
    rule: write-while-busy
    says: after Clear Display
    spares: [status, wait]

  - id: timed-characters
    mistake: polls for instructions, but waits a fixed time for each character
    edits:
      - {file: rapid_LCD.c, replace: "    while (*sir != '\\0') {\n        write_when_ready(DATA, *sir++);", with: "    asteapta_LCD();\n    while (*sir != '\\0') {\n        scrie_DDRAM(*sir++);"}
    caught_by: beats-the-timed-driver
    rule: wrong-transfers
    spares: [fast-writes, read-after-write]

  - id: six-bit-address
    mistake: masks off bit 6 of the address with the flag
    edits:
      - {file: rapid_LCD.c, replace: "return citeste_stare_LCD();", with: "return citeste_stare_LCD() & 0x3F;"}
    caught_by: address
    rule: wrong-return
    spares: [status, fast-writes, marquee]

  - id: tadd-missed
    mistake: takes the address from the status in which BF has just fallen
    edits:
      - file: rapid_LCD.c
        replace: "asteapta_LCD();\n    intarziere(TADD_US);"
        with: "unsigned char status;\n    while ((status = citeste_stare_LCD()) & BUSY_FLAG) {\n    }\n    return status;"
    caught_by: address-after-write
    rule: wrong-return
    spares: [address, fast-writes, beats-the-timed-driver, read-cgram]

  - id: stale-first-read
    mistake: reads straight after a write, without setting the address
    edits:
      - {file: rapid_LCD.c, replace: "comanda_rapida_LCD(FIXARE_ADRESA_INFERIOARA_DDRAM | citeste_adresa_LCD());", with: ""}
    caught_by: read-after-write
    rule: stale-read
    says: set the address before reading
    spares: [read-ddram, read-cgram, address-after-write]

  - id: read-while-busy
    mistake: reads data without waiting for the address to be set
    edits:
      - {file: rapid_LCD.c, replace: "return read_when_ready();", with: "return read_byte(DATA);"}
    caught_by: read-ddram
    rule: write-while-busy
    spares: [fast-writes, address-after-write, read-cgram]

  - id: counter-left-in-cgram
    mistake: does not go back to DDRAM after reading a glyph
    edits:
      - {file: rapid_LCD.c, replace: "comanda_rapida_LCD(FIXARE_ADRESA_INFERIOARA_DDRAM | cursor);", with: ""}
    caught_by: read-cgram
    rule: wrong-cursor
    says: left in CGRAM
    spares: [read-ddram, read-after-write]

  - id: shift-not-undone
    mistake: sets address 0, which neither clears the line nor undoes the shift
    edits:
      - {file: rapid_LCD.c, replace: "(STERGE_AFISAJ)", with: "(FIXARE_ADRESA_INFERIOARA_DDRAM)"}
    caught_by: marquee-load
    spares: [marquee, marquee-too-long]

  - id: runs-into-line-2
    mistake: loads more than 40 characters
    edits:
      - {file: rapid_LCD.c, replace: "i < LUNGIME_BANDA && ", with: ""}
    caught_by: marquee-too-long
    rule: wrong-memory
    spares: [marquee-load, marquee]

  - id: cursor-shifted
    mistake: shifts the cursor, and not the display
    edits:
      - {file: rapid_LCD.c, replace: "MUTA_DISPLAY_STANGA", with: "MUTA_CURSOR_STANGA"}
    caught_by: marquee
    rule: wrong-screen
    spares: [marquee-load]

  - id: delay-argument-overflows
    mistake: passes ms * 1000 to intarziere, which overflows above 65 ms
    edits:
      - {file: rapid_LCD.c, replace: "intarziere(1000);", with: "intarziere(ms * 1000);\n            break;"}
    caught_by: marquee-slow
    rule: wrong-time
    says: fit an unsigned int
    spares: [marquee, marquee-load]

  - id: milliseconds-in-one-byte
    mistake: keeps the milliseconds in eight bits
    edits:
      - {file: rapid_LCD.c, replace: "waited < ms", with: "waited < (unsigned char)ms"}
    caught_by: marquee-slow
    rule: wrong-time
    spares: [marquee, all-back-to-back]

  - id: signed-steps
    mistake: counts the shifts in a plain char, which is signed
    edits:
      - {file: rapid_LCD.c, replace: "pasi > 0", with: "(char)pasi > 0"}
    caught_by: marquee-slow
    rule: wrong-transfers
    spares: [marquee, all-back-to-back]

  - id: poll-gives-up
    mistake: stops polling after a thousand reads
    edits:
      - {file: rapid_LCD.c, replace: "while (citeste_stare_LCD() & BUSY_FLAG) {", with: "unsigned int left = 1000;\n\n    while ((citeste_stare_LCD() & BUSY_FLAG) && --left > 0) {"}
    caught_by: wait
    rule: wrong-mode
    spares: [status, fast-writes, all-back-to-back]

  - id: marquee-load-does-not-poll
    mistake: clears through the timed driver, which does not wait for an earlier transfer
    edits:
      - {file: rapid_LCD.c, replace: "comanda_rapida_LCD(STERGE_AFISAJ);", with: "transmite_comanda_LCD(STERGE_AFISAJ);"}
    caught_by: all-back-to-back
    rule: write-while-busy
    spares: [fast-writes, marquee-load, marquee-too-long, marquee]

  - id: length-in-one-byte
    mistake: keeps the length of the text in eight bits
    edits:
      - {file: rapid_LCD.c, replace: "text[i] != '\\0'", with: "i < (unsigned char)strlen(text)"}
      - {file: rapid_LCD.c, replace: "#define BUSY_FLAG", with: "#include <string.h>\n#define BUSY_FLAG"}
    caught_by: marquee-too-long
    rule: wrong-memory
    spares: [marquee-load, marquee]
