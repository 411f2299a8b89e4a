shared:
  start: &start {call: sysinit, limit: 4 s}

checks:
  - id: puts-edges
    title: putchLCD and putsLCD take every code, an empty string and a whole row
    points: 1
    needs: [puts]
    vary:
      letters: {text: 2}
      code: {number: [0xE0, 0xFD]}
      # Codes that other devices obey, and those at the edges of a char.
      edges: {is: "\x01\x07\b\t\n\f\r\x1B\x1F\x7F\x80\xFF"}
    steps:
      - *start
      - call: [putsLCD, ""]
      - expect: {screen: ["", ""], cursor: [1, 1]}
      - call: [putsLCD, "%$(char(code))$letters$edges"]
      - expect: {ddram: {0x00: "%$(char(code))$letters$edges", 0x40: $(spaces(16))}}
      # From here on the bus is judged, so that a wrong address from gotoLC costs nothing more.
      - call: [gotoLC, 1, 1]
      - mark: moved
      - call: [putsLCD, " "]
      - call: [putchLCD, 0]
      - for: {i: [0, 11]}
        each:
          - call: [putchLCD, "$(code(edges, i))"]
      - call: [putsLCD, "~"]
      - expect: {since: moved, transfers: {in_order: [{data: " "}, {data: 0}, {data: $edges}, {data: "~"}]}}
    hint:
      - Only a zero byte ends a string, and it may be the first byte. Every other byte is shown.
      - putchLCD passes on every code as it is, 0 and '\n' too.
      - putsLCD must keep to the same rule about who waits as your other functions.

  - id: goto-every-cell
    title: gotoLC reaches all 32 cells
    points: 1
    needs: [goto-second-row]
    vary: {letter: {text: 1}}
    steps:
      - *start
      # A letter that must stay. It is sent again for a driver whose putchLCD does not work yet.
      - call: [putchLCD, $letter]
      - display: {send: [0x80, $letter]}
      - for: {column: [1, 16]}
        each:
          - call: [gotoLC, 2, $column]
          - expect: {cursor: [2, $column]}
          - call: [gotoLC, 1, $column]
          - expect: {cursor: [1, $column]}
      - expect: {ddram: {0x00: $letter, 0x40: $(spaces(16))}}
    hint: Columns 1 and 16 are on the glass, and gotoLC leaves the text as it is.

  - id: goto-far-off-glass
    title: gotoLC ignores large numbers too
    points: 1
    needs: [goto-second-row, goto-off-glass]
    vary:
      column: {number: [5, 12]}
      lines: {is: [2, 1, 1, 2, 1, 2, 1, 4, 5, 128, 255, 255]}
      columns: {is: [17, 0, 33, 40, 128, 255, 18, 1, 16, 2, 3, 255]}
    steps:
      - *start
      - call: [gotoLC, 2, $column]
      - mark: placed
      # Numbers whose sum or product wraps round to an address on the glass.
      - for: {n: [1, 3]}
        each:
          - call: [gotoLC, 1, $(64 * n + 1)]
          - expect: {cursor: [2, $column]}
          - call: [gotoLC, $(64 * n + 1), 1]
          - expect: {cursor: [2, $column]}
      - for: {i: [0, 11]}
        each:
          - call: [gotoLC, "$(code(lines, i))", "$(code(columns, i))"]
          - expect: {cursor: [2, $column]}
      - expect: {since: placed, transfers: {never: [clear, data]}}
    hint: Test the row and the column themselves, not the address that you work out from them.

  - id: wrap-twice
    title: The wrap keeps working after clrLCD and gotoLC, and in a long text
    points: 1
    extra: true
    needs: [clear-then-write, wrap-down, wrap-up]
    vary: {old: {text: [3, 9]}, text: {text: 260}, more: {text: 6}}
    steps:
      - *start
      - call: [putsLCD, $old]
      - call: clrLCD
      # More characters than eight bits can count.
      - call: [putsLCD, $text]
      - expect:
          screen: ["$(slice(text, 256, 4))$(slice(text, 228, 12))", "$(slice(text, 240, 16))"]
          cursor: [1, 5]
      # A gotoLC that does nothing must not disturb the wrap, before column 16 or after it.
      - call: [gotoLC, 1, 16]
      - call: [gotoLC, 3, 2]
      - call: [putchLCD, "$(code(more, 0))"]
      - call: [gotoLC, 2, 0]
      - call: [putchLCD, "$(code(more, 1))"]
      # A wrap that waits for the next character must be called off by gotoLC, and by clrLCD.
      - call: [gotoLC, 2, 16]
      - call: [putchLCD, "$(code(more, 2))"]
      - call: [gotoLC, 2, 15]
      - call: [putchLCD, "$(code(more, 3))"]
      - expect:
          screen:
            - "$(slice(text, 256, 4))$(slice(text, 228, 11))$(slice(more, 0, 1))"
            - "$(slice(more, 1, 1))$(slice(text, 241, 13))$(slice(more, 3, 1))$(slice(more, 2, 1))"
      - call: [gotoLC, 1, 16]
      - call: [putchLCD, "$(code(more, 4))"]
      - call: clrLCD
      - call: [putchLCD, "$(code(more, 5))"]
      - expect: {screen: ["$(slice(more, 5, 1))", ""], cursor: [1, 2]}
    hint:
      - If you keep the position in a variable, everything that moves the cursor must update it, and nothing else.
      - A string may have more than 255 characters, and the wrap erases nothing.
