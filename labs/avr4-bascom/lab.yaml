format: 1
title: BASCOM's statements in C
board: avr4
follows: avr4-init

functions:
  lcd_cls: {}
  lcd_chr: {takes: [u8]}
  lcd_text: {takes: [pointer]}
  lcd_number: {takes: [i16]}
  lcd_locate: {takes: [u8, u8]}
  lcd_upperline: {}
  lcd_lowerline: {}
  lcd_home: {takes: [u8]}
  lcd_shiftlcd: {takes: [u8]}
  lcd_shiftcursor: {takes: [u8]}
  lcd_cursor: {takes: [u8, u8]}
  lcd_display: {takes: [u8]}
  program10: {takes: [u16]}

shared:
  start: &start {call: lcd_init, limit: 3 s}
  # Text in both rows, with the cursor after it. The driver writes it, as it may keep the cursor or
  # the screen in variables. Then the display is put into the state that a correct driver has just
  # made, so that a mistake in these two functions does not cost the check that uses them.
  two_rows: &two_rows
    - *start
    - call: [lcd_text, $top]
    - call: [lcd_locate, 2, 1]
    - call: [lcd_text, $bottom]
    - display: {send: [0x01, $top, 0xC0, $bottom]}
  two_rows_rules: &two_rows_rules {invalid-address: "off"}
  # Both checks of program10 begin with this step, so they share one simulation of it.
  program10: &program10 {call: [program10, 3], limit: 40 s}
  every_code: &every_code
    for: {n: [0, 255]}
    each: [["ASCII=$n $(char(n))", ""]]

checks:
  - id: cls
    title: lcd_cls clears the display
    points: 1
    rules: *two_rows_rules
    vary: {top: {text: 16}, bottom: {text: 16}}
    steps:
      - *two_rows
      - call: [lcd_shiftlcd, 0]
      - display: {send: [0x01, $top, 0xC0, $bottom, 0x18]}
      - call: lcd_cls
      - expect: {screen: ["", ""], cursor: [1, 1], mode: {shift: 0}}
    hint:
      - One instruction does all of this. Return Home does only part.
      - What is sent next must not come too soon. How long does that instruction take?

  - id: chr
    title: lcd_chr shows the character with that code
    points: 1
    vary: {letter: {text: 1}, high: {number: [0xB0, 0xFF]}}
    steps:
      - *start
      - call: [lcd_chr, $letter]
      - call: [lcd_chr, $high]
      - expect: {screen: ["$letter$(char(high))", ""], cursor: [1, 3]}
    hint:
      - A character is data, and every code from 0 to 255 is one.
      - Which of your two byte-sending functions has RS high? Does any code get special treatment?

  - id: text
    title: lcd_text shows a string at the cursor
    points: 2
    needs: [chr]
    vary: {first: {text: [3, 7]}, second: {text: [3, 7]}}
    steps:
      - *start
      - call: [lcd_text, $first]
      - call: [lcd_text, ""]
      - call: [lcd_text, $second]
      - expect: {screen: ["$first$second", ""], cursor: [1, $(length(first) + length(second) + 1)]}
    hint:
      - A C string ends with a zero byte, which is not part of the text.
      - Walk along the string, and test each byte before you send it. What happens with an empty string?

  - id: number
    title: lcd_number shows a number in decimal
    points: 2
    needs: [chr, text]
    vary: {small: {number: [12, 19]}, large: {number: [10234, 10987]}}
    steps:
      - *start
      - call: [lcd_number, $small]
      - expect: {screen: ["$small", ""]}
      - call: [lcd_number, 0]
      - expect: {screen: ["$(small)0", ""]}
      - call: [lcd_number, $large]
      - expect: {screen: ["$(small)0$large", ""], cursor: [1, 9]}
    hint:
      - The display knows characters, not numbers. The digit 7 is not the code 7.
      - In which order does division give you the digits? How many digits has 0?

  - id: number-negative
    title: lcd_number shows a minus sign
    points: 1
    needs: [number]
    vary: {size: {number: [102, 987]}}
    steps:
      - *start
      - call: [lcd_number, $(0 - size)]
      - expect: {screen: ["-$size", ""], cursor: [1, 5]}
    hint:
      - In C the remainder of a negative number is negative too.
      - Deal with the sign first. Does the size of the most negative number fit an int16_t?

  - id: locate
    title: lcd_locate moves the cursor
    points: 2
    vary: {top: {number: [2, 15]}, bottom: {number: [2, 15]}, text: {text: 15}}
    steps:
      - *start
      - call: [lcd_text, $text]
      - display: {send: [0x01, $text]}
      - call: [lcd_locate, 1, $top]
      - expect: {cursor: [1, $top]}
      - call: [lcd_locate, 2, $bottom]
      - expect: {cursor: [2, $bottom], screen: [$text, ""]}
    hint:
      - Columns count from 1, and addresses from 0.
      - The address map is in hexadecimal. Decimal 40 is not 40h.

  - id: lines
    title: lcd_upperline and lcd_lowerline go to the start of a row
    points: 1
    needs: [locate]
    rules: *two_rows_rules
    vary: {top: {text: 6}, bottom: {text: 6}}
    steps:
      - *two_rows
      - call: lcd_lowerline
      - expect: {cursor: [2, 1]}
      - call: [lcd_locate, 2, 4]
      - call: lcd_upperline
      - expect: {cursor: [1, 1]}
      - call: [lcd_locate, 1, 4]
      - call: lcd_upperline
      - expect: {cursor: [1, 1]}
      - call: [lcd_locate, 1, 4]
      - call: lcd_lowerline
      - expect: {cursor: [2, 1], screen: [$top, $bottom]}
    hint:
      - Both only move the cursor. You have a function for that already.
      - Compare the row and the column that you ask for with the lab text. Both count from 1.

  - id: home
    title: lcd_home goes to the start of the row that it is given
    points: 1
    needs: [locate]
    rules: *two_rows_rules
    vary: {top: {text: 6}, bottom: {text: 6}}
    steps:
      - *two_rows
      - call: [lcd_home, 2]
      - expect: {cursor: [2, 1]}
      - call: [lcd_locate, 2, 4]
      - call: [lcd_home, 1]
      - expect: {cursor: [1, 1]}
      - call: [lcd_locate, 1, 4]
      - call: [lcd_home, 1]
      - expect: {cursor: [1, 1]}
      - call: [lcd_locate, 1, 4]
      - call: [lcd_home, 2]
      - expect: {cursor: [2, 1], screen: [$top, $bottom]}
    hint:
      - The instruction Return Home knows only one row.
      - Where should the cursor be for each value of the argument? Which function can put it there?

  - id: shiftlcd
    title: lcd_shiftlcd moves both rows
    points: 1
    rules: *two_rows_rules
    vary: {top: {text: 6}, bottom: {text: 6}}
    steps:
      - *two_rows
      - call: [lcd_shiftlcd, 0]
      - expect: {screen: ["$(slice(top, 1, 5))", "$(slice(bottom, 1, 5))"]}
      - call: [lcd_shiftlcd, 0]
      - expect: {screen: ["$(slice(top, 2, 4))", "$(slice(bottom, 2, 4))"]}
      - call: [lcd_shiftlcd, 1]
      - call: [lcd_shiftlcd, 1]
      - call: [lcd_shiftlcd, 1]
      - expect: {screen: [" $top", " $bottom"]}
    hint:
      - One bit of the instruction says what moves, and another which way.
      - Write Cursor or Display Shift out in binary. Is the direction bit the same way round as your argument?

  - id: shiftcursor
    title: lcd_shiftcursor moves only the cursor
    points: 1
    rules: *two_rows_rules
    vary: {top: {text: 6}, bottom: {text: 2}}
    steps:
      - *two_rows
      - call: [lcd_shiftcursor, 0]
      - expect: {cursor: [2, 2], screen: [$top, $bottom]}
      - call: [lcd_shiftcursor, 1]
      - call: [lcd_shiftcursor, 1]
      - expect: {cursor: [2, 4], screen: [$top, $bottom]}
      - call: [lcd_locate, 1, 2]
      - display: {send: [0x01, $top, 0xC0, $bottom, 0x81]}
      - call: [lcd_shiftcursor, 0]
      - expect: {cursor: [1, 1]}
      - call: [lcd_shiftcursor, 1]
      - expect: {cursor: [1, 2], screen: [$top, $bottom]}
    hint:
      - One bit of the instruction says what moves, and another which way.
      - The text must stay where it is. Compare your S/C and R/L bits with the table.

  - id: cursor
    title: lcd_cursor sets the underline and the blink
    points: 2
    rules: *two_rows_rules
    vary: {top: {text: 8}, bottom: {text: 4}}
    steps:
      - *two_rows
      - call: [lcd_cursor, 0, 0]
      - expect: {mode: {display: true, underline: false, blink: false}}
      - call: [lcd_cursor, 1, 0]
      - expect: {mode: {display: true, underline: true, blink: false}}
      - call: [lcd_cursor, 0, 1]
      - expect: {mode: {display: true, underline: false, blink: true}}
      - call: [lcd_cursor, 1, 1]
      - expect: {mode: {display: true, underline: true, blink: true}}
      - call: [lcd_cursor, 1, 1]
      - expect: {mode: {display: true, underline: true, blink: true}}
      - call: [lcd_cursor, 0, 0]
      - expect:
          mode: {display: true, underline: false, blink: false}
          screen: [$top, $bottom]
          cursor: [2, 5]
    hint:
      - Display Control sets three things at once, and one of them is not the cursor's.
      - Write out the instruction for all four pairs of arguments. What is D in each?

  - id: display
    title: lcd_display hides the text and brings it back
    points: 1
    rules: *two_rows_rules
    vary: {top: {text: 8}, bottom: {text: 4}}
    steps:
      - *two_rows
      - call: [lcd_display, 0]
      - expect: {mode: {display: false}}
      - call: [lcd_display, 0]
      - expect: {mode: {display: false}}
      - call: [lcd_display, 1]
      - expect: {screen: [$top, $bottom], cursor: [2, 5], mode: {display: true}}
      - call: [lcd_display, 1]
      - expect: {mode: {display: true}}
    hint:
      - A display that is off keeps its text. Nothing needs clearing or writing again.
      - Which bit of Display Control is the display itself? The argument must decide it both ways.

  - id: display-keeps-cursor
    title: lcd_display keeps the cursor's setting
    points: 2
    needs: [cursor, display]
    steps:
      - *start
      - call: [lcd_display, 0]
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: true, blink: true}}
      - call: [lcd_cursor, 1, 0]
      - call: [lcd_display, 0]
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: true, blink: false}}
      - call: [lcd_cursor, 0, 1]
      - call: [lcd_display, 0]
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: false, blink: true}}
      - call: [lcd_cursor, 0, 0]
      - call: [lcd_display, 0]
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: false, blink: false}}
    hint:
      - The display cannot be asked for its settings. Who else could know them?
      - What is the cursor's setting before lcd_cursor has ever been called?

  - id: program10
    title: program10 shows all 256 codes in turn
    points: 3
    needs: [cls, text, number]
    steps:
      - mark: start # as in the next check, so that they share the call
      - *program10
      - expect:
          screens:
            - never: ["ASCII=-1 \xFF", ""]
            - *every_code
            - never: ["ASCII=256 \0", ""]
            - never: ["ASCII=0 \0", ""]
    hint:
      - Compare your screens with the lab text, spaces included. The first code is 0, and the last is 255.
      - Code 0 ends a string, so it cannot be printed as part of one.
      - Can the type of your counter hold the value that ends the loop?

  - id: program10-pause
    title: program10 leaves each screen up for pause_ms
    points: 1
    needs: [program10]
    steps:
      # No fixed delay passes both calls.
      - mark: start
      - *program10
      - expect: {time: {from: {data: 254}, to: write, at_most: 250 ms}}
      # This ends the last screen, which must have had its pause by now.
      - call: lcd_cls
      - expect: {since: start, screens: [*every_code], each_for: 3 ms}
      - {call: [program10, 256], limit: 4 s, stop_at_limit: true}
      - expect: {screens: [["ASCII=0 \0", ""]], each_for: 256 ms}
    hint:
      - The pause must come while the screen is complete, and the last screen needs one too.
      - Pause for pause_ms, not for a fixed time. Can every variable on its way hold more than 255?
      - Follow one pass of your loop. Is anything cleared or written between the last character and the wait?
