format: 1
title: Text and the cursor
board: avr8
follows: avr8-bus

functions:
  putchLCD: {takes: [char]}
  putsLCD: {takes: [pointer]}
  clrLCD: {}
  gotoLC: {takes: [u8, u8]}

shared:
  start: &start {call: sysinit, limit: 4 s}

checks:
  - id: putch
    title: putchLCD shows characters one after another
    points: 2
    vary: {letters: {text: 3}}
    steps:
      - *start
      - for: {i: [0, 2]}
        each:
          - call: [putchLCD, "$(code(letters, i))"]
      - expect: {screen: [$letters, ""], cursor: [1, 4]}
    hint:
      - Which register takes a character, and is the display ready for it?
      - The check calls your sysinit first. Does avr8-bus still pass?

  - id: puts
    title: putsLCD shows a string
    points: 2
    needs: [putch]
    vary: {first: {text: [3, 6]}, second: {text: [3, 6]}}
    steps:
      - *start
      - call: [putsLCD, "$first "]
      - call: [putsLCD, $second]
      - expect:
          screen: ["$first $second", ""]
          cursor: [1, $(length(first) + length(second) + 2)]
    hint:
      - You already have a function that shows one character.
      - A string ends at a zero byte, which is not part of the text.

  - id: clear
    title: clrLCD blanks both rows
    points: 2
    # Mistakes in putchLCD and gotoLC, and in who waits, are left to their own checks.
    rules: {write-while-busy: "off", invalid-address: "off"}
    vary: {letters: {text: 4}, column: {number: [2, 15]}}
    steps:
      - *start
      # The driver writes the four corners itself, because it may keep a copy of the screen.
      - for: {n: [0, 3]}
        each:
          - call: [gotoLC, $(1 + n / 2), $(1 + n % 2 * 15)]
          - call: [putchLCD, "$(code(letters, n))"]
      - call: [gotoLC, 2, $column]
      # The same again without the driver, for one whose putchLCD or gotoLC is still empty.
      - display:
          send:
            - for: {n: [0, 3]}
              each: [$(0x80 + n / 2 * 0x40 + n % 2 * 15), "$(slice(letters, n, 1))"]
            - $(0xC0 + column - 1)
      - call: clrLCD
      - expect: {screen: ["", ""], cursor: [1, 1], mode: {display: true}}
    hint:
      - One instruction does all of it. Return Home moves the cursor but leaves the text.
      - Find it in the table of instructions in avr8-bus. Which register takes it, and is the display ready?

  - id: clear-then-write
    title: Text can come straight before and after clrLCD
    points: 1
    needs: [putch, clear]
    vary: {letters: {text: 3}}
    steps:
      - *start
      - call: clrLCD
      - call: [putchLCD, "$(code(letters, 0))"]
      - call: [putchLCD, "$(code(letters, 1))"]
      - call: clrLCD
      - call: clrLCD
      - call: [putchLCD, "$(code(letters, 2))"]
      - expect: {screen: ["$(slice(letters, 2, 1))", ""], cursor: [1, 2]}
    hint:
      - Clear Display takes about forty times as long as a character.
      - Every function must keep to the same rule about who waits, the writer or the next one.

  - id: goto-first-row
    title: gotoLC moves the cursor along row 1
    points: 1
    vary: {far: {number: [9, 15]}, near: {number: [2, 8]}}
    steps:
      - *start
      - call: [gotoLC, 1, $far]
      - expect: {cursor: [1, $far]}
      - call: [gotoLC, 1, $near]
      - expect: {cursor: [1, $near]}
    hint:
      - The cursor is the address counter, and one instruction sets it.
      - Columns count from 1. What do addresses count from?

  - id: goto-second-row
    title: gotoLC moves the cursor to row 2
    points: 2
    needs: [goto-first-row]
    vary: {column: {number: [2, 15]}}
    steps:
      - *start
      - call: [gotoLC, 2, $column]
      - expect: {cursor: [2, $column]}
    hint:
      - Row 2 does not start where row 1 ends. Look at the address map.
      - The addresses in the map are hexadecimal.

  - id: goto-then-write
    title: Text goes where gotoLC put the cursor
    points: 1
    needs: [putch, goto-second-row]
    vary: {letters: {text: 2}, top: {number: [2, 15]}, bottom: {number: [2, 15]}}
    steps:
      - *start
      - call: [gotoLC, 2, $bottom]
      - call: [putchLCD, "$(code(letters, 0))"]
      - call: [gotoLC, 1, $top]
      - call: [putchLCD, "$(code(letters, 1))"]
      - expect:
          screen:
            - "$(spaces(top - 1))$(slice(letters, 1, 1))"
            - "$(spaces(bottom - 1))$(slice(letters, 0, 1))"
          cursor: [1, $(top + 1)]
      # Only the waits between these calls are judged.
      - call: [gotoLC, 2, $top]
      - call: clrLCD
      - call: [gotoLC, 2, $bottom]
    hint:
      - Setting an address is an instruction like any other. The display must be ready for it.
      - Follow a character, a gotoLC and another character. Is there a wait between each pair of transfers?
      - Do the same for a gotoLC, a clrLCD and another gotoLC.

  - id: goto-off-glass
    title: gotoLC ignores a position off the glass
    points: 1
    needs: [goto-first-row]
    vary: {column: {number: [5, 12]}}
    steps:
      - *start
      - call: [gotoLC, 1, $column]
      - call: [gotoLC, 3, 2]
      - expect: {cursor: [1, $column]}
      - call: [gotoLC, 0, 2]
      - expect: {cursor: [1, $column]}
      - call: [gotoLC, 1, 17]
      - expect: {cursor: [1, $column]}
      - call: [gotoLC, 2, 0]
      - expect: {cursor: [1, $column]}
    hint:
      - There are four ways to be off the glass. In each of them the cursor stays where it is.
      - Try 0, and one more than the largest value, for each argument. Test before you send anything.

  - id: wrap-down
    title: Text runs on from row 1 to row 2
    points: 2
    extra: true
    needs: [putch, puts]
    vary: {text: {text: [19, 28]}}
    steps:
      - *start
      - call: [putsLCD, "$(slice(text, 0, 15))"]
      - call: [putchLCD, "$(code(text, 15))"]
      - call: [putchLCD, "$(code(text, 16))"]
      - call: [putsLCD, "$(slice(text, 17, length(text) - 17))"]
      - expect:
          screen: ["$(slice(text, 0, 16))", "$(slice(text, 16, length(text) - 16))"]
          cursor: [2, $(length(text) - 15)]
    hint:
      - What does the address counter hold after a character has gone into column 16? The wrap belongs in putchLCD.
      - The address in the status register is still the old one when BF falls. See tADD.

  - id: wrap-up
    title: Text runs on from row 2 to row 1
    points: 1
    extra: true
    needs: [putch, goto-second-row]
    vary: {text: {text: 5}}
    steps:
      - *start
      - call: [gotoLC, 2, 14]
      - for: {i: [0, 4]}
        each:
          - call: [putchLCD, "$(code(text, i))"]
      - expect:
          screen: ["$(slice(text, 3, 2))", "$(spaces(13))$(slice(text, 0, 3))"]
          cursor: [1, 3]
    hint:
      - The wrap belongs in putchLCD, and row 2 has an end too.
      - The address in the status register is still the old one when BF falls. See tADD.

  - id: wrap-slow-display
    title: The wrap also works on the slowest display
    points: 1
    extra: true
    needs: [puts, goto-first-row, wrap-down]
    vary: {text: {text: 42}}
    steps:
      - *start
      # Each oscillator makes BF fall at another point of the polling loop, so luck cannot last.
      - for: {n: [0, 9]}
        each:
          - display: {oscillator_khz: $(190 + 2 * n)}
          - call: [gotoLC, 1, 15]
          - call: [putsLCD, "$(slice(text, 4 * n, 4))"]
          - expect:
              screen: ["$(spaces(14))$(slice(text, 4 * n, 2))", "$(slice(text, 4 * n + 2, 2))"]
      - display: {oscillator_khz: 190}
      - call: clrLCD
      - call: [gotoLC, 1, 15]
      - call: [putchLCD, " "]
      - call: [putchLCD, "$(code(text, 40))"]
      - call: [putchLCD, "$(code(text, 41))"]
      - expect: {ddram: {0x0F: "$(slice(text, 40, 1))", 0x40: "$(slice(text, 41, 1))"}}
    hint:
      - This display runs at about 190 kHz, so every time in the datasheet is longer.
      - The status read that first shows BF = 0 still holds the old address. How long is tADD here?
      - putsLCD must wrap just as putchLCD does, and a fixed wait after Clear Display must be longer too.
