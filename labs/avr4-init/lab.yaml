format: 1
title: Four bits, and starting from any state
board: avr4
order: 2

functions:
  lcd_nibble: {takes: [u8, u8]}
  lcd_command: {takes: [u8]}
  lcd_data: {takes: [char]}
  lcd_init: {}
  program9: {}

start_up: lcd_init

shared:
  # The port and the display as lcd_init leaves them, so that the rest can be tried without it.
  ready: &ready
    - pins: {outputs: [PC0-5], low: [PC0-5]}
    - display: {send: [0x28, 0x0F]}
  pause: &pause {wait: 100 us}
  init: &init {call: lcd_init, limit: 3 s}
  # An earlier program left text, a shift, a cursor that moves left, and the display off.
  used: &used
    - display: {send: [0x28, "old text", 0xC0, "more old text", 0x18, 0x05, 0x08]}
  as_new: &as_new
    expect:
      screen: ["", ""]
      cursor: [1, 1]
      mode: {bits: 4, lines: 2, display: true, underline: true, blink: true, increment: true,
             auto_shift: false, shift: 0}
  # The checks of what lcd_init achieves leave being early to the checks of its waits.
  early_is_a_warning: &early_is_a_warning {write-while-busy: warning, power-on-wait: warning}

checks:
  - id: nibble
    title: lcd_nibble puts four bits on D4-7 and strobes once
    points: 2
    vary: {high: {one_of: [8, 12]}, low: {one_of: [1, 2, 3, 5, 7]}}
    steps:
      - *ready
      - call: [lcd_nibble, 0, $high]
      - expect: {strobes: [{command: $high}], pins: {low: [PC5]}}
      - call: [lcd_nibble, 0, $low]
      - expect: {strobes: [{command: $low}], pins: {low: [PC5]}}
      # Each of the four lines is high once and low once, whatever the seed.
      - *pause
      - call: [lcd_nibble, 0, 0]
      - expect: {strobes: [{command: 0}]}
      - call: [lcd_nibble, 0, 15]
      - expect: {strobes: [{command: 15}]}
    hint:
      - The display notices nothing until E rises and falls again.
      - The port still holds the last nibble. What happens to its bits?

  - id: nibble-rs
    title: lcd_nibble sets RS from its argument
    points: 1
    needs: [nibble]
    vary: {high: {number: [4, 7]}, low: {number: [1, 15]}}
    steps:
      - *ready
      - call: [lcd_nibble, 1, $high]
      - expect: {strobes: [{data: $high}]}
      - call: [lcd_nibble, 1, $low]
      - expect: {strobes: [{data: $low}], pins: {low: [PC5]}}
      - *pause
      - call: [lcd_nibble, 0, 12]
      - expect: {strobes: [{command: 12}]}
    hint:
      - Only RS tells a character from an instruction. It must follow rs on every call.
      - RS shares its port with E and the data, so a write to the whole port can clear RS.

  - id: nibble-low-bits
    title: lcd_nibble ignores the high four bits of its argument
    points: 1
    needs: [nibble]
    vary: {low: {number: [1, 15]}}
    steps:
      - *ready
      - call: [lcd_nibble, 0, 0xFC]
      - expect: {strobes: [{command: 12}], pins: {low: [PC5]}}
      - call: [lcd_nibble, 0, $(0x30 + low)]
      - expect: {strobes: [{command: $low}], pins: {low: [PC5]}}
    hint:
      - Which pins do bits 4 and 5 of the argument reach, if nothing stops them?
      - Keep only the four bits that you need before the value gets near the port.

  - id: command
    title: lcd_command sends an instruction as two halves
    points: 2
    needs: [nibble, nibble-low-bits]
    vary: {low: {number: [1, 11]}}
    steps:
      - *ready
      - call: [lcd_command, $(0xC0 + low)]
      - expect: {strobes: [{command: 12}, {command: $low}], pins: {low: [PC5]}}
    hint:
      - A byte takes exactly two strobes. If its hex digits arrive swapped, you sent the low nibble first.
      - lcd_nibble sends the low four bits of its argument. How do the high four get there?

  - id: data
    title: lcd_data sends a character as two halves
    points: 2
    needs: [nibble-rs, command]
    vary: {high: {number: [4, 6]}, low: {number: [7, 15]}}
    steps:
      - *ready
      - call: [lcd_data, $(16 * high + low)]
      - expect: {strobes: [{data: $high}, {data: $low}], pins: {low: [PC5]}}
    hint:
      - A character travels as an instruction does, but for RS. Both halves need the same RS.
      - Look at the RS that you pass with each nibble, and at which half goes first.

  - id: back-to-back
    title: Calls may follow each other at once
    points: 2
    needs: [command, data]
    vary: {letters: {text: 2}, column: {number: [2, 14]}}
    steps:
      - *ready
      - call: [lcd_command, 0x0E]
      - call: [lcd_command, $(0xC0 + column - 1)]
      - call: [lcd_data, "$(code(letters, 0))"]
      - call: [lcd_data, "$(code(letters, 1))"]
      - call: [lcd_command, 0x0F]
      - expect: {screen: ["", "$(spaces(column - 1))$letters"], mode: {blink: true}}
    hint:
      - The display drops a byte that comes while it is busy, and on this board it cannot tell you so.
      - Work out how long your wait really is. Is F_CPU right? Is the loop still there after optimisation?

  - id: after-clear-and-home
    title: A call may follow Clear Display or Return Home at once
    points: 2
    needs: [back-to-back]
    vary: {old: {text: 5}, letters: {text: 2}}
    steps:
      - *ready
      - display: {send: [$old]}
      - call: [lcd_command, 0x01]
      - call: [lcd_data, "$(code(letters, 0))"]
      - expect: {screen: ["$(slice(letters, 0, 1))", ""]}
      - call: [lcd_command, 0x02]
      - call: [lcd_data, "$(code(letters, 1))"]
      - expect: {screen: ["$(slice(letters, 1, 1))", ""]}
      - call: [lcd_command, 0x01]
      - call: [lcd_command, 0xC0]
      - expect: {screen: ["", ""], cursor: [2, 1]}
      - call: [lcd_command, 0x02]
      - call: [lcd_command, 0x85]
      - expect: {cursor: [1, 6]}
    hint:
      - Two instructions in the table are much slower than the rest.
      - If you pass the time to a delay function of your own, see that the argument does not overflow its type.

  - id: init-port
    title: lcd_init makes the display's six pins outputs
    points: 1
    needs: [nibble]
    rules: {write-while-busy: "off", power-on-wait: "off", nibble-phase: "off", invalid-address: "off"}
    steps:
      - *init
      - expect: {pins: {outputs: [PC0-5], low: [PC5]}}
    hint:
      - After a reset every pin is an input. Set the directions before the first strobe.
      - Count the wires in the wiring picture. Each needs its bit in DDRC.

  - id: init-chart
    title: lcd_init sends 3, 3, 3, 2 with the waits of the start-up chart
    points: 2
    needs: [init-port, after-clear-and-home]
    rules: {init-sequence: error}
    steps:
      - *init
      - expect:
          transfers: {in_order: [{command: 0x30}, {command: 0x30}, {command: 0x30}, {command: 0x20}]}
          mode: {bits: 4}
      - expect: {time: {from: power-on, to: write, at_least: 15 ms}}
      - expect: {time: {from: {command: 0x30}, to: {command: 0x30}, at_least: 4100 us}}
      - expect: {time: {at_most: 2 s}}
    hint:
      - Without 3, 3, 3 a driver works at power-on, but every other reset fails.
      - Until it has taken the 2, the display treats each strobe as a whole instruction, which needs its own wait.
      - Compare each wait with the chart. Is F_CPU right? Is each loop still there after optimisation?

  - id: init-two-lines
    title: lcd_init selects 4 bits and 2 lines
    points: 1
    needs: [init-chart]
    rules: *early_is_a_warning
    steps:
      - *init
      - expect: {mode: {bits: 4, lines: 2}}
    hint:
      - The lone 2 leaves the display in one-line mode. Work out the whole Function Set bit by bit.
      - After the lone 2, send Function Set again as a whole byte. What must DL and N be?

  - id: init-display-on
    title: lcd_init turns on the display, the underline and the blink
    points: 1
    needs: [init-chart]
    rules: *early_is_a_warning
    steps:
      - *init
      - expect: {mode: {display: true, underline: true, blink: true}}
    hint:
      - A display that is never turned on stays blank. Work out Display Control bit by bit.
      - Compare D, C and B with the state that step 3 asks for.

  - id: init-after-reset
    title: lcd_init works when only the processor was reset
    points: 2
    needs: [init-chart, init-two-lines, init-display-on]
    steps:
      - *used
      - reset: processor
      - *init
      - *as_new
    hint:
      - The display kept its power. It is already in four-bit mode, with the last program's text and settings.
      - Follow your nibbles by hand, pairing them up as a display in four-bit mode does.
      - Clear Display does not undo every setting.

  - id: init-mid-byte
    title: lcd_init works after a reset between the halves of a byte
    points: 2
    needs: [init-after-reset]
    vary: {half: {number: [4, 7]}}
    steps:
      - *used
      - display: {half: {data: $half}}
      - reset: processor
      - *init
      - *as_new
      # With this half, the first 3 makes Return Home.
      - *used
      - display: {half: {command: 0}}
      - reset: processor
      - *init
      - *as_new
    hint:
      - The display is waiting for a second half, and takes your first nibble for it.
      - Follow your nibbles by hand after a stray 0. Which instruction do they make first, and how long does it take?

  - id: program9
    title: program9 initialises, sets address 0 and shows the letter a
    points: 1
    needs: [data, init-chart, init-display-on]
    rules: *early_is_a_warning
    steps:
      - {call: program9, limit: 3 s}
      - expect:
          screen: ["a", ""]
          transfers: {in_order: [{set-ddram: {address: 0}}, {data: "a"}]}
          pins: {low: [PC5]}
    hint:
      - Each of the three parts is one call. An address is sent as an instruction, and a letter as data.
      - Take the parts in the order of the lab text. Which bit marks an instruction as Set DDRAM Address?
