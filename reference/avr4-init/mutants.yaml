mutants:
  - id: pin-for-port
    mistake: writes PINC where it needs PORTC
    edits:
      - {file: lcd_bus.c, replace: "PORTC = others", with: "PINC = others"}
    caught_by: nibble
    rule: pin-write
    says: PINC

  - id: old-bits-stay
    mistake: ORs the nibble into the port, so the bits of the last one stay
    edits:
      - {file: lcd_bus.c, replace: "~(RS_PIN | DATA_PINS)", with: "~RS_PIN"}
    caught_by: nibble
    rule: wrong-transfers
    spares: [init-port]

  - id: whole-port-clears-rs
    mistake: writes the nibble to the whole port after setting RS, which clears RS
    edits:
      - {file: lcd_bus.c, replace: "PORTC |= E_PIN;", with: "PORTC = nibble & DATA_PINS; PORTC |= E_PIN;"}
    caught_by: nibble-rs
    says: whole port can clear RS
    spares: [nibble, command, init-chart, init-mid-byte]

  - id: nibble-not-masked
    mistake: leaves masking the nibble to its caller
    edits:
      - {file: lcd_bus.c, replace: "(nibble & DATA_PINS)", with: "nibble"}
      - {file: lcd_bus.c, replace: "lcd_nibble(rs, byte);", with: "lcd_nibble(rs, byte & 0x0F);"}
    caught_by: nibble-low-bits
    spares: [nibble, command, data, init-mid-byte, program9]

  - id: low-nibble-first
    mistake: sends the low nibble first
    edits:
      - {file: lcd_bus.c, replace: "lcd_nibble(rs, byte);", with: ""}
      - {file: lcd_bus.c, replace: "lcd_nibble(rs, byte >> 4);", with: "lcd_nibble(rs, byte); lcd_nibble(rs, byte >> 4);"}
    caught_by: command
    says: low nibble first
    spares: [nibble, nibble-rs, init-port]

  - id: no-waits
    mistake: has no waits at all, like the BASCOM original
    edits:
      - file: lcd_bus.c
        replace: "#include <util/delay.h>"
        with: "#define _delay_us(us)\n#define _delay_ms(ms)"
    caught_by: back-to-back
    rule: write-while-busy
    says: missing wait
    spares: [nibble, command, data, init-port]

  - id: delay-optimised-away
    mistake: waits in an empty loop, which the optimiser removes
    edits:
      - file: lcd_bus.c
        replace: "byte);\n    _delay_us(SHORT_WAIT_US);"
        with: "byte);\n    for (int i = 0; i < 500; i++) {}"
    caught_by: back-to-back
    rule: write-while-busy
    says: optimiser removed
    spares: [command, data]

  - id: wrong-f-cpu
    mistake: tells the delays that the clock is 1 MHz
    edits:
      - file: lcd_bus.c
        replace: "#include <util/delay.h>"
        with: "#undef F_CPU\n#define F_CPU 1000000UL\n#include <util/delay.h>"
    caught_by: back-to-back
    rule: clock-mismatch
    says: F_CPU
    spares: [command, data, init-port]

  - id: short-wait-after-clear
    mistake: waits no longer after Clear Display than after any other instruction
    edits:
      - {file: lcd_bus.c, replace: "_delay_us(LONG_WAIT_US);", with: ""}
    caught_by: after-clear-and-home
    rule: write-while-busy
    says: after Clear Display
    spares: [back-to-back, init-two-lines, init-display-on]

  - id: delay-overflows
    mistake: passes 2200 to a delay function whose argument has eight bits
    edits:
      - file: lcd_bus.c
        replace: "static void send_byte("
        with: "static void wait_us(uint8_t us) { while (us--) { _delay_us(1); } }\nstatic void send_byte("
      - {file: lcd_bus.c, replace: "_delay_us(LONG_WAIT_US);", with: "wait_us(LONG_WAIT_US);"}
    caught_by: after-clear-and-home
    rule: write-while-busy
    says: overflow
    spares: [back-to-back, init-two-lines]

  - id: home-03-is-quick
    mistake: knows only one of the two codes of Return Home
    edits:
      - {file: lcd_bus.c, replace: "command < ENTRY_MODE_SET", with: "command == 1 || command == 2"}
    caught_by: home-either-code
    rule: write-while-busy
    spares: [after-clear-and-home, init-mid-byte]

  - id: no-power-on-wait
    mistake: starts while the display is still resetting itself
    edits:
      - {file: lcd_bus.c, replace: "_delay_ms(POWER_ON_MS);", with: ""}
    caught_by: init-chart
    rule: power-on-wait
    spares: [init-port, init-after-reset]

  - id: no-threes
    mistake: sends the 2 without 3, 3, 3, which works at power-on and fails on every other reset
    edits:
      - {file: lcd_bus.c, replace: "    enter_four_bit_mode();", with: "lcd_nibble(0, 2); _delay_us(60);"}
    caught_by: init-chart
    says: every other reset fails
    spares: [init-two-lines, init-display-on, program9]

  - id: threes-too-quick
    mistake: waits 200 us after the first 3, which is too short for the chart and for a stray Return Home
    edits:
      - {file: lcd_bus.c, replace: "_delay_ms(5);", with: "_delay_us(200);"}
    caught_by: init-chart
    rule: init-sequence
    spares: [init-two-lines, init-after-reset, program9]

  - id: chart-only-at-power-on
    mistake: keeps the long wait after the first 3 for power-on, so a stray Return Home swallows the rest
    edits:
      - file: lcd_bus.c
        replace: "_delay_ms(5);"
        with: |
          static uint16_t warm __attribute__((section(".noinit")));
          if (warm != 0x1234) { _delay_ms(5); }
          warm = 0x1234;
          _delay_us(200);
    caught_by: init-mid-byte
    rule: write-while-busy
    says: Return Home
    spares: [init-chart, init-after-reset]

  - id: one-line
    mistake: sends one-line mode, like the BASCOM original
    edits:
      - {file: lcd_bus.c, replace: " | TWO_LINES", with: ""}
    caught_by: init-two-lines
    rule: wrong-mode
    says: one-line mode
    spares: [init-chart, init-display-on, program9]

  - id: display-never-on
    mistake: turns on the cursor but not the display
    edits:
      - {file: lcd_bus.c, replace: " | DISPLAY_ON", with: ""}
    caught_by: init-display-on
    rule: wrong-mode
    says: never turned on
    spares: [init-chart, init-two-lines]

  - id: no-entry-mode
    mistake: trusts Clear Display to set the whole entry mode
    edits:
      - {file: lcd_bus.c, replace: "lcd_command(ENTRY_MODE_SET | INCREMENT);", with: ""}
    caught_by: init-after-reset
    rule: wrong-mode
    spares: [init-chart, program9]

  - id: letter-as-instruction
    mistake: sends the letter with lcd_command
    edits:
      - {file: lcd_bus.c, replace: "lcd_data('a');", with: "lcd_command('a');"}
    caught_by: program9
    spares: [data, init-mid-byte]

  - id: only-data-waits-for-clear
    mistake: makes the wait for Clear Display before the next character, but not before the next instruction
    edits:
      - {file: lcd_bus.c, replace: "static void send_byte(", with: "static uint8_t owed;\nstatic void send_byte("}
      - {file: lcd_bus.c, replace: "_delay_us(LONG_WAIT_US);", with: "owed = 1;"}
      - file: lcd_bus.c
        replace: "send_byte(1, data);"
        with: "if (owed) { _delay_us(LONG_WAIT_US); } owed = 0; send_byte(1, data);"
      - {file: lcd_bus.c, replace: "lcd_command(CLEAR_DISPLAY);", with: "lcd_command(CLEAR_DISPLAY); _delay_ms(3);"}
    caught_by: after-clear-and-home
    rule: write-while-busy
    spares: [back-to-back, init-chart, init-after-reset]

  - id: line-feed-is-special
    mistake: takes code 10 for a new line, although it is a character like any other
    edits:
      - file: lcd_bus.c
        replace: "send_byte(1, data);"
        with: "if (data == '\\n') { lcd_command(0xC0); } else { send_byte(1, data); }"
    caught_by: data-every-bit
    rule: wrong-transfers
    spares: [data, back-to-back]

  - id: init-too-slow
    mistake: waits 2.5 s at power-on
    edits:
      - {file: lcd_bus.c, replace: "POWER_ON_MS 20", with: "POWER_ON_MS 2500"}
    caught_by: init-chart
    rule: wrong-time
    spares: [init-port, init-after-reset, program9]

  # These need wires that the board avr4 does not have.
  - id: one-strobe-status-read
    mistake: reads the busy flag with one strobe in four-bit mode
    bench: four-bit-busy
    edits:
      - {file: main.c, replace: "(void)read_nibble();", with: ""}
    rule: nibble-phase
    says: a read takes two strobes

  - id: poll-between-nibbles
    mistake: polls between the two halves of a byte
    bench: four-bit-busy
    edits:
      - {file: main.c, replace: "write_nibble(rs, byte & DATA_PINS);", with: "wait_until_ready(); write_nibble(rs, byte & DATA_PINS);"}
    rule: nibble-phase
    says: never between its halves

  - id: jtag-pins
    mistake: wires the display to port C of an ATmega16, where JTAG has four pins
    bench: four-bit-busy
    edits:
      - &to_port_c {file: main.c, replace: "PORTA\n#define LCD_DDR DDRA\n#define LCD_PIN PINA", with: "PORTC\n#define LCD_DDR DDRC\n#define LCD_PIN PINC"}
      - &wired_to_port_c
        file: board.yaml
        replace: "d4: PA0, d5: PA1, d6: PA2, d7: PA3, rs: PA4, rw: PA5, e: PA6"
        with: "d4: PC0, d5: PC1, d6: PC2, d7: PC3, rs: PC4, rw: PC5, e: PC6"
    rule: reserved-pin
    says: JTAG

  - id: reset-pin
    mistake: wires E to PC6 of an ATmega8, which is its reset input
    bench: four-bit-busy
    edits:
      - *to_port_c
      - *wired_to_port_c
      - {file: board.yaml, replace: "atmega16", with: "atmega8"}
    rule: reserved-pin
    says: PC6
