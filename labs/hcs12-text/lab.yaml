format: 1
title: Text on two rows of 24
board: hcs12
follows: hcs12-driver

functions:
  pozitionare_cursor: {takes: [u8, u8]}
  trimite_sir_caractere_LCD: {takes: [pointer]}
  afisare_mesaj: {takes: [pointer, pointer]}
  afisare_un_caracter_LCD: {takes: [char, u8, u8]}
  afisare_caracter_special_ASCII: {takes: [u8, u8, u8]}

# The checks of the glass leave being early to timing-never-busy.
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

checks:
  - id: cursor-first-row
    title: pozitionare_cursor moves the cursor along row 1
    points: 2
    vary: {far: {number: [17, 23]}, near: {number: [2, 16]}}
    steps:
      - *start
      - call: [pozitionare_cursor, 1, $far]
      - expect: {cursor: [1, $far]}
      - *pause
      - call: [pozitionare_cursor, 1, $near]
      - expect: {cursor: [1, $near]}
    hint:
      - The cursor is the address counter, and one instruction sets it.
      - Columns count from 1. What do addresses count from?

  - id: cursor-second-row
    title: pozitionare_cursor moves the cursor to row 2
    points: 2
    needs: [cursor-first-row]
    vary: {column: {number: [2, 23]}}
    steps:
      - *start
      - call: [pozitionare_cursor, 2, $column]
      - expect: {cursor: [2, $column]}
    hint:
      - Row 2 does not start where row 1 ends. Look at the address map.
      - The addresses in the map are hexadecimal.

  - id: cursor-past-the-end
    title: A column above 24 becomes 24
    points: 1
    needs: [cursor-first-row]
    vary: {column: {number: [26, 40]}}
    steps:
      - *start
      - call: [pozitionare_cursor, 1, 25]
      - expect: {cursor: [1, 24]}
      - *pause
      - call: [pozitionare_cursor, 1, 2]
      - *pause
      - call: [pozitionare_cursor, 1, $column]
      - expect: {cursor: [1, 24]}
    hint:
      - The cursor still moves, but no further than the glass goes.
      - Deal with a column that is too large before you turn it into an address. Try it on both rows.

  - id: cursor-bad-row
    title: A row other than 1 or 2 does nothing
    points: 1
    needs: [cursor-first-row]
    vary: {column: {number: [5, 20]}}
    steps:
      - *start
      - call: [pozitionare_cursor, 1, $column]
      - *pause
      - call: [pozitionare_cursor, 3, 2]
      - expect: {cursor: [1, $column]}
      - *pause
      - call: [pozitionare_cursor, 0, 2]
      - expect: {cursor: [1, $column]}
    hint:
      - A row that is not 1 need not be 2.
      - What does step 1 say about other rows? Follow your code with row 0 and with row 3.

  - id: string
    title: trimite_sir_caractere_LCD shows a string at the cursor
    points: 3
    vary: {first: {text: [3, 8]}, second: {text: [3, 8]}}
    steps:
      - *start
      - call: [trimite_sir_caractere_LCD, "$first "]
      - *pause
      - call: [trimite_sir_caractere_LCD, $second]
      - expect:
          screen: ["$first $second", ""]
          cursor: [1, $(length(first) + length(second) + 2)]
    hint:
      - A string ends at a zero byte, which is not part of the text.
      - Each character takes the display a while. Who waits for it?

  - id: message
    title: afisare_mesaj shows one string on each row
    points: 3
    needs: [string, cursor-second-row]
    vary: {top: {text: [8, 20]}, bottom: {text: [8, 20]}}
    steps:
      - *start
      - call: [afisare_mesaj, $top, $bottom]
      - expect: {screen: [$top, $bottom]}
    hint:
      - You already have a function for each part of this.
      - If the start of a row is missing, look at what was sent just before it, and how long that takes.

  - id: message-again
    title: afisare_mesaj starts at column 1 wherever the cursor was
    points: 1
    needs: [message]
    vary: {old: {text: 5}, text: {text: 48}}
    steps:
      - *start
      - call: [afisare_mesaj, $old, $old]
      - *pause
      - call: [afisare_mesaj, "$(slice(text, 0, 24))", "$(slice(text, 24, 24))"]
      - expect: {screen: ["$(slice(text, 0, 24))", "$(slice(text, 24, 24))"]}
    hint:
      - Where did the first message leave the cursor?
      - Each row needs its own address, the first one too. Do you set both on every call?

  - id: character
    title: afisare_un_caracter_LCD shows a character in a cell
    points: 2
    needs: [cursor-second-row]
    vary: {letters: {text: 4}, top: {number: [3, 24]}, bottom: {number: [3, 22]}}
    steps:
      - *start
      - call: [afisare_un_caracter_LCD, "$(code(letters, 0))", 2, $bottom]
      - *pause
      - call: [afisare_un_caracter_LCD, "$(code(letters, 3))", 1, $top]
      - *pause
      # The last one goes between two others, which must stay.
      - call: [afisare_un_caracter_LCD, "$(code(letters, 2))", 2, $(bottom + 2)]
      - *pause
      - call: [afisare_un_caracter_LCD, "$(code(letters, 1))", 2, $(bottom + 1)]
      - expect:
          screen:
            - "$(spaces(top - 1))$(slice(letters, 3, 1))"
            - "$(spaces(bottom - 1))$(slice(letters, 0, 3))"
    hint:
      - This takes two transfers. Mind their order, and the time that the first one takes.
      - The cursor must be in place before the character goes. Are the row and the column the right way round?

  - id: special
    title: afisare_caracter_special_ASCII shows a character of the ROM
    points: 2
    needs: [cursor-second-row]
    vary:
      first: {one_of: [0xDF, 0xE0, 0xE2, 0xE3, 0xE4, 0xE8]}
      second: {one_of: [0xF2, 0xF3, 0xF4, 0xF6, 0xF7, 0xFF]}
      top: {number: [3, 24]}
      bottom: {number: [3, 24]}
    steps:
      - *start
      - call: [afisare_caracter_special_ASCII, $first, 2, $bottom]
      - *pause
      - call: [afisare_caracter_special_ASCII, $second, 1, $top]
      - *pause
      - call: [afisare_caracter_special_ASCII, $first, 1, $(top - 1)]
      - expect:
          screen:
            - "$(spaces(top - 2))$(char(first))$(char(second))"
            - "$(spaces(bottom - 1))$(char(first))"
    hint:
      - In spite of the function's name, these codes are not ASCII. They use all eight bits.
      - A plain char is signed here. Does your code compare or mask the value on its way to the display?

  - id: timing-never-busy
    title: No function sends anything while the display is busy
    points: 3
    needs: [string, message, character, special]
    rules: {write-while-busy: error}
    vary: {text: {text: 7}}
    steps:
      - *start
      - for: {row: [1, 2]}
        each:
          # A new text each time, because a driver need not send what the glass already shows.
          - call: [afisare_mesaj, "$(slice(text, row - 1, 6))", $text]
          - expect: {transfers: {any_order: [data]}}
          - *pause
          - call: [pozitionare_cursor, $row, 8]
          - *pause
          - call: [trimite_sir_caractere_LCD, $text]
          - *pause
          - call: [afisare_un_caracter_LCD, "x", $row, 20]
          - *pause
          - call: [afisare_caracter_special_ASCII, 0xDF, $row, 24]
          - *pause
    hint:
      - The display drops a transfer that comes too soon, even if the glass looks right without it.
      - The check starts with your initializare_LCD. Does hcs12-driver still pass?
