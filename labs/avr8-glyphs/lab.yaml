format: 1
title: Your own glyphs, and reading back
board: avr8
follows: avr8-text

functions:
  defchLCD: {takes: [u8, pointer]}
  getchLCD: {takes: [u8, u8], returns: u8}
  scrollLCD: {}

shared:
  start: &start {call: sysinit, limit: 4 s}
  # Text that the driver has not seen. The counter ends where sysinit left it, because a driver
  # may keep the cursor's position in a variable.
  filled: &filled
    - *start
    - display: {send: [0x80, "$(slice(text, 0, 16))", 0xC0, "$(slice(text, 16, 16))", 0x80]}

checks:
  - id: define
    title: defchLCD stores a glyph's eight rows
    points: 2
    vary: {glyph: {number: [1, 7]}, rows: {bytes: 8, range: [1, 31]}}
    steps:
      - *start
      - call: [defchLCD, $glyph, $rows]
      - expect: {cgram: {$glyph: $rows}}
    hint:
      - Data goes to whichever RAM had its address set last.
      - A glyph takes eight bytes of CGRAM, so its code is not its address.

  - id: define-keeps-cursor
    title: Text carries on after defchLCD where it left off
    points: 2
    needs: [define]
    vary:
      glyph: {number: [1, 7]}
      rows: {bytes: 8, range: [1, 31]}
      column: {number: [2, 10]}
      letters: {text: 2}
    steps:
      - *start
      - call: [gotoLC, 2, $column]
      - call: [putchLCD, "$(code(letters, 0))"]
      - call: [defchLCD, $glyph, $rows]
      - call: [putchLCD, "$(code(letters, 1))"]
      - call: [putchLCD, $glyph]
      - expect:
          screen: ["", "$(spaces(column - 1))$letters♥"]
          legend: {"♥": $rows}
          cursor: [2, $(column + 3)]
      # The same in row 1, straight after gotoLC and straight before it.
      - call: [gotoLC, 1, 15]
      - call: [defchLCD, $glyph, $rows]
      - call: [putchLCD, $glyph]
      - call: [defchLCD, $glyph, $rows]
      - call: [gotoLC, 2, 1]
      - expect:
          screen: ["$(spaces(14))♥", "$(spaces(column - 1))$letters♥"]
          legend: {"♥": $rows}
          cursor: [2, 1]
    hint:
      - The display has one address counter for both RAMs. Where does it point after the eighth row?
      - Find out where the cursor is before you move the counter.

  - id: define-all-eight
    title: All eight glyphs can be defined, with blank rows too
    points: 1
    needs: [define]
    vary: {dots: {number: [1, 20]}}
    steps:
      - *start
      # Downwards, so that a ninth byte would spoil a glyph that is already there.
      - for: {n: [0, 7]}
        each:
          - call: [defchLCD, $(7 - n), [$(dots + n), 0, 31, $(n + 1), 0, 21, 10, $(31 - n)]]
      - for: {n: [0, 7]}
        each:
          - expect: {cgram: {$(7 - n): [$(dots + n), 0, 31, $(n + 1), 0, 21, 10, $(31 - n)]}}
      # A glyph can be defined again, and those below it stay as they are.
      - call: [defchLCD, 7, [0, 31, 0, 0, 31, 0, 0, 0]]
      - expect: {cgram: {7: [0, 31, 0, 0, 31, 0, 0, 0]}}
      - for: {n: [1, 7]}
        each:
          - expect: {cgram: {$(7 - n): [$(dots + n), 0, 31, $(n + 1), 0, 21, 10, $(31 - n)]}}
    hint:
      - The codes are 0 to 7, and each glyph has exactly eight rows.
      - A row with no dots is a zero byte. The rows are not a string.
      - A glyph may be defined again. All eight new rows must replace the old ones.

  - id: read-back
    title: getchLCD reads a character from the display
    points: 2
    vary: {text: {text: 32}, top: {number: [2, 15]}, bottom: {number: [2, 15]}}
    steps:
      - *filled
      - call: [getchLCD, 1, $top]
      - expect: {returns: "$(code(text, top - 1))"}
      - call: [getchLCD, 2, $bottom]
      - expect: {returns: "$(code(text, bottom + 15))"}
      - expect: {screen: ["$(slice(text, 0, 16))", "$(slice(text, 16, 16))"]}
    hint:
      - A read of the data register gives the byte at the address that was set last.
      - The display needs time to fetch that byte, as for any instruction.

  - id: read-keeps-cursor
    title: Text carries on after getchLCD where it left off
    points: 1
    needs: [read-back]
    vary: {column: {number: [2, 12]}, letters: {text: 4}}
    steps:
      - *start
      - call: [gotoLC, 2, $column]
      - call: [putchLCD, "$(code(letters, 0))"]
      - call: [getchLCD, 2, $column]
      - expect: {returns: "$(code(letters, 0))"}
      # Near the end of a row, so that a position in a variable would wrap too soon if it moved.
      - call: [getchLCD, 1, 15]
      - for: {i: [1, 3]}
        each:
          - call: [putchLCD, "$(code(letters, i))"]
      - expect: {screen: ["", "$(spaces(column - 1))$letters"], cursor: [2, $(column + 4)]}
      # The same in row 1, straight after gotoLC and straight before it.
      - call: [gotoLC, 1, 15]
      - call: [getchLCD, 2, $column]
      - expect: {returns: "$(code(letters, 0))", cursor: [1, 15]}
      - call: [gotoLC, 2, 1]
    hint:
      - Reading borrows the address counter just as defining a glyph does.
      - A read moves the counter too. What must you know before you set the address, to undo that afterwards?
      - If you keep the position in a variable, that must be as it was too.

  - id: scroll
    title: scrollLCD moves row 2 up and blanks it
    points: 3
    needs: [read-back]
    vary: {text: {text: 32}}
    steps:
      - *filled
      - call: scrollLCD
      - expect: {screen: ["$(slice(text, 16, 16))", ""]}
    hint:
      - No instruction moves text from row to row. You must read it and write it again.
      - A read straight after a write gives an old byte, unless an address is set between them.

  - id: scroll-cursor
    title: After scrollLCD, text starts a new row 2
    points: 1
    needs: [scroll]
    vary: {first: {text: [9, 12]}, second: {text: [4, 8]}, third: {text: 15}, column: {number: [2, 15]}}
    steps:
      - *start
      - call: [gotoLC, 2, 1]
      - call: [putsLCD, $first]
      - call: scrollLCD
      - expect: {cursor: [2, 1]}
      - call: [putsLCD, $second]
      - call: [gotoLC, 1, $column]
      - call: scrollLCD
      - call: [putsLCD, $third]
      - expect: {screen: [$second, $third], cursor: [2, 16]}
    hint:
      - Where is the cursor after your last write? The wrap in putchLCD may have moved it.
      - The lab text says where the cursor must end. Which step has to come last to make sure of that?

  - id: scroll-glyphs
    title: scrollLCD carries glyphs up too, code 0 among them
    points: 1
    needs: [scroll]
    vary:
      text: {text: 6}
      glyph: {number: [1, 7]}
      codes: {is: [0, $glyph, 0xDF, 8, 10, 13, 0x7F, 0x80, 0xFF, 0]}
    steps:
      - *start
      - display: {send: [0xC0, "$(slice(text, 0, 3))", {data: $codes}, "$(slice(text, 3, 3))", 0x80]}
      - call: scrollLCD
      - expect:
          ddram: {0x00: "$(slice(text, 0, 3))", 0x03: $codes, 0x0D: "$(slice(text, 3, 3))"}
    hint:
      - To the display 0 is a character like any other. What is it to putsLCD?
      - Glyph 0 ends a string. Copy a row by its length, and do not look for its end.
