format: 1
title: The eight-bit bus and the busy flag
board: avr8
order: 1

functions:
  wr_LCDreg: {takes: [u8, u8]}
  rd_LCDreg: {takes: [u8], returns: u8}
  ckbf: {}
  initLCD: {}
  sysinit: {}

start_up: sysinit

shared:
  # The ports as sysinit leaves them, so that a function can be tried while sysinit is empty.
  ports: &ports
    - pins: {outputs: [PD0-7, PB5-7], low: [PB5-7]}
  ready: &ready
    - *ports
    - display: {send: [0x38, 0x0E]}
  after_reset: &after_reset
    - *ports
    - wait: 50 ms
  # wr_LCDreg and rd_LCDreg do not poll, so the check waits for them.
  pause: &pause {wait: 100 us}
  # The checks of what initLCD achieves leave being early to init-never-busy.
  busy_is_a_warning: &busy_is_a_warning {write-while-busy: warning}

checks:
  - id: write-instruction
    title: wr_LCDreg writes the instruction register
    points: 2
    vary: {address: {number: [0x41, 0x4F]}}
    steps:
      - *ready
      - call: [wr_LCDreg, 0, $(0x80 + address)]
      - expect: {transfers: {exactly: [{command: $(0x80 + address)}]}, pins: {low: [PB7]}}
    hint:
      - The display notices nothing until E rises and falls again.
      - Follow the write diagram from left to right. Which lines must be steady before E rises?

  - id: write-data
    title: wr_LCDreg writes the data register
    points: 2
    needs: [write-instruction]
    vary: {letters: {text: 2}, address: {number: [0x41, 0x4E]}}
    steps:
      - *ready
      - call: [wr_LCDreg, 1, "$(code(letters, 0))"]
      - expect: {transfers: {exactly: [{data: "$(code(letters, 0))"}]}}
      - *pause
      - call: [wr_LCDreg, 0, $(0x80 + address)]
      - expect: {transfers: {exactly: [{command: $(0x80 + address)}]}}
      - *pause
      - call: [wr_LCDreg, 1, "$(code(letters, 1))"]
      - expect: {transfers: {exactly: [{data: "$(code(letters, 1))"}]}}
    hint:
      - Only RS tells a character from an instruction. It must follow vRS on every call.
      - An assignment to the whole of PORTB changes RS too.

  - id: write-without-poll
    title: wr_LCDreg leaves polling to its caller
    points: 1
    needs: [write-instruction]
    steps:
      - *ready
      - call: [wr_LCDreg, 0, 0x0F]
      - expect: {transfers: {any_order: [write], never: [read-status]}}
      - *pause
      - call: [wr_LCDreg, 1, "A"]
      - expect: {transfers: {never: [read-status]}}
    hint:
      - wr_LCDreg is one bus cycle and no more. The functions that call it look at the busy flag.
      - Does wr_LCDreg call ckbf or rd_LCDreg, or raise E more than once?

  - id: read-status
    title: rd_LCDreg reads the status register
    points: 2
    vary: {first: {number: [0x01, 0x0F]}, second: {number: [0x40, 0x4F]}}
    steps:
      - *ready
      - display: {send: [$(0x80 + first)]}
      - call: [rd_LCDreg, 0]
      - expect: {transfers: {any_order: [read-status], never: [write]}}
      - expect: {returns: $first, pins: {low: [PB7]}}
      - display: {send: [$(0x80 + second)]}
      - display: {busy: 900 ms}
      - call: [rd_LCDreg, 0]
      - expect: {returns: $(0x80 + second)}
    hint:
      - In a read the display drives the bus, and only while E is high.
      - A port has three registers. Which sets the direction, and which shows the pins?
      - Count the cycles from E's rise to your sample, and compare them with the read diagram.

  - id: read-data
    title: rd_LCDreg reads the data register
    points: 2
    needs: [read-status]
    vary: {letters: {text: 2}, address: {number: [1, 13]}}
    steps:
      - *ready
      - display: {send: [$(0x80 + address), $letters, $(0x80 + address)]}
      - call: [rd_LCDreg, 1]
      - expect: {returns: "$(code(letters, 0))"}
      - *pause
      - call: [rd_LCDreg, 1]
      - expect: {returns: "$(code(letters, 1))"}
      - *pause
      - call: [rd_LCDreg, 0]
      - expect: {returns: $(address + 2)}
    hint:
      - RS chooses the register in a read just as it does in a write.
      - Every pulse on E reads one more byte, so a call must make exactly one.

  - id: read-takes-bus-back
    title: rd_LCDreg leaves port D an output
    points: 1
    needs: [read-status]
    steps:
      - *ready
      - call: [rd_LCDreg, 0]
      - expect: {transfers: {any_order: [read-status]}, pins: {outputs: [PD0-7]}}
      - display: {send: [0x80]}
      - call: [rd_LCDreg, 1]
      - expect: {pins: {outputs: [PD0-7]}}
    hint:
      - Between calls the bus belongs to the processor. When is it safe to take it back?
      - Look at DDRD as rd_LCDreg returns. The display lets go only once E has fallen.

  - id: busy-flag
    title: ckbf returns only when the display is ready
    points: 2
    needs: [read-status]
    vary: {address: {number: [0x41, 0x4F]}, short: {number: [100, 300]}, long: {number: [6, 9]}}
    steps:
      - *ready
      - display: {send: [$(0x80 + address)]}
      - display: {busy: $short us}
      - call: ckbf
      - expect: {mode: {busy: false}, transfers: {any_order: [read-status], never: [write]}}
      - display: {busy: $long ms}
      - call: ckbf
      - expect: {mode: {busy: false}}
    hint:
      - Ask the display again and again, for as long as it takes.
      - The status holds the address counter as well as the flag. Test only the flag's bit.

  - id: init-never-busy
    title: initLCD sends nothing while the display is busy
    points: 2
    needs: [write-instruction, read-takes-bus-back, busy-flag]
    steps:
      - *after_reset
      - {call: initLCD, limit: 4 s}
      - expect: {transfers: {in_order: [command, command]}}
    hint:
      - initLCD sends several instructions, and the display drops any that comes too soon.
      - Look at the table of execution times. One of your instructions is much slower than the rest.

  - id: init-function-set
    title: initLCD selects 8 bits and 2 lines
    points: 1
    needs: [init-never-busy]
    rules: *busy_is_a_warning
    steps:
      - *after_reset
      - {call: initLCD, limit: 4 s}
      - expect: {mode: {bits: 8, lines: 2}}
    hint:
      - The display wakes up with one line. Work out Function Set bit by bit.
      - One-line mode leaves row 2 dark. Compare your DL, N and F with the table of instructions.

  - id: init-entry-mode
    title: initLCD selects increment without shift
    points: 1
    needs: [init-never-busy]
    rules: *busy_is_a_warning
    steps:
      - *ports
      - display: {send: [0x38, 0x05]}
      - {call: initLCD, limit: 4 s}
      - expect: {mode: {increment: true, auto_shift: false}}
    hint:
      - A display that kept its power keeps the settings of the last program.
      - Work out Entry Mode Set bit by bit.

  - id: init-display-on
    title: initLCD turns on the display and a cursor
    points: 1
    needs: [init-never-busy]
    rules: *busy_is_a_warning
    steps:
      - *after_reset
      - {call: initLCD, limit: 4 s}
      - expect: {mode: {display: true, cursor: true}}
    hint:
      - The display wakes up switched off. Work out Display Control bit by bit.
      - A display that is never turned on stays blank. D is one bit, and the cursor has two of its own.

  - id: init-clear
    title: initLCD clears what an earlier program left
    points: 1
    needs: [init-never-busy]
    rules: *busy_is_a_warning
    vary: {top: {text: 16}, bottom: {text: 16}}
    steps:
      - *ready
      # The earlier program also shifted the display, chose decrement, and stopped in CGRAM.
      - display: {send: [$top, 0xC0, $bottom, 0x18, 0x04, 0x48]}
      - {call: initLCD, limit: 4 s}
      - expect: {ddram: {0x00: $(spaces(16)), 0x40: $(spaces(16))}, cursor: [1, 1]}
    hint:
      - The reset button restarts the processor, not the display. Its text stays.
      - One instruction empties the display and moves the cursor too. Was the display ready for it?

  - id: sysinit-ports
    title: sysinit sets the directions of the ports
    points: 1
    needs: [read-takes-bus-back, init-never-busy]
    rules: {write-while-busy: "off", power-on-wait: "off"}
    steps:
      - {call: sysinit, limit: 4 s}
      - expect: {pins: {outputs: [PB5-7, PD0-7], inputs: [PB0-4], low: [PB7]}}
    hint:
      - A 1 in a DDR register makes that pin an output. Only three pins of port B are the display's.
      - Go through the wiring picture line by line. Which register sets its direction, and where must E rest?

  - id: sysinit-wait
    title: sysinit waits for the display's reset, then initialises it
    points: 2
    needs: [init-never-busy, sysinit-ports]
    rules: *busy_is_a_warning
    steps:
      - {call: sysinit, limit: 4 s}
      - expect: {transfers: {in_order: [command, command]}}
      # Function Sets alone are not initLCD. Which others it sends is left to its own checks.
      - expect: {transfers: {any_order: [{command: 0x00, mask: 0xF0}]}}
      # A little over 3 s, so that a delay of exactly 3 s passes.
      - expect: {time: {from: power-on, to: write, at_least: 40 ms, at_most: 3100 ms}}
    hint:
      - The processor is ready long before the display is. Wait first, and then call initLCD.
      - Work out how long your wait really is. Does its count fit its type? Is the loop still there after optimisation?
      - The three Function Sets do not replace initLCD. Its other instructions, from 01h to 0Fh, must come too.
