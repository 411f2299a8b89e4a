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
  - id: cursor-every-cell
    title: pozitionare_cursor reaches all 48 cells
    points: 1
    needs: [cursor-second-row]
    steps:
      - *start
      - mark: start
      - for: {column: [1, 24]}
        each:
          - call: [pozitionare_cursor, 2, $column]
          - expect: {cursor: [2, $column]}
          - *pause
          - call: [pozitionare_cursor, 1, $column]
          - expect: {cursor: [1, $column]}
          - *pause
      - expect: {since: start, transfers: {never: [data, clear]}, mode: {shift: 0}}
    hint: Columns 1 and 24 are on the glass. Moving the cursor must not change the text.

  - id: cursor-large-numbers
    title: pozitionare_cursor takes numbers up to 255
    points: 1
    needs: [cursor-second-row, cursor-past-the-end, cursor-bad-row]
    vary:
      # Numbers that wrap round to a cell on the glass, or are negative in a plain char.
      columns: {is: "\x19\x28\x29\x40\x41\x7F\x80\x81\xBF\xC1\xFF"}
      rows: {is: "\x00\x03\x04\x05\x41\x7F\x80\x81\x82\xC1\xFF"}
    steps:
      - *start
      - mark: start
      - for: {i: [0, $(length(columns) - 1)]}
        each:
          - call: [pozitionare_cursor, 1, "$(code(columns, i))"]
          - expect: {cursor: [1, 24]}
          - *pause
          - call: [pozitionare_cursor, 2, "$(code(columns, i))"]
          - expect: {cursor: [2, 24]}
          - *pause
      - call: [pozitionare_cursor, 2, 7]
      - *pause
      - for: {i: [0, $(length(rows) - 1)]}
        each:
          - call: [pozitionare_cursor, "$(code(rows, i))", 1]
          - expect: {cursor: [2, 7]}
          - *pause
      - call: [pozitionare_cursor, 3, 25]
      - expect: {cursor: [2, 7], since: start, transfers: {never: [data, clear]}}
    hint: Test the row and the column themselves, before you calculate with them. Is a char signed here?

  - id: string-edges
    title: Text may be empty, hold codes above 127, and reach the last cell
    points: 1
    needs: [string, message, character, special]
    vary:
      text: {text: 24}
      odd: {is: "%d%%\x01\x7F\x80\xDF\xFF "}
      row: {is: "$odd$(slice(text, 0, 14))"}
      # Columns 2 to 23 of each row, when the strings are done.
      top: {is: "$(slice(row, 1, 22))"}
      bottom: {is: "$(slice(text, 1, 6))$odd$(slice(text, 17, 6))"}
    steps:
      - *start
      # The rest of a row may be blanked or left, so an empty string only meets a blank row.
      - call: [afisare_mesaj, "", $row]
      - expect: {screen: ["", $row]}
      - *pause
      - call: [afisare_mesaj, "x", $(spaces(24))]
      - expect: {screen: ["x", ""]}
      - *pause
      - call: [afisare_mesaj, $row, ""]
      - expect: {screen: [$row, ""]}
      - *pause
      - call: [pozitionare_cursor, 2, 1]
      - *pause
      - call: [trimite_sir_caractere_LCD, $text]
      - expect: {screen: [$row, $text]}
      - *pause
      # A string in the middle of a row leaves the text on both sides of it.
      - call: [pozitionare_cursor, 2, 8]
      - *pause
      - call: [trimite_sir_caractere_LCD, ""]
      - expect: {screen: [$row, $text], cursor: [2, 8]}
      - *pause
      - call: [trimite_sir_caractere_LCD, $odd]
      - expect:
          screen: [$row, "$(slice(text, 0, 7))$odd$(slice(text, 17, 7))"]
          cursor: [2, 18]
      - *pause
      # Each of the two functions for one cell writes the four corners.
      - call: [afisare_un_caracter_LCD, 0xFF, 2, 1]
      - *pause
      - call: [afisare_un_caracter_LCD, " ", 1, 1]
      - *pause
      - call: [afisare_un_caracter_LCD, "}", 2, 24]
      - *pause
      - call: [afisare_un_caracter_LCD, 0xDF, 1, 24]
      - expect: {screen: [" $top\xDF", "\xFF$bottom}"]}
      - *pause
      - call: [afisare_caracter_special_ASCII, 0xFE, 2, 1]
      - *pause
      - call: [afisare_caracter_special_ASCII, 0xDF, 1, 1]
      - *pause
      - call: [afisare_caracter_special_ASCII, 0x7E, 2, 24]
      - *pause
      - call: [afisare_caracter_special_ASCII, 0xFF, 1, 24]
      - expect: {screen: ["\xDF$top\xFF", "\xFE$bottom\x7E"]}
    hint: Only a zero byte ends a string, and it may be the first byte. Is a char signed here? Try columns 1 and 24.
