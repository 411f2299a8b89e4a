shared:
  start: &start {call: lcd_init, limit: 3 s}
  # An empty screen that does not depend on lcd_cls.
  restart: &restart
    - reset: processor
    - *start
  # A call of each function that has nothing to do with Display Control.
  the_others: &the_others
    - call: lcd_cls
    - call: [lcd_chr, "a"]
    - call: [lcd_text, "b"]
    - call: [lcd_number, 3]
    - call: [lcd_locate, 1, 5]
    - call: [lcd_shiftcursor, 0]
    - call: [lcd_shiftcursor, 1]
    - call: [lcd_shiftlcd, 0]
    - call: [lcd_shiftlcd, 1]
    - call: lcd_lowerline
    - call: lcd_upperline
    - call: [lcd_home, 2]
    - call: [lcd_home, 1]

checks:
  - id: text-any-code
    title: lcd_chr and lcd_text show any code, and a long string
    points: 1
    needs: [text]
    vary:
      high: {number: [0xB0, 0xFE]}
      text: {is: "$(char(high))\x01\x07\x1F %d%%\x7F\x80\xA0\xFF\\."}
      codes: {is: "\0\x01\x07\b\t\n\f\r\e\x1F \x7F\x80\xA0\xFF"}
      line: {text: 40}
    steps:
      - *start
      - call: [lcd_text, $text]
      - expect: {screen: [$text, ""], cursor: [1, 16]}
      - *restart
      - for: {n: [0, 14]}
        each:
          - call: [lcd_chr, "$(code(codes, n))"]
      - expect: {screen: [$codes, ""], cursor: [1, 16]}
      # Past column 16 the text may wrap or not, so only the bus is judged.
      - *restart
      - call: [lcd_text, $line]
      - expect: {transfers: {in_order: [{data: $line}]}}
    hint: On this board char is signed. Only a zero ends a string, and lcd_chr must show code 0 too.

  - id: number-extremes
    title: lcd_number shows the extremes, and numbers of every length
    points: 1
    needs: [number-negative]
    steps:
      - *start
      - call: [lcd_number, -32768]
      - call: [lcd_number, 32767]
      - call: [lcd_number, -1]
      - expect: {screen: ["-3276832767-1", ""]}
      - *restart
      - call: [lcd_number, 1]
      - call: [lcd_number, 9]
      - call: [lcd_number, 10]
      - call: [lcd_number, 11]
      - call: [lcd_number, 99]
      - call: [lcd_number, 100]
      - call: [lcd_number, 101]
      - expect: {screen: ["19101199100101", ""]}
      - *restart
      - call: [lcd_number, 999]
      - call: [lcd_number, 1000]
      - call: [lcd_number, 1001]
      - call: [lcd_number, 9999]
      - expect: {screen: ["999100010019999", ""]}
      - *restart
      - call: [lcd_number, 10000]
      - call: [lcd_number, 10001]
      - call: [lcd_number, 20000]
      - expect: {screen: ["100001000120000", ""]}
      - *restart
      - call: [lcd_number, 127]
      - call: [lcd_number, 128]
      - call: [lcd_number, 255]
      - call: [lcd_number, 256]
      - call: [lcd_number, -9]
      - expect: {screen: ["127128255256-9", ""]}
      - *restart
      - call: [lcd_number, -10]
      - call: [lcd_number, -100]
      - call: [lcd_number, -1000]
      - call: [lcd_number, -99]
      - expect: {screen: ["-10-100-1000-99", ""]}
      - *restart
      - call: [lcd_number, -10000]
      - call: [lcd_number, -128]
      - call: [lcd_number, -256]
      - expect: {screen: ["-10000-128-256", ""]}
      - *restart
      - call: [lcd_number, -32767]
      - call: [lcd_number, -129]
      - call: [lcd_number, 2050]
      - expect: {screen: ["-32767-1292050", ""]}
    hint: One negative number has no positive twin in an int16_t. Try 10, 100, 1000 and 10000 by hand too.

  - id: locate-limits
    title: lcd_locate reaches column 40, and ignores a position that does not exist
    points: 1
    needs: [locate]
    vary:
      column: {number: [18, 39]}
      text: {text: 5}
      edges: {is: [1, 16, 17, 32, 33, 40]}
      bad_rows: {is: [0, 3, 4, 5, 6, 128, 129, 130, 255]}
      bad_columns: {is: [0, 41, 64, 65, 127, 128, 129, 193, 255]}
    steps:
      - *start
      - call: [lcd_text, $text]
      - display: {send: [0x01, $text]}
      - for: {n: [0, 5]}
        each:
          - call: [lcd_locate, 1, "$(code(edges, n))"]
          - expect: {address: "$(code(edges, n) - 1)"}
          - call: [lcd_locate, 2, "$(code(edges, n))"]
          - expect: {address: "$(0x40 + code(edges, n) - 1)"}
      - call: [lcd_locate, 2, $column]
      - for: {n: [0, 8]}
        each:
          - call: [lcd_locate, "$(code(bad_rows, n))", 1]
          - call: [lcd_locate, 1, "$(code(bad_columns, n))"]
          - call: [lcd_locate, 2, "$(code(bad_columns, n))"]
      - expect: {address: $(0x40 + column - 1), screen: [$text, ""]}
      # Unlike the other three, lcd_locate keeps a shift.
      - call: [lcd_shiftlcd, 0]
      - display: {send: [0x01, $text, 0x18, $(0xC0 + column - 1)]}
      - call: [lcd_locate, 1, 1]
      - expect: {screen: ["$(slice(text, 1, 4))", ""]}
    hint: Test the row and the column, each at both ends, before you work out an address. Send nothing but that address.

  - id: cursor-while-off
    title: Only lcd_display turns the display on, and only lcd_cursor sets the cursor
    points: 1
    needs: [display-keeps-cursor]
    rules: {invalid-address: "off"}
    steps:
      - *start
      - call: [lcd_display, 0]
      - call: [lcd_cursor, 1, 0]
      - expect: {mode: {display: false}}
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: true, blink: false}}
      - *the_others
      - expect: {mode: {display: true, underline: true, blink: false}}
      # Turning it off twice must not lose the setting.
      - call: [lcd_display, 0]
      - call: [lcd_display, 0]
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: true, blink: false}}
      - call: [lcd_display, 0]
      - call: [lcd_cursor, 0, 0]
      - expect: {mode: {display: false}}
      - call: [lcd_cursor, 1, 1]
      - call: [lcd_cursor, 0, 1]
      - *the_others
      - expect: {mode: {display: false}}
      - call: [lcd_display, 1]
      - expect: {mode: {display: true, underline: false, blink: true}}
    hint: Each of the two functions must keep what the other one set, and no other function may change it.
