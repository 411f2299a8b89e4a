shared:
  set_up: &set_up {call: initializare_porturi_LCD}
  ready: &ready
    - *set_up
    - pins: {outputs: [PB0-7, PA0-2], low: [PB0-7, PA0-2]}
    - display: {send: [0x38, 0x0C]}

checks:
  - id: delay-edges
    title: intarziere takes 0 and other small numbers
    points: 1
    needs: [delay-short]
    steps:
      - *set_up
      - call: [intarziere, 100]
      - expect: {time: {at_least: 100 us}}
      - for: {us: [0, 17]}
        each: &timed
          - call: [intarziere, $us]
          - expect: {time: {at_least: $us us, at_most: $(12 * us + 20) us}}
      - {for: {us: [127, 128]}, each: *timed}
      - {for: {us: [255, 257]}, each: *timed}
      - {for: {us: [999, 1001]}, each: *timed}
      - {for: {us: [1999, 1999]}, each: *timed}
    hint: Follow your function by hand for 0, 1, 256 and 1000. Does a division round the right way?

  - id: delay-wrap
    title: intarziere is right when the timer wraps
    points: 1
    needs: [delay-long]
    steps:
      - *set_up
      - call: [intarziere, 1]
      # With any prescaler, TCNT wraps 1048.6 ms after it was started. A timer that runs only
      # during the calls wraps after 65.5 ms of them, at one count a microsecond.
      - wait: 1000 ms
      - for: {n: [1, 4]}
        each:
          - call: [intarziere, 20000]
          - expect: {time: {at_least: 20000 us, at_most: 240020 us}}
    hint: TCNT goes from FFFFh to 0, and that may happen in the middle of a wait.

  - id: every-data-line
    title: All eight bits of a byte reach the display
    points: 1
    needs: [command, data]
    vary:
      # Each bit alone, the control codes of C, the ends of a char, and one byte twice.
      bytes: {is: "\x01\x02\x04\x08\x10\x20\x40\x80\x00\t\n\r\x7F\xFF\xFF"}
      # One instruction of each kind, the last addresses, and one instruction twice.
      instructions: {is: "\x01\x02\x06\x0F\x38\x40\x7F\x80\xE7\x14\x14"}
    steps:
      - *ready
      - for: {i: [0, $(length(bytes) - 1)]}
        each:
          - call: [scrie_DDRAM, "$(code(bytes, i))"]
          - expect: {transfers: {exactly: [{data: "$(code(bytes, i))"}]}}
          - wait: 100 us
      - for: {i: [0, $(length(instructions) - 1)]}
        each:
          - call: [transmite_comanda_LCD, "$(code(instructions, i))"]
          - expect: {transfers: {exactly: [{command: "$(code(instructions, i))"}]}}
          - wait: 3 ms
    hint: Every value from 0 to 255 is a byte like any other, as data and as an instruction.
