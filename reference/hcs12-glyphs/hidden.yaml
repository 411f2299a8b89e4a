shared:
  # The display is set up again afterwards, so that a slip in initializare_LCD costs no screen here.
  start: &start
    - call: initializare_porturi_LCD
    - wait: 50 ms
    - {call: initializare_LCD, limit: 4 s}
    - wait: 3 ms
    - display: {send: [0x38, 0x0C, 0x06, 0x01]}
  # Waiting for the last transfer of a call may be the caller's job.
  pause: &pause {wait: 3 ms}
  dots: &dots
    "ă": &ma1 [0x0A, 0x04, 0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x00]
    # A look-alike, because â itself is the byte E2h, which the demonstration needs for BETA.
    "ȃ": &ma2 [0x04, 0x0A, 0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x00]
    "î": &mi1 [0x04, 0x0A, 0x00, 0x0C, 0x04, 0x04, 0x0E, 0x00]
    "ș": &ms1 [0x00, 0x00, 0x0F, 0x10, 0x0E, 0x01, 0x1E, 0x04]
    "ț": &mt1 [0x08, 0x08, 0x1C, 0x08, 0x08, 0x09, 0x06, 0x04]
    "Ă": [0x0A, 0x04, 0x0E, 0x11, 0x1F, 0x11, 0x11, 0x00]
    "Â": [0x04, 0x0A, 0x0E, 0x11, 0x1F, 0x11, 0x11, 0x00]
    "Î": [0x04, 0x0A, 0x0E, 0x04, 0x04, 0x04, 0x0E, 0x00]
    "Ș": [0x0F, 0x10, 0x10, 0x0E, 0x01, 0x01, 0x1E, 0x04]
    "Ț": [0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00, 0x04]
    "▕": &mL1 [1, 1, 1, 1, 1, 1, 1, 1]
    "░": &mL2 [3, 3, 3, 3, 3, 3, 3, 3]
    "▒": &mL3 [7, 7, 7, 7, 7, 7, 7, 7]
    "▓": [15, 15, 15, 15, 15, 15, 15, 15]
    "█": [31, 31, 31, 31, 31, 31, 31, 31]
    " ": [0, 0, 0, 0, 0, 0, 0, 0]
  loaded: &loaded
    - *start
    - call: initializare_diacritice
    - *pause
  cleared: &cleared
    - *start
    - call: sterge_ecran_UTF8
    - *pause
  # Something on the screen, put there by this lab's own function.
  corners: &corners
    - for: {row: [1, 2]}
      each:
        - call: [afisare_diacritice, 4, $row, 1]
        - *pause
        - call: [afisare_diacritice, 4, $row, 24]
        - *pause
  demonstration: &demonstration {call: demonstratie_diacritice, limit: 5 s, or_main: true}
  strict: &strict {write-while-busy: error}

checks:
  - id: define-edges
    title: Empty rows count, and the other slots and cells stay as they are
    points: 1
    needs: [define, show]
    vary: {rows: {bytes: 6, range: [1, 30]}, old: {is: [31, 31, 31, 31, 31, 31, 31, 31]}}
    steps:
      - *start
      - display: {send: [0x40, {for: {n: [0, 7]}, each: [{data: $old}]}, 0x80]}
      # Every slot, in the two cells at each corner.
      - for: {row: [1, 2]}
        each:
          - for: {n: [0, 1]}
            each:
              - call: [afisare_diacritice, $(4 * row - 4 + n), $row, $(1 + n)]
              - *pause
              - call: [afisare_diacritice, $(4 * row - 1 - n), $row, $(24 - n)]
              - *pause
      - call: [scrie_diacritice_in_CGRAM, [0, $rows, 0], 7, [0xFF]]
      - expect: {cgram: {6: $old, 7: [0, $rows, 0], 0: $old}}
      - *pause
      - call: [scrie_diacritice_in_CGRAM, [0, 0, $rows], 0, [0xFF]]
      - expect:
          screen: ["\b\x01$(spaces(20))\x02\x03", "\x04\x05$(spaces(20))\x06\x07"]
          cgram:
            {0: [0, 0, $rows], 1: $old, 2: $old, 3: $old, 4: $old, 5: $old, 6: $old,
             7: [0, $rows, 0]}
    hint: A glyph is exactly eight bytes, and it is not a string. Try slots 0 and 7, and columns 1 and 24, on a screen that is not blank.

  - id: timing-demonstration
    title: The demonstration sends nothing while the display is busy
    points: 1
    needs: [demonstration, timing-never-busy]
    rules: *strict
    steps:
      - *loaded
      - *demonstration
      - expect: {transfers: {any_order: [data]}}
    hint: Between two calls of your own, somebody has to wait.

  - id: bar-edges
    title: A bar may be empty, full or too long
    points: 1
    extra: true
    needs: [show, bar]
    rules: *strict
    vary: {text: {is: "ț$(spaces(22))ț"}, over: {number: [128, 254]}, full: {is: "█"}}
    steps:
      - *loaded
      - *corners
      - call: [afisare_bara_LCD, 2, 0]
      - expect: {screen: [$text, ""], legend: *dots}
      - *pause
      - call: [afisare_bara_LCD, 2, 120]
      - expect: &full {screen: [$text, "$(repeat(full, 24))"], legend: *dots}
      - *pause
      - call: [afisare_bara_LCD, 2, 1]
      - expect: {screen: [$text, "$(spaces(23))▕"], legend: *dots}
      - *pause
      - call: [afisare_bara_LCD, 2, 121]
      - expect: *full
      - *pause
      - call: [afisare_bara_LCD, 2, 5]
      - expect: {screen: [$text, "$(spaces(23))█"], legend: *dots}
      - *pause
      - call: [afisare_bara_LCD, 2, 255]
      - expect: *full
      - *pause
      - call: [afisare_bara_LCD, 1, $over]
      - expect: {screen: ["$(repeat(full, 24))", "$(repeat(full, 24))"], legend: *dots}
      - *pause
      - call: [afisare_bara_LCD, 2, 119]
      - expect: {screen: ["$(repeat(full, 24))", "▓$(repeat(full, 23))"], legend: *dots}
    hint: Follow your function by hand for 0, 1, 119, 120, 121 and 255. The row may hold text before the call.

  - id: utf8-edges
    title: Other characters become one question mark, and text stops at the end of the row
    points: 1
    extra: true
    needs: [show, utf8]
    rules: *strict
    vary: {text: {text: 253}}
    steps:
      - *start
      - display: {send: [0x60, {data: *mt1}, 0x80]}
      - *corners
      - call: sterge_ecran_UTF8
      - expect: {screen: ["", ""], legend: *dots}
      - *pause
      # Ã, ę and U+10103 differ from ă and ș in their first bytes alone. À and ÿ end in 80h and BFh.
      - call: [afisare_text_UTF8, {utf8: "é€😀țÃę\U00010103Àÿ~ab"}, 2, 1]
      - *pause
      - call: [afisare_text_UTF8, "", 2, 1]
      - *pause
      - call: [afisare_text_UTF8, " ", 2, 11]
      - *pause
      # This is 257 bytes long.
      - call: [afisare_text_UTF8, {utf8: "ăș$text"}, 1, 22]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "ăș"}, 2, 24]
      - expect:
          screen: ["$(spaces(21))ăș$(slice(text, 0, 1))", "???ț?????~ b$(spaces(11))ă"]
          legend: *dots
          ddram: {0x18: $(spaces(16)), 0x58: $(spaces(16))}
    hint: A character of UTF-8 has one to four bytes, and all of them count. Count cells, not bytes.

  - id: utf8-replace-and-clear
    title: The cell being replaced frees its slot, and so does clearing
    points: 1
    extra: true
    needs: [utf8-reuse]
    rules: *strict
    steps:
      - *cleared
      # Two letters in each corner take all the slots. The ț and Ț that are dropped take none.
      - call: [afisare_text_UTF8, {utf8: "ăĂ"}, 2, 1]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "âÂțȚ"}, 1, 23]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "îÎ"}, 2, 23]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "șȘ"}, 1, 1]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "țȚ"}, 1, 3]
      - expect: {screen: ["șȘtT$(spaces(18))ȃÂ", "ăĂ$(spaces(20))îÎ"], legend: *dots}
      - *pause
      # Each corner in turn gets the two letters that have no slot, and its own two lose theirs.
      - call: [afisare_text_UTF8, {utf8: "țȚăĂ"}, 2, 1]
      - expect: {screen: ["șȘtT$(spaces(18))ȃÂ", "țȚaA$(spaces(18))îÎ"], legend: *dots}
      - *pause
      - call: [afisare_text_UTF8, {utf8: "ăĂ"}, 2, 23]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "îÎ"}, 2, 3]
      - expect: {screen: ["șȘtT$(spaces(18))ȃÂ", "țȚiI$(spaces(18))ăĂ"], legend: *dots}
      - *pause
      - call: [afisare_text_UTF8, {utf8: "îÎșȘ"}, 1, 1]
      - expect: {screen: ["îÎsS$(spaces(18))ȃÂ", "țȚiI$(spaces(18))ăĂ"], legend: *dots}
      - *pause
      - call: [afisare_text_UTF8, {utf8: "șȘ"}, 1, 23]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "âÂ"}, 1, 3]
      - expect: {screen: ["îÎaA$(spaces(18))șȘ", "țȚiI$(spaces(18))ăĂ"], legend: *dots}
      - *pause
      # A letter over itself frees nothing, and nor does one of two cells. A question mark does.
      - call: [afisare_text_UTF8, {utf8: "țȚț"}, 2, 1]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "Â"}, 2, 1]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "éâ"}, 1, 2]
      - expect: {screen: ["î?ȃA$(spaces(18))șȘ", "AȚțI$(spaces(18))ăĂ"], legend: *dots}
      - *pause
      # Other code uses the slots, and leaves the cursor where the driver put it.
      - call: [pozitionare_cursor, 1, 1]
      - *pause
      - display: {send: [0x40, {for: {n: [0, 7]}, each: [{data: *mL2}]}, 0x80]}
      - call: sterge_ecran_UTF8
      - *pause
      - call: [afisare_text_UTF8, {utf8: "ȚÂțăȘÎîĂ"}, 1, 9]
      - expect: {screen: ["$(spaces(8))ȚÂțăȘÎîĂ", ""], legend: *dots}
    hint: A letter in any of the 48 cells keeps its slot. After sterge_ecran_UTF8 no cell shows a slot, and no slot can be trusted to hold a letter.
