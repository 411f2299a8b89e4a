shared:
  start: &start {call: sysinit, limit: 4 s}
  # Where the character after column 16 goes depends on the driver. So a check first writes a letter
  # there. Then it does the same with a call in between, and a space. The space must erase the letter.
  erased: &erased {expect: {ddram: {0x00: $(spaces(40)), 0x40: $(spaces(40))}}}

checks:
  - id: define-bad-code
    title: defchLCD ignores a code above 7
    points: 1
    needs: [define]
    vary: {glyph: {number: [0, 7]}, rows: {bytes: 8, range: [1, 15]}, other: {bytes: 8, range: [16, 31]}}
    steps:
      - *start
      - call: [defchLCD, $glyph, $rows]
      - call: [gotoLC, 2, 5]
      - mark: defined
      - for: {bit: [3, 7]}
        each:
          - call: [defchLCD, $(1 << bit), $other]
      - call: [defchLCD, $(glyph + 8), $other]
      - call: [defchLCD, $(glyph + 224), $other]
      - call: [defchLCD, 255, $other]
      - expect: {since: defined, transfers: {never: [data]}}
      - expect: {cgram: {$glyph: $rows}, cursor: [2, 5]}
    hint:
      - Which instruction does your Set CGRAM Address turn into when the code is 8?
      - Test the code before you send anything, so that the cursor stays where it is.

  - id: read-edges
    title: getchLCD reads the corners, and gives a space off the glass
    points: 1
    needs: [read-back]
    vary:
      text: {text: 80}
      high: {number: [0xA1, 0xFD]}
      codes: {is: [$high, 0, 7, 8, 10, 0x7F, 0x80, 0xFF]}
      lines: {is: [1, 2, 1, 2, 0, 3, 1, 1, 2, 1, 5, 129, 255]}
      columns: {is: [17, 17, 0, 0, 1, 1, 33, 65, 129, 255, 1, 1, 16]}
    steps:
      - *start
      - call: [getchLCD, 2, 16]
      - expect: {returns: 0x20}
      - call: [gotoLC, 1, 7]
      # All of DDRAM is filled, so that no read can give a space by luck.
      - display: {send: [0x80, $text, 0xC0, {data: $codes}, 0x86]}
      - call: [getchLCD, 1, 1]
      - expect: {returns: "$(code(text, 0))"}
      - call: [getchLCD, 1, 16]
      - expect: {returns: "$(code(text, 15))"}
      - call: [getchLCD, 2, 16]
      - expect: {returns: "$(code(text, 55))"}
      - for: {i: [0, 7]}
        each:
          - call: [getchLCD, 2, $(i + 1)]
          - expect: {returns: "$(code(codes, i))"}
      - for: {i: [0, 12]}
        each:
          - call: [getchLCD, "$(code(lines, i))", "$(code(columns, i))"]
          - expect: {returns: 0x20}
      - expect:
          cursor: [1, 7]
          ddram: {0x00: "$(slice(text, 0, 16))", 0x40: $codes, 0x48: "$(slice(text, 48, 8))"}
    hint:
      - gotoLC ignores a position off the glass. What does your getchLCD read then?
      - Every code from 0 to 255 comes back as it is.
      - The cursor must stay where it was, also for a position off the glass.

  - id: define-after-last-column
    title: defchLCD and getchLCD find their way back after a character in column 16
    points: 1
    needs: [define-keeps-cursor, read-keeps-cursor]
    vary: {rows: {bytes: 8, range: [1, 31]}, glyph: {number: [0, 6]}}
    steps:
      - *start
      - for: {line: [1, 2]}
        each:
          - call: [gotoLC, $line, 16]
          - call: [putchLCD, " "]
          - call: [putchLCD, "X"]
          - call: [gotoLC, $line, 16]
          - call: [putchLCD, " "]
          - call: [defchLCD, $(glyph + 1), $rows]
          - call: [defchLCD, $glyph, $rows]
          - call: [putchLCD, " "]
          - *erased
          - expect: {cgram: {$glyph: $rows, $(glyph + 1): $rows}}
      - for: {line: [1, 2]}
        each:
          - call: [gotoLC, $line, 16]
          - call: [putchLCD, " "]
          - call: [putchLCD, "X"]
          - call: [gotoLC, $line, 16]
          - call: [putchLCD, " "]
          - call: [getchLCD, $line, 5]
          - call: [putchLCD, " "]
          - *erased
    hint: Without the wrap the cursor can be in column 17, where gotoLC refuses to go.

  - id: cursor-slow-display
    title: The cursor is kept on the slowest display too
    points: 1
    needs: [define-keeps-cursor, read-keeps-cursor]
    vary: {rows: {bytes: 8, range: [1, 31]}, text: {text: 15}}
    steps:
      - *start
      - call: [putchLCD, "$(code(text, 0))"]
      # Each oscillator makes BF fall at another point of the polling loop, so luck cannot last.
      - for: {n: [0, 6]}
        each:
          - display: {oscillator_khz: $(190 + 3 * n)}
          - call: [putchLCD, "$(code(text, 2 * n + 1))"]
          - call: [defchLCD, $n, $rows]
          - call: [putchLCD, "$(code(text, 2 * n + 2))"]
          - call: [getchLCD, 1, 1]
          - expect: {returns: "$(code(text, 0))"}
      - expect: {screen: [$text, ""], cursor: [1, 16], cgram: {6: $rows}}
    hint: The status read that first shows BF = 0 still holds the old address. See tADD.
