shared:
  ready: &ready
    - pins: {outputs: [PC0-5], low: [PC0-5]}
    - display: {send: [0x28, 0x0F]}

checks:
  - id: data-every-bit
    title: lcd_command and lcd_data send any byte
    points: 1
    needs: [back-to-back]
    vary:
      # Each bit alone, the control codes that C has names for, and the ends of the ranges.
      codes: {is: [1, 2, 4, 8, 16, 32, 64, 128, 0xFF, 0, 7, 9, 10, 12, 13, 27, 0x7F, 0xF0, 0x0F]}
      # The first and the last instruction of each quick kind, but for those that leave four-bit mode.
      commands: {is: [0x04, 0x07, 0x08, 0x0F, 0x10, 0x1F, 0x28, 0x2B, 0x40, 0x7F, 0x80, 0xA7, 0xE7, 0x06]}
    steps:
      - *ready
      - mark: start
      - for: {n: [0, $(length(codes) - 1)]}
        each:
          - call: [lcd_data, "$(code(codes, n))"]
      - expect: {since: start, transfers: {exactly: [{data: $codes}]}}
      - for: {n: [0, $(length(commands) - 1)]}
        each:
          - call: [lcd_command, "$(code(commands, n))"]
          - expect: {transfers: {exactly: [{command: "$(code(commands, n))"}]}}
    hint: All 256 codes are characters, 0 and those above 127 among them. Every instruction needs its wait.

  - id: home-either-code
    title: A call may follow either code of Return Home at once
    points: 1
    needs: [after-clear-and-home]
    vary: {letter: {text: 1}}
    steps:
      - *ready
      - display: {send: [0xC5]}
      - call: [lcd_command, 0x03]
      - call: [lcd_data, $letter]
      - expect: {screen: [$letter, ""]}
      - call: [lcd_command, 0x03]
      - call: [lcd_command, 0xC0]
      - expect: {cursor: [2, 1]}
    hint: One bit of Return Home does not matter.

  - id: init-any-half
    title: lcd_init works whichever half a reset left behind
    points: 1
    needs: [init-mid-byte]
    vary: {letter: {text: 1}}
    steps:
      - *ready
      # With the first 3 these make a cursor shift, two Function Sets and an address that does not exist.
      - for: {n: [0, 3]}
        each:
          - display: {half: {command: $(0xB321 >> 4 * n & 15)}}
          - reset: processor
          - {call: lcd_init, limit: 3 s}
          - call: [lcd_data, $letter]
          - expect: {screen: [$letter, ""], mode: {bits: 4, lines: 2}}
      # Again with an instruction next, which may have a wait of its own to make.
      - reset: processor
      - {call: lcd_init, limit: 3 s}
      - call: [lcd_command, 0xC0]
      - expect: {screen: ["", ""], cursor: [2, 1]}
    hint: Your first nibble may complete any instruction at all. Text or an instruction may follow lcd_init at once.
