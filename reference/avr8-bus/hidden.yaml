shared:
  ready: &ready
    - pins: {outputs: [PD0-7, PB5-7], low: [PB5-7]}
    - display: {send: [0x38, 0x0E]}
  pause: &pause {wait: 100 us}

checks:
  - id: write-every-bit
    title: wr_LCDreg drives each data line both ways
    points: 1
    needs: [write-data]
    steps:
      - *ready
      - for: {bit: [0, 7]}
        each:
          - call: [wr_LCDreg, 1, $(1 << bit)]
          - expect: {transfers: {exactly: [{data: $(1 << bit)}]}}
          - *pause
          - call: [wr_LCDreg, 1, $(255 - (1 << bit))]
          - expect: {transfers: {exactly: [{data: $(255 - (1 << bit))}]}}
          - *pause
      # 00h, FFh, and the same byte twice.
      - for: {n: [0, 2]}
        each:
          - call: [wr_LCDreg, 1, $((n + 1) / 2 * 255)]
          - expect: {transfers: {exactly: [{data: $((n + 1) / 2 * 255)}]}, pins: {low: [PB7]}}
          - *pause
      # Each of the eight instructions, with Function Set as 30h so that the bus keeps eight bits.
      - for: {bit: [0, 7]}
        each:
          - call: [wr_LCDreg, 0, $(1 << bit | (1 << bit & 0x20) / 2)]
          - expect: {transfers: {exactly: [{command: $(1 << bit | (1 << bit & 0x20) / 2)}]}}
          - wait: 3 ms
    hint: Any byte may go to either register, 0 too. Nothing of the previous byte may stay on the bus.

  - id: write-after-read
    title: Reads and writes can follow each other
    points: 1
    needs: [write-data, read-data, read-takes-bus-back]
    vary: {address: {number: [0x40, 0x4E]}, value: {number: [0xA1, 0xFE]}}
    steps:
      - *ready
      - call: [rd_LCDreg, 0]
      - call: [wr_LCDreg, 0, $(0x80 + address)]
      - expect: {transfers: {exactly: [{command: $(0x80 + address)}]}}
      - *pause
      - call: [wr_LCDreg, 1, $value]
      - *pause
      - call: [rd_LCDreg, 0]
      - expect: {returns: $(address + 1)}
      - call: [wr_LCDreg, 0, $(0x80 + address)]
      - *pause
      - call: [rd_LCDreg, 1]
      - expect: {returns: $value}
      - *pause
      # Each kind of write after each kind of read, with every bit read both ways.
      - for: {n: [0, 1]}
        each:
          - call: [wr_LCDreg, 0, $(0x9F + n * 0x41)]
          - expect: {transfers: {exactly: [{command: $(0x9F + n * 0x41)}]}}
          - *pause
          - call: [rd_LCDreg, 0]
          - expect: {returns: $(0x1F + n * 0x41), transfers: {exactly: [read-status]}}
          - call: [wr_LCDreg, 1, $(255 * n)]
          - expect: {transfers: {exactly: [{data: $(255 * n)}]}}
          - *pause
          - call: [wr_LCDreg, 0, $(0x9F + n * 0x41)]
          - *pause
          - call: [rd_LCDreg, 1]
          - expect: {returns: $(255 * n), transfers: {exactly: [read-data], never: [read-status]}, pins: {low: [PB7]}}
          - *pause
          - call: [wr_LCDreg, 1, $value]
          - expect: {transfers: {exactly: [{data: $value}]}}
          - *pause
          - call: [wr_LCDreg, 0, 0x80]
          - *pause
          - call: [rd_LCDreg, 1]
          - *pause
    hint:
      - Each function finds RS, R/W and port D as the other one left them.
      - rd_LCDreg makes exactly one transfer, without a poll, and returns all eight bits.

  - id: busy-flag-any-address
    title: ckbf works wherever the cursor is, and on a display that is ready
    points: 1
    needs: [busy-flag]
    steps:
      - *ready
      - for: {n: [0, 3]}
        each:
          # The first and last address of each line: 00, 27, 40 and 67.
          - display: {send: [$(0x80 + n / 2 * 0x40 + n % 2 * 0x27)]}
          - call: ckbf
          - expect: {transfers: {any_order: [read-status], never: [write, read-data]}}
          - display: {busy: 200 us}
          - call: ckbf
          - expect: {mode: {busy: false}}
      # 1F has the address bits that those four lack. The time outlasts a loop that gives up at 20 ms.
      - display: {send: [0x9F], busy: 25 ms}
      - call: ckbf
      - expect: {mode: {busy: false}, transfers: {never: [write, read-data]}, pins: {low: [PB7]}}
    hint:
      - The display may be ready from the start, and bits 6-0 of the status may hold any address.
      - ckbf must not give up, however long the display stays busy.
