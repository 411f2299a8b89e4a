format: 1
title: Deflcdchar, and an animation
board: avr4
follows: avr4-bascom

functions:
  lcd_deflcdchar: {takes: [u8, pointer]}
  lcd_codes: {takes: [pointer, u8]}
  show_examples: {}
  fill_cell: {takes: [u16]}

shared:
  start: &start {call: lcd_init, limit: 3 s}
  # Both rows are full, and the cursor is in the middle of row 2.
  old_text: &old_text
    - *start
    - call: [lcd_text, "this-is-old-text"]
    - call: lcd_lowerline
    - call: [lcd_text, "and-this-is-more"]
    - call: [lcd_locate, 2, 9]
  # Both checks of fill_cell begin with these steps.
  fill: &fill
    - *old_text
    - {call: [fill_cell, 5], limit: 10 s}
  frames: &frames
    - ["Filling", "▁"]
    - ["Filling", "▂"]
    - ["Filling", "▃"]
    - ["Filling", "▄"]
    - ["Filling", "▅"]
    - ["Filling", "▆"]
    - ["Filling", "▇"]
    - ["Filling", "█"]
  levels: &levels
    "▁": [0, 0, 0, 0, 0, 0, 0, 31]
    "▂": [0, 0, 0, 0, 0, 0, 31, 31]
    "▃": [0, 0, 0, 0, 0, 31, 31, 31]
    "▄": [0, 0, 0, 0, 31, 31, 31, 31]
    "▅": [0, 0, 0, 31, 31, 31, 31, 31]
    "▆": [0, 0, 31, 31, 31, 31, 31, 31]
    "▇": [0, 31, 31, 31, 31, 31, 31, 31]
    "█": [31, 31, 31, 31, 31, 31, 31, 31]

checks:
  - id: define
    title: lcd_deflcdchar stores a glyph's eight rows
    points: 2
    vary: {glyph: {number: [1, 7]}, rows: {bytes: 8, range: [1, 30]}}
    steps:
      - *start
      - call: [lcd_deflcdchar, $glyph, $rows]
      - expect: {cgram: {$glyph: $rows}}
      # Again with every dot the other way, so that no row can be right by chance.
      - call: [lcd_deflcdchar, $glyph, &inverse [{for: {n: [0, 7]}, each: ["$(31 - code(rows, n))"]}]]
      - expect: {cgram: {$glyph: *inverse}}
    hint:
      - Data goes to whichever RAM had its address set last.
      - A glyph takes eight bytes of CGRAM, so its code is not its address.
      - Write the instruction out in binary. Decimal 40 is not 40h.

  - id: define-returns
    title: After lcd_deflcdchar the text is still there, and the cursor is at row 1, column 1
    points: 2
    needs: [define]
    vary: {glyph: {number: [1, 7]}, rows: {bytes: 8, range: [1, 31]}, top: {text: 12}, bottom: {text: [3, 9]}}
    steps:
      - *start
      - call: [lcd_text, $top]
      - call: lcd_lowerline
      - call: [lcd_text, $bottom]
      - call: [lcd_deflcdchar, $glyph, $rows]
      - expect: {screen: [$top, $bottom]}
      - call: [lcd_chr, $glyph]
      - expect: {screen: ["♥$(slice(top, 1, 11))", $bottom], legend: {"♥": $rows}, cursor: [1, 2]}
    hint:
      - The display has one address counter for both RAMs. If it is left in CGRAM, text goes there too.
      - Cls is not the only way back to DDRAM.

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
          - call: [lcd_deflcdchar, $(7 - n), &rows [$(dots + n), 0, 31, $(n + 1), 0, 21, 10, $(31 - n)]]
      - for: {n: [0, 7]}
        each: &kept
          - expect: {cgram: {$(7 - n): *rows}}
      # Now two of them again, which must leave those below and above as they are.
      - call: [lcd_deflcdchar, 7, [0, 0, 0, 0, 0, 0, 0, 0]]
      - call: [lcd_deflcdchar, 6, &high_bits [0xFF, 0x80, 0x20, 0x7F, 0xE1, 0x4A, 0x95, 0]]
      - expect: {cgram: {7: [0, 0, 0, 0, 0, 0, 0, 0], 6: *high_bits}}
      - for: {n: [2, 7]}
        each: *kept
    hint:
      - The codes are 0 to 7, and each glyph has exactly eight rows.
      - A row with no dots is a zero byte. The rows are not a string.
      - A glyph may be defined again, and bits 7-5 of a row may hold anything.

  - id: codes
    title: lcd_codes shows a counted list of codes, 0 among them
    points: 2
    vary: {text: {text: 3}, glyph: {number: [1, 7]}}
    steps:
      - *start
      - call: [lcd_codes, ["$(code(text, 0))", 0, $glyph, "$(code(text, 1))", "$(code(text, 2))"], 4]
      - expect:
          screen: ["$(slice(text, 0, 1))$(char(0))$(char(glyph))$(slice(text, 1, 1))", ""]
          cursor: [1, 5]
    hint:
      - Only the count says where the list ends.
      - A zero is a code like any other here, so no string function can help. What if the count is 0?

  - id: examples
    title: show_examples shows the three example glyphs in brackets
    points: 2
    needs: [define-returns, define-all-eight, codes]
    steps:
      - *old_text
      - {call: show_examples, limit: 3 s}
      - expect:
          cgram:
            0: &first [31, 31, 31, 31, 30, 28, 24, 16]
            1: &second [1, 3, 7, 15, 31, 31, 31, 31]
            2: &third [16, 12, 3, 12, 16, 12, 3, 12]
      - expect: {screen: ["[◤◢≷]", ""], legend: {"◤": *first, "◢": *second, "≷": *third}}
    hint:
      - Glyph 0 ends a string, so lcd_text stops there.
      - Where is the cursor after each definition? The old text must go too.

  - id: animation
    title: fill_cell fills a cell from the bottom in eight frames
    points: 3
    needs: [define-returns, define-all-eight]
    steps:
      - *fill
      - expect: {screens: *frames, legend: *levels}
      - expect: {screen: ["Filling", "█"], legend: *levels}
    hint:
      - The first byte of a glyph is its top row.
      - lcd_deflcdchar moves the cursor. Where does your next character go?

  - id: animation-pause
    title: fill_cell leaves each frame up for pause_ms
    points: 1
    needs: [animation]
    vary: {pause: {number: [1030, 1100]}}
    steps:
      - *fill
      - mark: again
      - {call: [fill_cell, $pause], limit: 30 s}
      # This ends the last frame, which must have had its pause by now.
      - call: lcd_cls
      - expect: {since: again, screens: *frames, legend: *levels, each_for: $pause ms}
    hint:
      - The pause must come while the frame is complete, and the last frame needs one too.
      - Follow one pass of your loop. Does the wait come after the new rows, and does it use all 16 bits of pause_ms?
      - This check calls fill_cell twice. Does the second call start from an empty cell too?
