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

start_up: LcdInit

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
  # A function may find A0 and R/W at either level.
  both_high: &both_high {pins: {high: [PB0, PB3]}}
  both_low: &both_low {pins: {low: [PB0, PB3]}}
  polled: &polled {0: {polled: true}, 1: {polled: true}}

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
      - expect: {chips: {0: &again {resets: 2, display: false}, 1: *again}, pins: *at_rest}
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
          - pins: {high: [PB0], low: [PB3]}
          - call: [LcdBusWrite, $byte, $chip]
          - expect:
              transfers: {exactly: [{data: $byte, chip: $chip}], never: [read-status]}
              pins: *at_rest
          - *pause
      - for: {chip: [0, 1]}
        each:
          - for: {n: [0, 1]}
            each:
              - *both_high
              - call: [LcdBusWrite, $(255 * n), $chip]
              - expect: {transfers: {exactly: [{data: $(255 * n), chip: $chip}]}}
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
      - display: {chip: 1, busy: 999 ms} # about as long as a read may take
      - pins: {low: [PB0], high: [PB3]}
      - call: [LcdBusRead, 1]
      - expect: {transfers: {exactly: [{read-status: {chip: 1}}]}, pins: *at_rest}
      - expect: {returns: {value: 0xA0, mask: 0xF0}}
      - for: {chip: [0, 1]}
        each:
          - display: {chip: $chip, send: [$column, {data: [$byte, $(255 - byte)]}, $column]}
          - for: {n: [0, 1]}
            each: [{pins: {high: [PB0], low: [PB3]}}, {call: [LcdBusRead, $chip]}, *pause]
          - expect: {returns: $byte}
          - *both_high
          - call: [LcdBusRead, $chip]
          - expect:
              returns: $(255 - byte)
              transfers: {exactly: [{read-data: {chip: $chip}}], never: [read-status]}
              pins: *at_rest
          - *pause
    hint:
      - In a read the chip drives the bus, and only while its enable line is high.
      - At each statement, ask who drives port D. Then count the cycles from E's rise to your sample.

  - id: check-busy
    title: CheckBusy tells whether one chip is busy
    points: 2
    needs: [bus-read]
    steps:
      - *ready
      # Each pass has another setting of the status bits for ADC and for display off.
      - for: {n: [0, 3]}
        each:
          - display: {send: [$(0xA0 + n / 2), $(0xAF - n % 2)]}
          - display: {chip: $(n % 2), busy: 999 ms}
          - pins: {high: [PB0], low: [PB3]}
          - call: [CheckBusy, $(n % 2)]
          - expect: {returns: 1, transfers: {never: [write, read-data]}, pins: *at_rest}
          - *both_high
          - call: [CheckBusy, $(1 - n % 2)]
          - expect: {returns: 0, transfers: {never: [write, read-data]}, pins: *at_rest}
    hint:
      - CheckBusy looks once and answers with exactly 1 or 0. It does not wait.
      - Which level of A0 selects the status? Which other bits of the status can be 1?

  - id: write-cmd
    title: LcdWriteCmd waits for the chip, then sends a command
    points: 2
    needs: [bus-write, check-busy]
    vary: {line: {number: [1, 31]}}
    steps:
      - *ready
      - for: {chip: [0, 1]}
        each:
          - display: {chip: $chip, busy: $(6 - 4 * chip) ms}
          - *both_high
          - call: [LcdWriteCmd, $(0xC0 + line), $chip]
          - expect: {transfers: {any_order: [{read-status: {chip: $chip}}]}}
          - expect: {transfers: {exactly: [{command: $(0xC0 + line), chip: $chip}]}, pins: *at_rest}
          - *both_low
          - call: [LcdWriteCmd, 0x00, $chip]
          - expect: {transfers: {exactly: [{command: 0x00, chip: $chip}]}, chips: *polled}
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
      - *both_high
      - call: [LcdColumnSet, $left]
      - expect: {chips: {0: {column: $left}}, returns: 0, pins: *at_rest}
      - *both_high
      - call: [LcdColumnSet, $right]
      - expect: {chips: {1: {column: $(right - 61)}}, returns: 1, pins: *at_rest}
      - call: [LcdColumnSet, 60]
      - expect: {chips: {0: {column: 60}}, returns: 0}
      - call: [LcdColumnSet, 61]
      - expect: {chips: {1: {column: 0}}, returns: 1}
      - call: [LcdColumnSet, 0]
      - expect: {chips: {0: {column: 0}}, returns: 0}
      - call: [LcdColumnSet, 121]
      - expect: {chips: {1: {column: 60}}, returns: 1}
      - display: {send: [$left]}
      - call: [LcdColumnSet, 121]
      - expect: {chips: {1: {column: 60}}, returns: 1}
    hint:
      - Each chip counts its own columns from 0.
      - Work out the chip and its column on paper for x = 60 and x = 61, then follow your code.
      - Does every call send the command, even for the same column as before?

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
      - *both_high
      - call: [LcdWriteData, "$(code(bytes, 0))", 60, $page]
      - expect: {chips: *polled, pins: *at_rest}
      - call: [LcdWriteData, "$(code(bytes, 1))", 61, $page]
      - expect: {chips: *polled, pins: *at_rest}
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
      - call: [LcdWriteData, $byte, 128, 0]
      - call: [LcdWriteData, $byte, 255, 2]
      - call: [LcdWriteData, $byte, $x, 4]
      - call: [LcdWriteData, $byte, 0, 128]
      - call: [LcdWriteData, $byte, 121, 255]
      - expect: {pixels: {rest: $junk, blocks: [{x: 121, page: 3, bytes: [$byte]}]}}
      - expect: {since: outside, transfers: {never: [write]}, pins: *at_rest}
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
      # Polls are slow to simulate, so the busy time is short. `polled` finds a wait in their place.
      - display: {chip: 1, busy_after_each: 20 us}
      - *both_high
      - call: LcdCls
      - expect: {pixels: {rest: 0}, chips: {0: {display: true}, 1: {display: true}}}
      - expect: {chips: *polled, pins: *at_rest}
    hint:
      - No command clears this display. Every byte on the glass has to be written, each after a poll.
      - Look at where dark pixels are left. The column counter never moves on to the next page.
      - If you let the column counter step, do you still poll the chip before every byte?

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
