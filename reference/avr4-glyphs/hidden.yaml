shared:
  start: &start {call: lcd_init, limit: 3 s}

checks:
  - id: define-bad-code
    title: lcd_deflcdchar does nothing for a code above 7
    points: 1
    needs: [define]
    vary:
      glyph: {number: [9, 255]}
      rows: {bytes: 8, range: [1, 31]}
      bad: {is: [8, 9, 15, 16, 32, 64, 127, 128, 255, $glyph]}
    steps:
      - *start
      - call: [lcd_deflcdchar, 0, $rows]
      - expect: {cgram: {0: $rows}}
      - call: [lcd_text, "old"]
      - call: [lcd_locate, 2, 5]
      - mark: defined
      - for: {n: [0, 9]}
        each:
          - call: [lcd_deflcdchar, "$(code(bad, n))", [31, 0, 31, 0, 31, 0, 31, 0]]
      - expect: {since: defined, transfers: {never: [data]}, cursor: [2, 5], screen: ["old", ""]}
    hint: Work out which instruction your function would send for code 8.

  - id: codes-any-count
    title: lcd_codes carries on at the cursor, for any code and any count from 0 to 255
    points: 1
    needs: [codes]
    vary:
      text: {text: 4}
      high: {number: [0xB0, 0xFE]}
      codes: {is: "\b\t\n\f\r\x1F \x7F\x80\xFF"}
      many: {is: [{for: {n: [0, 254]}, each: [$(33 + n % 223)]}]}
    steps:
      - *start
      - call: lcd_lowerline
      - call: [lcd_codes, $text, 0]
      - call: [lcd_codes, [$high], 1]
      - call: [lcd_codes, $text, 4]
      - call: [lcd_codes, $codes, 10]
      - expect: {screen: ["", "$(char(high))$text$codes"], cursor: [2, 16]}
      # Past column 16 the characters may wrap or not, so only the bus is judged.
      - call: [lcd_codes, $many, 255]
      - expect: {transfers: {in_order: [{data: $many}]}}
    hint: Test the count before the first character, not after it. Can your counter reach 255?
