format: 1
title: The busy flag, reading back, and a marquee
board: hcs12
follows: hcs12-glyphs

functions:
  citeste_stare_LCD: {returns: u8}
  asteapta_LCD: {}
  comanda_rapida_LCD: {takes: [u8]}
  trimite_sir_rapid_LCD: {takes: [pointer]}
  citeste_adresa_LCD: {returns: u8}
  citeste_DDRAM: {returns: char}
  citeste_CGRAM: {takes: [u8, pointer]}
  incarca_banda_LCD: {takes: [pointer]}
  deruleaza_banda_LCD: {takes: [u8, u16]}

shared:
  # The display is set up again afterwards, so that a slip in initializare_LCD costs no screen here.
  start: &start
    - call: initializare_porturi_LCD
    - wait: 50 ms
    - {call: initializare_LCD, limit: 4 s}
    - wait: 3 ms
    - display: {send: [0x38, 0x0C, 0x06, 0x01]}

checks:
  - id: status
    title: citeste_stare_LCD reads the status
    points: 2
    # Until something is written, only initializare_LCD can be early, and that has its own lab.
    rules: &reads_only {write-while-busy: warning}
    vary: {first: {number: [0x01, 0x17]}, second: {is: $(0x5F - first)}}
    steps:
      - *start
      - display: {send: [$(0x80 + first)]}
      - call: citeste_stare_LCD
      - expect: {returns: $first, transfers: {any_order: [read-status], never: [write]}}
      - display: {send: [$(0x80 + second)]}
      - display: {busy: 200 ms}
      - call: citeste_stare_LCD
      - expect: {returns: $(0x80 + second)}
      - display: {send: [0xA7]}
      - call: citeste_stare_LCD
      - expect: {returns: 0x27}
    hint:
      - In a read the display drives the bus, and only while E is high.
      - What does a read of PORTB give for a pin that is an output?

  - id: status-takes-bus-back
    title: citeste_stare_LCD leaves port B an output, and E low
    points: 1
    needs: [status]
    rules: *reads_only
    steps:
      - *start
      - call: citeste_stare_LCD
      - expect: {transfers: {any_order: [read-status]}, pins: {outputs: [PB0-7], low: [PA2]}}
    hint:
      - Your timed driver expects the bus to be the processor's. When is it safe to take it back?
      - Look at DDRB as your function returns. The display lets go only once E has fallen.

  - id: wait
    title: asteapta_LCD returns when the display is ready, and no later
    points: 2
    needs: [status]
    rules: *reads_only
    vary: {address: {number: [0x41, 0x57]}, short: {number: [100, 300]}, long: {number: [52, 56]}}
    steps:
      - *start
      - display: {send: [$(0x80 + address)]}
      - display: {busy: $long ms}
      - call: asteapta_LCD
      - expect: {mode: {busy: false}, time: {at_most: $(1000 * long + 400) us}}
      - display: {busy: $short us}
      - call: asteapta_LCD
      - expect: {mode: {busy: false}, time: {at_most: $(short + 400) us}}
      - call: asteapta_LCD
      - expect: {time: {at_most: 400 us}}
    hint:
      - Ask the display again and again, for as long as it takes.
      - The status holds the address counter as well as the flag. Test only the flag's bit.

  - id: fast-writes
    title: Instructions and strings can follow each other at once
    points: 2
    needs: [status-takes-bus-back, wait]
    vary: {old: {text: 4}, top: {text: [8, 20]}, bottom: {text: [8, 20]}}
    steps:
      - *start
      - call: [trimite_sir_rapid_LCD, $old]
      - call: [comanda_rapida_LCD, 0x01]
      - call: [trimite_sir_rapid_LCD, $top]
      - call: [comanda_rapida_LCD, 0xC2]
      - expect: {transfers: {exactly: [{command: 0xC2}]}}
      - call: [trimite_sir_rapid_LCD, $bottom]
      - expect: {screen: [$top, "  $bottom"]}
    hint:
      - Poll before every transfer or after every transfer, and keep to one rule everywhere.
      - A poll changes RS and R/W. What must they be for the write?

  - id: beats-the-timed-driver
    title: The driver is as fast as a fast display, and as slow as a slow one
    points: 3
    needs: [fast-writes]
    vary: {text: {text: 6}}
    steps:
      - *start
      # Clear Display takes 1170 us here and 2160 us below, so no fixed wait suits both.
      - display: {oscillator_khz: 350}
      - mark: fast
      - call: [comanda_rapida_LCD, 0x01]
      - call: [trimite_sir_rapid_LCD, $text]
      - expect: {since: fast, time: {from: clear, to: data, at_most: 1600 us}}
      - expect:
          transfers: {in_order: [{for: {n: [1, 5]}, each: [data, read-status]}, data]}
      - wait: 3 ms
      - display: {oscillator_khz: 190}
      - call: [comanda_rapida_LCD, 0x01]
      - call: [trimite_sir_rapid_LCD, $text]
      - expect: {screen: [$text, ""]}
    hint:
      - Does a fixed wait hide in a function that you call?
      - Only the display knows how long it needs, for a character as for an instruction.

  - id: address
    title: citeste_adresa_LCD gives the address counter
    points: 1
    needs: [wait]
    rules: *reads_only
    # Between them, the two addresses have every bit set.
    vary: {first: {number: [0x20, 0x27]}, second: {is: $(0x7F - first)}}
    steps:
      - *start
      - display: {send: [$(0x80 + first)]}
      - call: citeste_adresa_LCD
      - expect: {returns: $first, address: $first}
      - display: {send: [$(0x80 + second)]}
      - call: citeste_adresa_LCD
      - expect: {returns: $second, address: $second}
    hint:
      - Seven bits of the status are the address.
      - The eighth is the busy flag. Can the address be trusted while that is set?

  - id: address-after-write
    title: The address is right straight after a write
    points: 1
    needs: [fast-writes, address]
    vary: {text: {text: 24}}
    steps:
      - *start
      # Each oscillator makes BF fall at another point of the polling loop, so luck cannot last.
      - for: {n: [0, 23]}
        each:
          - display: {oscillator_khz: $(190 + 3 * n)}
          - call: [trimite_sir_rapid_LCD, "$(slice(text, n, 1))"]
          - call: citeste_adresa_LCD
          - expect: {returns: $(n + 1)}
    hint:
      - The status read that first shows BF = 0 may still hold the old address. How long is tADD?
      - Once the display is ready, let that time pass. Is the status that you already have good enough then?

  - id: read-ddram
    title: citeste_DDRAM reads the character under the cursor
    points: 2
    needs: [fast-writes]
    vary: {text: {text: 2}, code: {number: [0xE0, 0xFF]}, address: {number: [0x41, 0x54]}}
    steps:
      - *start
      - display: {send: [$(0x80 + address), $text, {data: $code}, $(0x80 + address)]}
      - call: citeste_DDRAM
      - expect: {returns: "$(code(text, 0))"}
      - call: citeste_DDRAM
      - expect: {returns: "$(code(text, 1))"}
      - call: citeste_DDRAM
      - expect: {returns: $code, address: $(address + 3)}
    hint:
      - RS chooses the register in a read just as it does in a write.
      - A data read keeps the display busy, and moves the cursor by itself.

  - id: read-after-write
    title: citeste_DDRAM is right straight after a write
    points: 2
    needs: [read-ddram, address-after-write]
    vary: {text: {text: 20}}
    steps:
      - *start
      - display: {send: ["$(slice(text, 0, 18))", 0x80]}
      # The address that a driver may ask for here lags the flag too, so again the oscillator varies.
      - for: {n: [0, 5]}
        each:
          - display: {oscillator_khz: $(250 - 11 * n)}
          - call: [trimite_sir_rapid_LCD, "$(slice(text, 18, 2))"]
          - call: citeste_DDRAM
          - expect: {returns: "$(code(text, 3 * n + 2))", cursor: [1, $(3 * n + 4)]}
          - wait: 100 us
    hint:
      - A read gives what the display fetched earlier. Which transfers make it fetch?
      - Throwing one read away is not enough, because that read moves the cursor too.

  - id: read-cgram
    title: citeste_CGRAM reads a glyph, and leaves the cursor where it was
    points: 2
    needs: [read-ddram]
    vary: {rows: {bytes: 8, range: [1, 31]}, slot: {number: [1, 7]}, column: {number: [2, 24]}}
    steps:
      - *start
      - display: {send: [$(0x40 + 8 * slot), {data: $rows}, $(0xBF + column)]}
      - call: [citeste_CGRAM, $slot, {bytes: [0, 0, 0, 0, 0, 0, 0, 0, 0xEE], name: matrice}]
      - expect: {memory: {matrice: [$rows, 0xEE]}, cursor: [2, $column]}
    hint:
      - A data read comes from the memory whose address was set last.
      - There is one address counter for both memories.

  - id: marquee-load
    title: incarca_banda_LCD fills the first line, beyond the glass too
    points: 1
    needs: [fast-writes]
    vary: {old: {text: 40}, text: {text: [28, 36]}}
    steps:
      - *start
      - for: {line: [0, 1]}
        each:
          - call: [comanda_rapida_LCD, $(0x80 + 0x40 * line)]
          - call: [trimite_sir_rapid_LCD, $old]
          - call: [comanda_rapida_LCD, 0x18]
      - wait: 3 ms
      - call: [incarca_banda_LCD, $text]
      - expect:
          screen: ["$(slice(text, 0, 24))", ""]
          ddram: {0x00: "$text$(spaces(40 - length(text)))", 0x40: $(spaces(40))}
      - wait: 3 ms
      - call: [comanda_rapida_LCD, 0x1C]
      - wait: 3 ms
      - call: [incarca_banda_LCD, ""]
      - expect: {ddram: {0x00: $(spaces(40))}, mode: {shift: 0}}
    hint:
      - An earlier marquee leaves text off the glass, and leaves the display shifted.
      - Each line has 40 cells, not 24. Which instruction deals with both the old text and the shift?

  - id: marquee
    title: deruleaza_banda_LCD moves the text by shifting the display
    points: 2
    needs: [fast-writes]
    vary: {text: {text: 40}, steps: {number: [18, 22]}, ring: {is: "$text$text"}}
    steps:
      - *start
      - display: {send: [$text, 0x80]}
      - {call: [deruleaza_banda_LCD, $steps, 2], limit: 4 s}
      - expect:
          screens: [{for: {n: [1, $steps]}, each: [["$(slice(ring, n, 24))", ""]]}]
          each_for: 2 ms
      - expect: {mode: {shift: $steps}, transfers: {never: [data]}}
    hint:
      - One instruction moves the window over both lines, and no character is sent again.
      - Each picture must stay for its time, the last one too.
