shared:
  ready: &ready
    - pins: {high: [PB4], low: [PB0-3]}
    - pins: {outputs: [PD0-7, PB0-4]}
    - wait: 1 ms
    - display: {send: [0xAF, 0xB8, 0]}

checks:
  - id: write-data-any-state
    title: LcdWriteData works whatever page and column the chips were left at
    points: 1
    needs: [write-data]
    vary: {junk: {number: [1, 254]}, bytes: {bytes: 8}, page: {number: [0, 3]}}
    steps:
      - *ready
      - display: {fill: $junk}
      - for: {n: [0, 7]}
        each:
          - display: {send: [$(0xB8 + (page + 1) % 4), $(n + 20)]}
          - display: {chip: $((57 + n) / 61), busy: 500 us}
          - call: [LcdWriteData, "$(code(bytes, n))", $(57 + n), $page]
      - expect: {pixels: {rest: $junk, blocks: [{x: 57, page: $page, bytes: $bytes}]}}
      # The four corners with 00h and FFh, and then the last of these calls once more.
      - display: {fill: $junk}
      - for: {n: [0, 3]}
        each:
          - pins: {high: [PB0, PB3]}
          - call: [LcdWriteData, $(255 * (n % 2)), $(121 * (n / 2)), $(3 * (n % 2))]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: 0, page: 0, bytes: [0x00]}
              - {x: 0, page: 3, bytes: [0xFF]}
              - {x: 121, page: 0, bytes: [0x00]}
              - {x: 121, page: 3, bytes: [0xFF]}
      - display: {fill: $junk, send: [0xB9, 20]}
      - pins: {low: [PB0, PB3]}
      - call: [LcdWriteData, 0xFF, 121, 3]
      - expect: {pixels: {rest: $junk, blocks: [{x: 121, page: 3, bytes: [0xFF]}]}}
      - for: {chip: [0, 1]}
        each:
          - display: {chip: $chip, busy: 200 us}
          - call: [LcdColumnSet, $(60 + chip)]
          - expect: {chips: {0: {polled: true}, 1: {polled: true}}}
    hint:
      - Other code may have moved a chip's page and column since your last call.
      - Does each call set both, and wait for the chip that it writes to? Does LcdColumnSet wait too?
      - Every value of data must be written, 00h and FFh too.

  - id: init-then-write
    title: LcdInit also starts a display that an earlier program has used
    points: 1
    needs: [init, cls]
    vary: {byte: {number: [1, 255]}, page: {number: [0, 3]}, line: {number: [1, 31]}}
    steps:
      - *ready
      - display: {fill: 0xFF, send: [0xA1, 0xA5, 0xA8, $(0xC0 + line), 0xBA, 30, 0xE0]}
      - display: {busy: 3 ms}
      - pins: {high: [PB0, PB3]}
      - call: LcdInit
      - expect:
          pixels: {rest: 0}
          chips: {0: &started {resets: 1, modifying: false, polled: true}, 1: *started}
      - call: [LcdWriteData, $byte, 0, $page]
      - call: [LcdWriteData, $byte, 121, $page]
      - expect:
          pixels:
            blocks: [{x: 0, page: $page, bytes: [$byte]}, {x: 121, page: $page, bytes: [$byte]}]
    hint:
      - The display may still hold the picture and the settings of an earlier program.
      - Does LcdInit pulse RES and clear every byte, each time that it is called?
      - Does it poll the chip before every command and every byte?
