shared:
  # The display is set up again afterwards, so that a slip in initializare_LCD costs no screen here.
  start: &start
    - call: initializare_porturi_LCD
    - wait: 50 ms
    - {call: initializare_LCD, limit: 4 s}
    - wait: 3 ms
    - display: {send: [0x38, 0x0C, 0x06, 0x01]}
  home: &home {call: [comanda_rapida_LCD, 0x02]}
  text: &text {call: [trimite_sir_rapid_LCD, "x"]}
  read: &read {call: citeste_DDRAM}
  glyph: &glyph
    call: [citeste_CGRAM, 7, {bytes: [9, 9, 9, 9, 9, 9, 9, 9, 0xEE], name: matrice}]
  load: &load {call: [incarca_banda_LCD, "y"]}
  shift: &shift {call: [deruleaza_banda_LCD, 1, 0], limit: 4 s}

checks:
  - id: marquee-slow
    title: deruleaza_banda_LCD can wait for longer than intarziere can
    points: 1
    needs: [marquee]
    vary: {text: {text: 40}, ms: {number: [257, 259]}}
    steps:
      - *start
      - display: {send: [$text, 0x80]}
      - {call: [deruleaza_banda_LCD, 0, 1], limit: 4 s}
      - expect: {mode: {shift: 0}}
      - {call: [deruleaza_banda_LCD, 1, $ms], limit: 4 s}
      - expect: {mode: {shift: 1}, time: {from: shift, at_least: $ms ms}}
      # It goes on from there, and more than once round the ring.
      - {call: [deruleaza_banda_LCD, 255, 0], limit: 4 s}
      - expect:
          transfers:
            any_order: [{for: {n: [1, 255]}, each: [{shift: {display: true, right: false}}]}]
            never: [data]
          mode: {shift: $(256 % 40)}
    hint: How many microseconds does intarziere take at most, and how many fit an unsigned int? Follow your counters by hand for 0, 255 and 256.

  - id: marquee-too-long
    title: incarca_banda_LCD leaves out what the line cannot hold
    points: 1
    needs: [marquee-load]
    vary: {text: {text: 41}, long: {text: 258}}
    steps:
      - *start
      - call: [incarca_banda_LCD, $text]
      - expect: {ddram: {0x00: "$(slice(text, 0, 40))", 0x40: $(spaces(40))}}
      - wait: 3 ms
      - call: [incarca_banda_LCD, "\xDF\x01$long"]
      - expect: {ddram: {0x00: "\xDF\x01$(slice(long, 0, 38))", 0x40: $(spaces(40))}}
    hint: Where does the address counter go after the 40th character of line 1? The text may have any length, and any codes.

  - id: all-back-to-back
    title: Reads and writes can follow each other at once on the slowest display
    points: 1
    needs: [beats-the-timed-driver, read-after-write, read-cgram, marquee-load, marquee]
    vary:
      text: {text: 8}
      rows: {bytes: 8, range: [1, 31]}
      last: {is: [0, 31, 0, 16, 1, 21, 10, 0]}
      line: {text: 37}
    steps:
      - *start
      - display: {oscillator_khz: 190, send: [0x40, {data: $rows}, 0x78, {data: $last}, 0x80]}
      - call: [incarca_banda_LCD, "$(slice(text, 0, 6))"]
      - call: [comanda_rapida_LCD, 0x02]
      - call: citeste_DDRAM
      - expect: {returns: "$(code(text, 0))"}
      - call: [trimite_sir_rapid_LCD, "$(slice(text, 6, 1))"]
      - call: [citeste_CGRAM, 0, {bytes: [0, 0, 0, 0, 0, 0, 0, 0], name: matrice}]
      - expect: {memory: {matrice: $rows}}
      - call: [trimite_sir_rapid_LCD, ""]
      - call: [trimite_sir_rapid_LCD, "\xDF"]
      - {call: [deruleaza_banda_LCD, 1, 1], limit: 4 s}
      - expect: {screen: ["$(slice(text, 6, 1))\xDF$(slice(text, 3, 3))", ""]}
      # Reading keeps the cursor, the shift and both memories, up to the last cell of line 2.
      - call: [comanda_rapida_LCD, 0xC0]
      - call: [trimite_sir_rapid_LCD, "\x01$line"]
      - *glyph
      - expect: {memory: {matrice: [$last, 0xEE]}, address: 0x66}
      - *read
      - call: citeste_adresa_LCD
      - expect:
          returns: 0x67
          mode: {shift: 1}
          ddram: {0x40: "\x01$line  "}
          cgram: {0: $rows, 7: $last}
      - *home
      - call: citeste_adresa_LCD
      - expect: {returns: 0}
      # Each oscillator makes BF fall at another point of the polling loop.
      - for: {n: [1, 3]}
        each:
          - display: {oscillator_khz: $(211 - 7 * n)}
          - *text
          - *glyph
          - expect: {address: $n}
      # Each of the six comes straight after each, so whichever leaves out a poll loses a transfer.
      - [*home, *home, *text, *home, *read, *home, *glyph, *home, *load, *home, *shift]
      - [*text, *text, *read, *text, *glyph, *text, *load, *text, *shift]
      - [*read, *read, *glyph, *read, *load, *read, *shift]
      - [*glyph, *glyph, *load, *glyph, *shift, *load, *load, *shift, *shift, *home]
    hint: Every function must keep to the same rule about who waits. A data read takes time too.
