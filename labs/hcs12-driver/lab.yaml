format: 1
title: A timed driver in CodeWarrior C
board: hcs12
order: 3

functions:
  intarziere: {takes: [u16]}
  initializare_porturi_LCD: {}
  transmite_comanda_LCD: {takes: [u8]}
  scrie_DDRAM: {takes: [u8]}
  initializare_LCD: {}

# The checks of what reaches the display leave being early to the three checks of timing.
rules: {write-while-busy: warning}

start_up: initializare_LCD

shared:
  # This comes first everywhere, because intarziere may rely on it to start the timer.
  set_up: &set_up {call: initializare_porturi_LCD}
  # The ports as it should leave them, so that a function can be tried while it is empty.
  ports: &ports
    - *set_up
    - pins: {outputs: [PB0-7, PA0-2], low: [PB0-7, PA0-2]}
  ready: &ready
    - *ports
    - display: {send: [0x38, 0x0C]}
  after_reset: &after_reset
    - *ports
    - wait: 50 ms
  init: &init {call: initializare_LCD, limit: 4 s}
  wake_up: &wake_up {function-set: {bits: 8}}
  # Waiting may be the caller's job.
  pause: &pause {wait: 100 us}

checks:
  - id: delay-short
    title: intarziere waits for tens of microseconds
    points: 2
    vary: {us: {number: [101, 250]}}
    steps:
      - *set_up
      - call: [intarziere, $us]
      - expect: {time: {at_least: $us us, at_most: $(12 * us + 20) us}}
      - call: [intarziere, 47]
      - expect: {time: {at_least: 47 us, at_most: 584 us}}
      - call: [intarziere, 15]
      - expect: {time: {at_least: 15 us, at_most: 200 us}}
    hint:
      - How long is one count of your timer, or one pass of your loop, on an 8 MHz bus?
      - TCNT stands still until the timer is turned on, and the checks do not run main.

  - id: delay-long
    title: intarziere waits for up to 20000 microseconds
    points: 2
    needs: [delay-short]
    vary: {us: {number: [8200, 16000]}}
    steps:
      - *set_up
      - call: [intarziere, $us]
      - expect: {time: {at_least: $us us, at_most: $(12 * us + 20) us}}
      - call: [intarziere, 20000]
      - expect: {time: {at_least: 20000 us, at_most: 240020 us}}
    hint:
      - Work out by hand every number that your function computes from 20000.
      - An int has 16 bits here. What happens to a product that does not fit?

  - id: ports-direction
    title: initializare_porturi_LCD makes the display's lines outputs
    points: 1
    steps:
      - *set_up
      - expect: {pins: {outputs: [PB0-7, PA0-2]}}
    hint:
      - Every pin starts as an input. Each port has a register that says which are outputs.
      - Go through the wiring table line by line. The display uses two ports. Have you set both?

  - id: ports-low
    title: initializare_porturi_LCD drives them low
    points: 1
    # The lab does not say in which order to set them, so E may be high for a moment.
    rules:
      {pulse-width: off, address-setup: off, address-hold: off, data-setup: off, data-hold: off,
       bus-contention: off, floating-pin: off, power-on-wait: off}
    steps:
      - pins: {high: [PB0-7, PA0-2]}
      - *set_up
      - expect: {pins: {low: [PB0-7, PA0-2]}}
    hint:
      - Do not rely on what the data registers held before the call.
      - A pin shows its data register as soon as it becomes an output. Which should you set first?

  - id: command
    title: transmite_comanda_LCD sends one instruction
    points: 2
    vary: {address: {number: [0x41, 0x57]}}
    steps:
      - *ready
      - call: [transmite_comanda_LCD, $(0x80 + address)]
      - expect: {transfers: {exactly: [{command: $(0x80 + address)}]}, pins: {low: [PA2]}}
    hint:
      - The display notices nothing until E rises and falls again.
      - Follow the write diagram from left to right. Which lines must be steady before E rises?

  - id: data
    title: scrie_DDRAM sends one data byte
    points: 2
    vary: {letters: {text: 2}}
    steps:
      - *ready
      - for: {i: [0, 1]}
        each:
          - call: [scrie_DDRAM, "$(code(letters, i))"]
          - expect: {transfers: {exactly: [{data: "$(code(letters, i))"}]}, pins: {low: [PA2]}}
          - *pause
    hint:
      - One line tells a character from an instruction. It must be steady for the whole strobe.
      - An assignment to the whole of PORTA changes RS too. Does RS keep its level until E has fallen?

  - id: command-after-data
    title: Instructions and data can follow each other
    points: 1
    needs: [command, data]
    vary: {letters: {text: 2}, address: {number: [0x41, 0x57]}}
    steps:
      - *ready
      - mark: start
      - call: [scrie_DDRAM, "$(code(letters, 0))"]
      - *pause
      - call: [transmite_comanda_LCD, $(0x80 + address)]
      - *pause
      - call: [scrie_DDRAM, "$(code(letters, 1))"]
      - expect:
          since: start
          transfers:
            exactly:
              - {data: "$(code(letters, 0))"}
              - {command: $(0x80 + address)}
              - {data: "$(code(letters, 1))"}
    hint:
      - A pin keeps its level until you change it. What did the call before leave behind?
      - Each of the two functions must set RS for itself, before E rises.

  - id: init-function-set
    title: initializare_LCD sends Function Set three times, for 8 bits and 2 lines
    points: 2
    needs: [command]
    steps:
      - *after_reset
      - *init
      - expect:
          transfers: {in_order: [*wake_up, *wake_up, *wake_up]}
          mode: {bits: 8, lines: 2}
    hint:
      - Follow the start-up chart from the top, and count the Function Sets.
      - The last Function Set decides the bus width, the lines and the font. Check each against the chart.

  - id: init-clear
    title: initializare_LCD turns the display off and clears it
    points: 1
    needs: [command]
    vary: {top: {text: 24}, bottom: {text: 24}}
    steps:
      - *after_reset
      - display: {send: [0x38, 0x0C, $top, 0xC0, $bottom]}
      - *init
      - expect:
          transfers: {in_order: [{display-control: {display: false}}, clear]}
          ddram: {0x00: $(spaces(24)), 0x40: $(spaces(24))}
          address: 0
          mode: {shift: 0}
    hint:
      - The reset button restarts the processor, not the display. Its text and settings stay.
      - One instruction empties the display. It is slow, and is dropped if the one before has not finished.

  - id: init-entry-mode
    title: initializare_LCD selects increment without shift
    points: 1
    needs: [command]
    steps:
      - *after_reset
      - display: {send: [0x38, 0x05]}
      - *init
      - expect: {mode: {increment: true, auto_shift: false}}
    hint:
      - A display that kept its power keeps the settings of the last program.
      - The cursor must go right, and the display must stay still. The glossary has the words.

  - id: init-display-on
    title: initializare_LCD ends with the display on
    points: 1
    needs: [command]
    steps:
      - *after_reset
      - *init
      - expect: {mode: {display: true}}
    hint:
      - Go by the bits of Display Control, not by the names in the header.
      - A display that is never turned on stays blank. Write your instruction in binary, and find D.

  - id: timing-power-on
    title: initializare_LCD waits for the display's own reset
    points: 1
    needs: [command, delay-long]
    steps:
      - *ports
      - *init
      - expect: {transfers: {any_order: [command]}}
      # A status read is too early as well.
      - expect: {time: {from: power-on, to: any, at_least: 20 ms}}
    hint:
      - The processor is ready long before the display is. Use this module's figure.
      - Add up your waits before the first strobe. How much can one call of intarziere wait?

  - id: timing-chart
    title: initializare_LCD keeps the start-up chart's waits
    points: 1
    needs: [init-function-set, delay-short]
    rules: {init-sequence: error}
    steps:
      - *after_reset
      - *init
      - expect: {transfers: {in_order: [*wake_up, *wake_up, *wake_up]}}
      # init-sequence watches only a start-up that begins with its Function Sets.
      - expect: {time: {from: command, to: command, at_least: 4100 us}}
    hint:
      - The chart's waits are longer than the execution time of Function Set, and they differ.
      - Put the chart beside your code, and compare the wait after each Function Set. Mind ms and us.

  - id: timing-never-busy
    title: initializare_LCD sends nothing while the display is busy
    points: 2
    needs: [command, delay-short]
    rules: {write-while-busy: error}
    steps:
      - *after_reset
      - *init
      - expect: {transfers: {in_order: [command, command]}}
    hint:
      - The display drops an instruction that comes too soon, even if the glass looks right without it.
      - Look at the table of execution times. Two instructions are much slower than the rest.
