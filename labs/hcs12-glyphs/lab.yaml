format: 1
title: Romanian letters and a bar graph
board: hcs12
follows: hcs12-text

functions:
  scrie_diacritice_in_CGRAM: {takes: [pointer, u8, pointer]}
  initializare_diacritice: {}
  afisare_diacritice: {takes: [u8, u8, u8]}
  demonstratie_diacritice: {}
  afisare_bara_LCD: {takes: [u8, u8]}
  sterge_ecran_UTF8: {}
  afisare_text_UTF8: {takes: [pointer, u8, u8]}

# The required checks of the glass leave being early to timing-never-busy.
rules: {write-while-busy: warning}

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
  demonstration: &demonstration {call: demonstratie_diacritice, limit: 5 s, or_main: true}
  strict: &strict {write-while-busy: error}

checks:
  - id: define
    title: scrie_diacritice_in_CGRAM stores eight rows in a slot
    points: 3
    vary: {rows: {bytes: 8, range: [1, 31]}, slot: {number: [1, 6]}}
    steps:
      - *start
      - display: {send: [$(0x40 + 8 * slot), {data: [0, 0, 0, 0, 0, 0, 0, 0]}, 0x80]}
      - call: [scrie_diacritice_in_CGRAM, [$rows], $slot, [0xFF]]
      - expect: {cgram: {$slot: $rows}, screen: ["", ""]}
    hint:
      - Data goes to the memory whose address was set last.
      - A CGRAM address counts rows, not glyphs. Where does this slot start, and where does it end?

  - id: define-stores-slot
    title: scrie_diacritice_in_CGRAM stores the slot's number too
    points: 1
    vary: {slot: {number: [1, 7]}}
    steps:
      - *start
      - call: [scrie_diacritice_in_CGRAM, *mL1, $slot, {bytes: [0xFF, 0xFF], name: diacritic}]
      - expect: {memory: {diacritic: [$slot, 0xFF]}}
      - *pause
      - call: [scrie_diacritice_in_CGRAM, *mL1, 0, {bytes: [0xFF, 0xFF], name: diacritic}]
      - expect: {memory: {diacritic: [0, 0xFF]}}
    hint:
      - The third argument points at the caller's variable. Change the variable, not the pointer.
      - After the call, that variable must hold the number of the slot. Which operator reaches it?

  - id: load-glyphs
    title: initializare_diacritice fills the eight slots
    points: 2
    needs: [define]
    steps:
      - *loaded
      - expect: {cgram: {0: *ma1, 1: *ma2, 2: *mi1, 3: *ms1, 4: *mt1, 5: *mL1, 6: *mL2, 7: *mL3}}
    hint:
      - Compare your calls with the table of slots, one by one.
      - Each call pairs an array of rows with a slot. Has a pair been swapped, or a slot used twice?

  - id: load-variables
    title: initializare_diacritice sets the eight variables
    points: 1
    needs: [define-stores-slot]
    steps:
      - *loaded
      - expect: {memory: {a1: [0], a2: [1], i1: [2], s1: [3], t1: [4], L1: [5], L2: [6], L3: [7]}}
    hint:
      - They are global variables. A local one of the same name would hide its global.
      - Each call must be given the address of the variable that belongs to its glyph.

  - id: show
    title: afisare_diacritice shows a glyph in a cell
    points: 2
    vary: {slot: {number: [1, 7]}, top: {number: [3, 24]}, bottom: {number: [3, 24]}}
    steps:
      - *start
      - call: [afisare_diacritice, $slot, 2, $bottom]
      - *pause
      - call: [afisare_diacritice, 0, 1, $top]
      - *pause
      - call: [afisare_diacritice, $slot, 1, $(top - 1)]
      - expect:
          screen: ["$(spaces(top - 2))$(char(slot))\b", "$(spaces(bottom - 1))$(char(slot))"]
    hint:
      - What is the character code of the glyph in slot 3?
      - Slot 0 is a glyph like the others, but a C string cannot hold its number.

  - id: demonstration
    title: The demonstration fills both rows
    points: 3
    needs: [load-glyphs, show]
    steps:
      - *loaded
      - *demonstration
      - expect:
          screens:
            - &shown [" **SCRIERE DIACRITICE** ", "iată!▕░▒█ ?ăȃîșț▒░▕\xF3\xE0\xE2\xE8\xE9"]
          legend: *dots
          each_for: 10 ms
      # A main may go on to show something else.
      - expect: {unless_main: true, screen: *shown, legend: *dots, time: {at_most: 5 s}}
    hint:
      - Go through the table column by column. Row 1 starts with a space.
      - If row 2 stops early, look at the code of the first character that is missing.
      - Glyph 0 ends a string, so that row cannot be sent as one.
      - The screen must stay. Does anything clear it or write over it afterwards?

  - id: timing-never-busy
    title: No function sends anything while the display is busy
    points: 2
    needs: [define, load-glyphs, show]
    rules: *strict
    steps:
      - *loaded
      - call: [scrie_diacritice_in_CGRAM, *mL1, 2, [0xFF]]
      - expect: {transfers: {any_order: [data]}}
      - *pause
      - call: [afisare_diacritice, 2, 1, 5]
      - *pause
      - call: [afisare_diacritice, 0, 2, 5]
    hint:
      - A row of a glyph takes the display as long as a character does, and so does the last row.
      - The check starts with your initializare_LCD. Does hcs12-driver still pass?

  - id: bar
    title: afisare_bara_LCD draws five steps a cell
    points: 2
    extra: true
    needs: [define]
    rules: *strict
    vary: {cells: {number: [2, 20]}, tips: {is: " ▕░▒▓"}, full: {is: "█"}}
    steps:
      - *loaded
      - for: {dots: [0, 4]}
        each:
          - call: [afisare_bara_LCD, 1, $(5 * cells + dots)]
          - expect:
              screen: ["$(spaces(23 - cells))$(slice(tips, dots, 1))$(repeat(full, cells))", ""]
              legend: *dots
          - *pause
    hint:
      - Work out on paper how many cells are full, and how many dots are left for the next one.
      - One of the four partly filled cells is in no slot yet.

  - id: bar-two-rows
    title: Two bars grow and shrink without disturbing each other
    points: 1
    extra: true
    needs: [bar]
    rules: *strict
    vary:
      long: {number: [12, 22]}
      short: {number: [1, 10]}
      tips: {is: " ▕░▒▓"}
      full: {is: "█"}
    steps:
      - *loaded
      - call: [afisare_bara_LCD, 1, $(5 * long + 2)]
      - *pause
      - call: [afisare_bara_LCD, 2, $(5 * long + 3)]
      - expect:
          screen:
            - "$(spaces(23 - long))░$(repeat(full, long))"
            - "$(spaces(23 - long))▒$(repeat(full, long))"
          legend: *dots
      - *pause
      - call: [afisare_bara_LCD, 1, $(5 * short + 4)]
      - expect:
          screen:
            - "$(spaces(23 - short))▓$(repeat(full, short))"
            - "$(spaces(23 - long))▒$(repeat(full, long))"
          legend: *dots
      - *pause
      # Four columns have no slot of their own, so they meet each of the other tips.
      - for: {dots: [1, 2]}
        each:
          - call: [afisare_bara_LCD, 2, $(5 * short + dots)]
          - expect:
              screen:
                - "$(spaces(23 - short))▓$(repeat(full, short))"
                - "$(spaces(23 - short))$(slice(tips, dots, 1))$(repeat(full, short))"
              legend: *dots
              cgram: {0: *ma1, 1: *ma2, 2: *mi1, 3: *ms1, 4: *mt1}
          - *pause
    hint:
      - Loading a slot changes every cell that shows it, in both rows.
      - A bar that shrinks leaves cells behind. The letters in slots 0 to 4 must stay.

  - id: utf8
    title: afisare_text_UTF8 shows Romanian letters
    points: 2
    extra: true
    needs: [define]
    rules: *strict
    vary: {word: {text: 4}, column: {number: [2, 10]}}
    steps:
      - *cleared
      - call: [afisare_text_UTF8, {utf8: "țară $word în"}, 1, $column]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "Și până $word"}, 2, 1]
      - expect:
          screen: ["$(spaces(column - 1))țară $word în", "Și pȃnă $word"]
          legend: *dots
    hint:
      - Each of these letters is two bytes in the string, and one cell on the glass.
      - A plain char is signed here. Can it ever equal 0xC4?
      - Where is the address counter just after you have loaded a slot?

  - id: utf8-slots-full
    title: With eight letters on the screen, a ninth is shown plain
    points: 1
    extra: true
    needs: [utf8]
    rules: *strict
    vary: {column: {number: [1, 12]}}
    steps:
      - *cleared
      - call: [afisare_text_UTF8, {utf8: "ăăĂââÂîÎșȘ"}, 1, $column]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "țȚșă"}, 2, $column]
      - expect:
          screen: ["$(spaces(column - 1))ăăĂȃȃÂîÎșȘ", "$(spaces(column - 1))tTșă"]
          legend: *dots
    hint:
      - A letter needs one slot however often it comes, and keeps it while any cell shows it.
      - Look for the letter among the loaded slots first. What does the lab text ask for when none is free?

  - id: utf8-reuse
    title: A slot is used again once its letter has left the screen
    points: 2
    extra: true
    needs: [utf8-slots-full]
    rules: *strict
    vary: {gone: {number: [1, 6]}, eight: {is: "ăĂȃÂîÎșȘ"}}
    steps:
      - *cleared
      - call: [afisare_text_UTF8, {utf8: "ăĂâÂîÎșȘ ă"}, 1, 1]
      - *pause
      # This leaves the other ă on the screen, so only the next call frees a slot.
      - call: [afisare_text_UTF8, "-", 1, 10]
      - *pause
      - call: [afisare_text_UTF8, "-", 1, $(gone + 1)]
      - *pause
      - call: [afisare_text_UTF8, {utf8: "Ț"}, 2, 3]
      - expect:
          screen: ["$(slice(eight, 0, gone))-$(slice(eight, gone + 1, 7 - gone)) -", "  Ț"]
          legend: *dots
    hint:
      - What must you remember to know whether a slot is on the screen?
      - The oldest slot need not be the free one, and a letter may be in more than one cell.
