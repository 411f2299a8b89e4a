shared:
  sequences: &sequences [command, data, command-after-data, init-function-set, init-clear,
                         init-entry-mode, init-display-on]

mutants:
  - id: timer-never-started
    mistake: waits for a timer that is not running
    edits:
      - {file: driver_LCD.c, replace: "TSCR1 = TIMER_ON;", with: ""}
    caught_by: delay-short
    rule: hang
    spares: [ports-direction, ports-low]

  - id: prescaler-forgotten
    mistake: takes a bus cycle for a microsecond
    edits:
      - {file: driver_LCD.c, replace: "DIVIDE_BY_8 0x03", with: "DIVIDE_BY_8 0x00"}
    caught_by: delay-short
    rule: wrong-time
    spares: [ports-direction, command, data, command-after-data]

  - id: delay-overflows
    mistake: turns microseconds into bus cycles in 16 bits, which overflows above 8191
    edits:
      - {file: driver_LCD.c, replace: "DIVIDE_BY_8 0x03", with: "DIVIDE_BY_8 0x00"}
      - {file: driver_LCD.c, replace: "start <= us", with: "start <= us * 8"}
    caught_by: delay-long
    rule: wrong-time
    says: a product that does not fit
    spares: [delay-short, delay-edges, init-function-set, timing-chart, timing-never-busy]

  - id: wrap-ignored
    mistake: compares TCNT with an end time, which is wrong when that has wrapped
    edits:
      - {file: driver_LCD.c, replace: "TCNT - start <= us", with: "TCNT <= start + us"}
    caught_by: delay-wrap
    rule: wrong-time
    spares: [delay-short, delay-long, command, data]

  - id: zero-wraps-round
    mistake: subtracts 1 from the argument, so that 0 becomes 65535
    edits:
      - {file: driver_LCD.c, replace: "start <= us", with: "start <= us - 1"}
    caught_by: delay-edges
    spares: *sequences

  - id: enable-left-an-input
    mistake: makes only PA0 and PA1 outputs
    edits:
      - {file: driver_LCD.c, replace: "DDRA |= CONTROL_PINS;", with: "DDRA |= 0x03;"}
    caught_by: ports-direction
    rule: wrong-pins
    spares: *sequences

  - id: levels-not-set
    mistake: relies on port B being low already
    edits:
      - {file: driver_LCD.c, replace: "DATA_LCD = 0x00;", with: ""}
    caught_by: ports-low
    rule: wrong-pins
    spares: [ports-direction, command]

  - id: whole-port-clears-rs
    mistake: lowers E by clearing all of port A, so that RS falls with it
    edits:
      - {file: driver_LCD.c, replace: "E_LCD = 0;", with: "PORTA = 0;"}
    caught_by: data
    rule: address-hold
    says: a write to a whole port
    spares: [command, command-after-data, init-function-set, timing-never-busy]

  - id: rs-never-lowered
    mistake: raises RS for data, and never lowers it again
    edits:
      - {file: driver_LCD.c, replace: "RS_LCD = rs;", with: "RS_LCD |= rs;"}
    caught_by: command-after-data
    rule: wrong-transfers
    spares: [command, data, init-function-set]

  - id: seven-bit-data
    mistake: takes characters to be ASCII, and drops bit 7
    edits:
      - {file: driver_LCD.c, replace: "(DATA, caracter)", with: "(DATA, caracter & 0x7F)"}
    caught_by: every-data-line
    rule: wrong-transfers
    spares: *sequences

  - id: one-function-set
    mistake: relies on the internal reset, and sends Function Set once
    edits:
      - file: driver_LCD.c
        replace: "transmite_comanda_LCD(FUNCTIONARE_PE_8_BITI_2_LINII_MATRICE_5x7);\n    intarziere(4100);\n    transmite_comanda_LCD(FUNCTIONARE_PE_8_BITI_2_LINII_MATRICE_5x7);\n    intarziere(100);\n    transmite_comanda_LCD(FUNCTIONARE_PE_8_BITI_2_LINII_MATRICE_5x7);"
        with: ""
    caught_by: init-function-set
    rule: wrong-transfers
    spares: [init-clear, init-entry-mode, init-display-on, timing-power-on, timing-never-busy]

  - id: home-for-clear
    mistake: sends Return Home for Clear Display
    edits:
      - {file: driver_LCD.c, replace: "(STERGE_AFISAJ)", with: "(ADUCERE_CURSOR_PE_POZITIA_INITIALA)"}
    caught_by: init-clear
    spares: [init-function-set, init-entry-mode, init-display-on, timing-never-busy]

  - id: display-follows-cursor
    mistake: chooses the entry mode that shifts the display
    edits:
      - {file: driver_LCD.c, replace: "CURSOR_DREAPTA_DISPLAY_FIX", with: "CURSOR_SI_DISPLAY_DREAPTA"}
    caught_by: init-entry-mode
    rule: wrong-mode
    spares: [init-function-set, init-clear, init-display-on]

  - id: display-never-on
    mistake: turns on the cursor, but not the display
    edits:
      - {file: driver_LCD.c, replace: "(AFISAJ_ON)", with: "(AFISARE_CURSOR_CU_CLIPIRE)"}
    caught_by: init-display-on
    rule: wrong-mode
    says: the display is off
    spares: [init-function-set, init-clear, init-entry-mode, timing-never-busy]

  - id: fifteen-ms-at-power-on
    mistake: waits the HD44780's 15 ms, where this module needs 20
    edits:
      - {file: driver_LCD.c, replace: "intarziere(20000);\n    intarziere(20000);", with: "intarziere(15000);"}
    caught_by: timing-power-on
    rule: power-on-wait
    says: Function Set
    spares: *sequences

  - id: four-ms-in-the-chart
    mistake: waits 4.0 ms where the chart asks for 4.1
    edits:
      - {file: driver_LCD.c, replace: "intarziere(4100);", with: "intarziere(4000 - SHORT_US);"}
    caught_by: timing-chart
    rule: init-sequence
    says: second Function Set
    spares: *sequences

  - id: short-wait-after-clear
    mistake: waits 1 ms after Clear Display and after Return Home, so that Return Home is lost
    edits:
      - {file: driver_LCD.c, replace: "LONG_US 2200", with: "LONG_US 1000"}
      - file: driver_LCD.c
        replace: "(STERGE_AFISAJ);"
        with: "(STERGE_AFISAJ);\n    transmite_comanda_LCD(ADUCERE_CURSOR_PE_POZITIA_INITIALA);"
    caught_by: timing-never-busy
    rule: write-while-busy
    says: Return Home came
    spares: *sequences

  - id: enable-level-not-set
    mistake: relies on E being low already
    edits:
      - {file: driver_LCD.c, replace: "PORTA &= ~CONTROL_PINS;", with: "RS_LCD = 0;\n    RW_LCD = 0;"}
    caught_by: ports-low
    rule: wrong-pins
    spares: [ports-direction, command]

  - id: short-delay-in-one-byte
    mistake: counts a wait of less than a millisecond in eight bits
    edits:
      - {file: driver_LCD.c, replace: "start <= us", with: "start <= (us < 1000 ? (unsigned char)us : us)"}
    caught_by: delay-edges
    rule: wrong-time
    spares: [delay-short, delay-long, delay-wrap]

  - id: home-after-every-clear
    mistake: sends a second instruction along with Clear Display
    edits:
      - file: driver_LCD.c
        replace: "? LONG_US : SHORT_US);"
        with: "? LONG_US : SHORT_US);\n    if (comanda == STERGE_AFISAJ) {\n        transmite_comanda_LCD(0x02);\n    }"
    caught_by: every-data-line
    rule: wrong-transfers
    spares: *sequences

  - id: polls-at-power-on
    mistake: reads the busy flag before the first Function Set
    edits:
      - file: driver_LCD.c
        replace: "intarziere(20000);\n    intarziere(20000);"
        with: "unsigned char status;\n    DDRB = 0;\n    RW_LCD = 1;\n    do {\n        intarziere(100);\n        E_LCD = 1;\n        intarziere(1);\n        status = DATA_LCD;\n        E_LCD = 0;\n    } while (status & 0x80);\n    DDRB = 0xFF;"
    caught_by: timing-power-on
    rule: wrong-time
    spares: *sequences

  - id: assembly-argument-in-a
    mistake: takes the argument from A, where CodeWarrior passes it in B
    style: hcs12-assembly
    edits:
      - {file: driver_LCD.s, replace: "stab    PORTB", with: "staa    PORTB"}
    caught_by: command
    spares: [delay-short, ports-direction]

  - id: assembly-stack-not-restored
    mistake: returns with a word of its own still on the stack
    style: hcs12-assembly
    edits:
      - {file: driver_LCD.s, replace: "leas    4,sp", with: "leas    2,sp"}
    caught_by: delay-short
    rule: crash
    spares: [ports-direction, ports-low]

  - id: assembly-hash-forgotten
    mistake: loads from address 2200 in place of the number 2200
    style: hcs12-assembly
    edits:
      - {file: driver_LCD.s, replace: "ldd     #LONG_US", with: "ldd     LONG_US"}
    caught_by: timing-never-busy
    rule: write-while-busy
    spares: [delay-short, command, data]

  - id: assembly-rs-with-e
    mistake: raises RS and E with one instruction
    style: hcs12-assembly
    edits:
      - file: driver_LCD.s
        replace: "bset    PORTA, #RS\n        bsr     strobe"
        with: "stab    PORTB\n        bset    PORTA, #RS+E\n        bclr    PORTA, #E"
    caught_by: data
    rule: address-setup
    spares: [command, timing-never-busy]

  - id: assembly-delay-of-one-byte
    mistake: compares only the low byte of the time
    style: hcs12-assembly
    edits:
      - {file: driver_LCD.s, replace: "cpd     2,sp", with: "cmpb    3,sp"}
    caught_by: delay-long
    rule: wrong-time
    spares: [ports-direction, ports-low]

  - id: assembly-not-global
    mistake: leaves a routine out of .globl
    style: hcs12-assembly
    edits:
      - {file: driver_LCD.s, replace: "transmite_comanda_LCD, scrie_DDRAM,", with: "transmite_comanda_LCD,"}
    caught_by: data
    rule: missing-function
    spares: [command, timing-never-busy]
