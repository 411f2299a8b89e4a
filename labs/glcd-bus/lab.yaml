format: 1
title: Two chips on one bus
board: glcd
order: 4

functions:
  LcdReset: {}
  LcdBusWrite: {takes: [u8, u8]}
  LcdBusRead: {takes: [u8], returns: u8}
  CheckBusy: {takes: [u8], returns: u8}
  LcdWriteCmd: {takes: [u8, u8]}
  LcdColumnSet: {takes: [u8], returns: u8}
  LcdWriteData: {takes: [u8, u8, u8]}
  LcdCls: {}
  LcdInit: {}

shared:
  # The ports as LcdReset leaves them, so that a function can be tried while LcdReset is empty.
  ready: &ready
    - pins: {high: [PB4], low: [PB0-3]}
    - pins: {outputs: [PD0-7, PB0-4]}
    - wait: 1 ms
    - display: {send: [0xAF, 0xB8, 0]}
  # LcdBusWrite and LcdBusRead do not poll, so the check waits for them.
  pause: &pause {wait: 100 us}
  at_rest: &at_rest {outputs: [PD0-7, PB0-4], low: [PB1-2], high: [PB4]}

checks:
  - id: reset
    title: LcdReset sets up the ports and pulses RES
    points: 2
    steps:
      - call: LcdReset
      - expect: {pins: {outputs: [PD0-7, PB0-4], inputs: [PB5-7], low: [PB1-2], high: [PB4]}}
      - expect: {chips: {0: {resets: 1}, 1: {resets: 1}}}
      - *pause
      - display: {send: [0xAF]}
      - call: LcdReset
      - expect: {chips: {0: {display: false}, 1: {display: false}}, pins: *at_rest}
    hint:
      - Five pins of port B and all of port D go to the display. Which level does each rest at?
      - RES is active low. Does it go down and come up again, even if it was high to begin with? A reset turns the display off.

  - id: bus-write
    title: LcdBusWrite makes one write to one chip
    points: 2
    vary: {column: {number: [1, 60]}, byte: {number: [1, 254]}}
    steps:
      - *ready
      - for: {chip: [0, 1]}
        each:
          - pins: {low: [PB0], high: [PB3]}
          - call: [LcdBusWrite, $column, $chip]
          - expect:
              transfers: {exactly: [{command: $column, chip: $chip}], never: [read-status]}
              pins: *at_rest
          - *pause
          - pins: {high: [PB0]}
          - call: [LcdBusWrite, $byte, $chip]
          - expect: {transfers: {exactly: [{data: $byte, chip: $chip}]}}
          - *pause
    hint:
      - A chip notices nothing until its own enable line rises and falls again.
      - R/W may be high when you are called, and A0 belongs to the caller. What must be steady before E rises?

  - id: bus-read
    title: LcdBusRead makes one read from one chip
    points: 2
    vary: {column: {number: [1, 50]}, byte: {number: [1, 254]}}
    steps:
      - *ready
      - display: {chip: 1, send: [0xAE, 0xA1]}
      - call: [LcdBusRead, 0]
      - expect: {transfers: {exactly: [{read-status: {chip: 0}}]}, pins: *at_rest}
      - expect: {returns: {value: 0x40, mask: 0xF0}}
      - display: {chip: 1, busy: 20 ms}
      - call: [LcdBusRead, 1]
      - expect: {transfers: {exactly: [{read-status: {chip: 1}}]}, pins: *at_rest}
      - expect: {returns: {value: 0xA0, mask: 0xF0}}
      - display: {chip: 0, send: [$column, {data: [$byte, $(255 - byte)]}, $column]}
      - for: {n: [0, 1]}
        each: [{pins: {high: [PB0]}}, {call: [LcdBusRead, 0]}, *pause]
      - expect: {returns: $byte}
      - pins: {high: [PB0]}
      - call: [LcdBusRead, 0]
      - expect: {returns: $(255 - byte)}
    hint:
      - In a read the chip drives the bus, and only while its enable line is high.
      - At each statement, ask who drives port D. Then count the cycles from E's rise to your sample.

  - id: check-busy
    title: CheckBusy tells whether one chip is busy
    points: 2
    needs: [bus-read]
    steps:
      - *ready
      - display: {chip: 1, send: [0xAE]}
      - for: {chip: [0, 1]}
        each:
          - display: {chip: $chip, busy: 50 ms}
          - pins: {high: [PB0], low: [PB3]}
          - call: [CheckBusy, $chip]
          - expect: {returns: 1, transfers: {never: [write, read-data]}, pins: *at_rest}
          - call: [CheckBusy, $(1 - chip)]
          - expect: {returns: 0}
          - wait: 50 ms
    hint:
      - CheckBusy looks once and answers with exactly 1 or 0. It does not wait.
      - Which level of A0 selects the status? Which other bits of the status can be 1?

  - id: write-cmd
    title: LcdWriteCmd waits for the chip, then sends a command
    points: 2
    needs: [bus-write, check-busy]
    vary: {line: {number: [1, 31]}, delay: {number: [2000, 6000]}}
    steps:
      - *ready
      - for: {chip: [0, 1]}
        each:
          - display: {chip: $chip, busy: $delay us}
          - pins: {high: [PB0]}
          - call: [LcdWriteCmd, $(0xC0 + line), $chip]
          - expect: {transfers: {any_order: [{read-status: {chip: $chip}}]}}
          - expect: {transfers: {exactly: [{command: $(0xC0 + line), chip: $chip}]}}
    hint:
      - A busy chip ignores a command, and each chip has a busy flag of its own.
      - Do you ask the chip that you are about to write to, and go on asking until it is ready?

  - id: column-set
    title: LcdColumnSet finds the chip and its column
    points: 2
    needs: [write-cmd]
    vary: {left: {number: [1, 59]}, right: {number: [62, 120]}}
    steps:
      - *ready
      - call: [LcdColumnSet, $left]
      - expect: {chips: {0: {column: $left}}, returns: 0}
      - call: [LcdColumnSet, $right]
      - expect: {chips: {1: {column: $(right - 61)}}, returns: 1}
      - call: [LcdColumnSet, 60]
      - expect: {chips: {0: {column: 60}}, returns: 0}
      - call: [LcdColumnSet, 61]
      - expect: {chips: {1: {column: 0}}, returns: 1}
    hint:
      - Each chip counts its own columns from 0.
      - Work out the chip and its column on paper for x = 60 and x = 61, then follow your code.

  - id: write-data
    title: LcdWriteData puts a byte on either half
    points: 3
    needs: [column-set]
    vary:
      junk: {number: [0x81, 0xFE]}
      bytes: {bytes: 4, range: [1, 0x7F]}
      page: {number: [1, 2]}
      left: {number: [1, 58]}
      right: {number: [63, 120]}
    steps:
      - *ready
      - display: {fill: $junk, busy_after_each: 200 us}
      - display: {chip: 0, busy: 3 ms}
      - call: [LcdWriteData, "$(code(bytes, 0))", 60, $page]
      - call: [LcdWriteData, "$(code(bytes, 1))", 61, $page]
      - call: [LcdWriteData, "$(code(bytes, 2))", $left, 3]
      - call: [LcdWriteData, "$(code(bytes, 3))", $right, 0]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: 60, page: $page, bytes: ["$(code(bytes, 0))", "$(code(bytes, 1))"]}
              - {x: $left, page: 3, bytes: ["$(code(bytes, 2))"]}
              - {x: $right, page: 0, bytes: ["$(code(bytes, 3))"]}
    hint:
      - The chip that shows the column must be told the page and the column before it gets the byte.
      - The byte needs a poll of its own, and a poll changes A0. What is its level when the byte is written?

  - id: write-data-off-glass
    title: LcdWriteData ignores a place that is off the glass
    points: 1
    needs: [write-data]
    vary: {junk: {number: [0x81, 0xFE]}, byte: {number: [1, 0x7F]}, x: {number: [1, 120]}}
    steps:
      - *ready
      - display: {fill: $junk}
      - call: [LcdWriteData, $byte, 121, 3]
      - mark: outside
      - call: [LcdWriteData, $byte, 122, 1]
      - call: [LcdWriteData, $byte, 255, 2]
      - call: [LcdWriteData, $byte, $x, 4]
      - expect: {pixels: {rest: $junk, blocks: [{x: 121, page: 3, bytes: [$byte]}]}}
      - expect: {since: outside, transfers: {never: [write]}}
    hint:
      - Test the arguments before you send anything.
      - What are the last column and the last page that exist?

  - id: cls
    title: LcdCls clears both halves
    points: 2
    needs: [write-data]
    vary: {page: {number: [1, 3]}, column: {number: [1, 60]}}
    steps:
      - *ready
      - display: {fill: 0xFF, send: [$(0xB8 + page), $column]}
      - call: LcdCls
      - expect: {pixels: {rest: 0}, chips: {0: {display: true}, 1: {display: true}}}
    hint:
      - No command clears this display. Every byte on the glass has to be written.
      - Look at where dark pixels are left. The column counter never moves on to the next page.

  - id: init
    title: LcdInit goes from power-on to an empty screen
    points: 3
    needs: [reset, cls]
    steps:
      - call: LcdInit
      - expect:
          chips:
            0: &working
              {resets: 1, display: true, reversed: false, static_drive: false, duty: 32,
               start_line: 0, modifying: false}
            1: *working
      - expect: {pixels: {rest: 0}, pins: *at_rest}
    hint:
      - Nothing is set up for you here, and the display's RAM is full of junk.
      - A command reaches only the chip that you send it to. Does each chip get each one?
