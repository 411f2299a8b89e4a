format: 1
title: Text, pictures and pixels
board: glcd
follows: glcd-bus

functions:
  WriteChar: {takes: [char, u8, u8], returns: u8}
  LcdTxt: {takes: [pointer, u8, u8]}
  LcdBmp: {takes: [pointer]}
  LcdReadData: {takes: [u8, u8], returns: u8}
  LcdPixel: {takes: [u8, u8, u8]}
  LcdScroll: {takes: [u8]}

shared:
  # Bit 7 is set, as in no byte of the font, so that a column left unwritten always shows.
  junk: &junk {number: [0x81, 0xFE]}
  ready: &ready
    - call: LcdInit
    - display: {fill: $junk}
  # The six columns of the character c.
  glyph: &glyph
    for: {i: [0, 5]}
    each: ["$(code(font, (c - 32) * 6 + i))"]
  # The bytes of skeletons/glcd-draw/font6x8.h, which has their licence notice.
  font: &font
    is: [
      0, 0, 0, 0, 0, 0, 0, 0, 79, 0, 0, 0, 0, 7, 0, 7, 0, 0,
      20, 127, 20, 127, 20, 0, 36, 42, 127, 42, 18, 0, 35, 19, 8, 100, 98, 0,
      54, 73, 85, 34, 80, 0, 0, 5, 3, 0, 0, 0, 0, 28, 34, 65, 0, 0,
      0, 65, 34, 28, 0, 0, 20, 8, 62, 8, 20, 0, 8, 8, 62, 8, 8, 0,
      0, 80, 48, 0, 0, 0, 8, 8, 8, 8, 8, 0, 0, 96, 96, 0, 0, 0,
      32, 16, 8, 4, 2, 0, 62, 81, 73, 69, 62, 0, 0, 66, 127, 64, 0, 0,
      66, 97, 81, 73, 70, 0, 33, 65, 69, 75, 49, 0, 24, 20, 18, 127, 16, 0,
      39, 69, 69, 69, 57, 0, 60, 74, 73, 73, 48, 0, 3, 1, 113, 9, 7, 0,
      54, 73, 73, 73, 54, 0, 6, 73, 73, 41, 30, 0, 0, 54, 54, 0, 0, 0,
      0, 86, 54, 0, 0, 0, 8, 20, 34, 65, 0, 0, 20, 20, 20, 20, 20, 0,
      0, 65, 34, 20, 8, 0, 2, 1, 81, 9, 6, 0, 50, 73, 121, 65, 62, 0,
      126, 17, 17, 17, 126, 0, 127, 73, 73, 73, 54, 0, 62, 65, 65, 65, 34, 0,
      127, 65, 65, 34, 28, 0, 127, 73, 73, 73, 65, 0, 127, 9, 9, 9, 1, 0,
      62, 65, 73, 73, 122, 0, 127, 8, 8, 8, 127, 0, 0, 65, 127, 65, 0, 0,
      32, 64, 65, 63, 1, 0, 127, 8, 20, 34, 65, 0, 127, 64, 64, 64, 64, 0,
      127, 2, 12, 2, 127, 0, 127, 4, 8, 16, 127, 0, 62, 65, 65, 65, 62, 0,
      127, 9, 9, 9, 6, 0, 62, 65, 81, 33, 94, 0, 127, 9, 25, 41, 70, 0,
      70, 73, 73, 73, 49, 0, 1, 1, 127, 1, 1, 0, 63, 64, 64, 64, 63, 0,
      31, 32, 64, 32, 31, 0, 63, 64, 56, 64, 63, 0, 99, 20, 8, 20, 99, 0,
      7, 8, 112, 8, 7, 0, 97, 81, 73, 69, 67, 0, 127, 65, 65, 0, 0, 0,
      2, 4, 8, 16, 32, 0, 0, 65, 65, 127, 0, 0, 4, 2, 1, 2, 4, 0,
      64, 64, 64, 64, 64, 0, 0, 1, 2, 4, 0, 0, 32, 84, 84, 84, 120, 0,
      127, 72, 68, 68, 56, 0, 56, 68, 68, 68, 32, 0, 56, 68, 68, 72, 127, 0,
      56, 84, 84, 84, 24, 0, 8, 126, 9, 1, 2, 0, 12, 82, 82, 82, 62, 0,
      127, 8, 4, 4, 120, 0, 0, 68, 125, 64, 0, 0, 32, 64, 68, 61, 0, 0,
      127, 16, 40, 68, 0, 0, 0, 65, 127, 64, 0, 0, 124, 4, 24, 4, 120, 0,
      124, 8, 4, 4, 120, 0, 56, 68, 68, 68, 56, 0, 124, 20, 20, 20, 8, 0,
      8, 20, 20, 24, 124, 0, 124, 8, 4, 4, 8, 0, 72, 84, 84, 84, 32, 0,
      4, 63, 68, 64, 32, 0, 60, 64, 64, 32, 124, 0, 28, 32, 64, 32, 28, 0,
      60, 64, 56, 64, 60, 0, 68, 40, 16, 40, 68, 0, 12, 80, 80, 80, 60, 0,
      68, 100, 84, 76, 68, 0, 0, 8, 54, 65, 0, 0, 0, 0, 127, 0, 0, 0,
      0, 65, 54, 8, 0, 0, 8, 4, 8, 16, 8, 0,
      ]

checks:
  - id: char
    title: WriteChar draws a character on either half
    points: 2
    vary:
      font: *font
      junk: *junk
      c: {number: [33, 126]}
      left: {number: [1, 55]}
      right: {number: [62, 115]}
      page: {number: [0, 3]}
    steps:
      - *ready
      - call: [WriteChar, $c, $left, $page]
      - expect: {pixels: {rest: $junk, blocks: [{x: $left, page: $page, bytes: [*glyph]}]}, returns: 1}
      - display: {fill: $junk}
      - call: [WriteChar, $c, $right, $(3 - page)]
      - expect: {pixels: {rest: $junk, blocks: [{x: $right, page: $(3 - page), bytes: [*glyph]}]}}
    hint:
      - A character is six bytes of the font, side by side. The empty sixth one counts too.
      - Which code does the font's first row belong to? And which memory is the font in?

  - id: char-seam
    title: WriteChar draws a character across the seam
    points: 2
    needs: [char]
    vary: {font: *font, junk: *junk, c: {number: [65, 90]}, page: {number: [0, 3]}}
    steps:
      - *ready
      - for: {x: [56, 60]}
        each:
          - display: {fill: $junk, send: [$(0xB8 + (page + 1) % 4)]}
          - call: [WriteChar, $c, $x, $page]
          - expect: {pixels: {rest: $junk, blocks: [{x: $x, page: $page, bytes: [*glyph]}]}}
    hint:
      - The columns up to x = 60 belong to one chip, and the rest to the other.
      - The left chip's counter does not hand over. Who tells the right chip its page and column?

  - id: char-fit
    title: WriteChar refuses a character that does not fit
    points: 1
    needs: [char]
    vary: {font: *font, junk: *junk, c: {number: [65, 90]}, page: {number: [0, 2]}}
    steps:
      - *ready
      - call: [WriteChar, $c, 116, 3]
      - expect: {returns: 1}
      - call: [WriteChar, $c, 117, $page]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 253, $page]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 0, 4]
      - expect: {returns: 0, pixels: {rest: $junk, blocks: [{x: 116, page: 3, bytes: [*glyph]}]}}
    hint:
      - Decide whether all six columns fit before you draw the first.
      - What is the greatest col that fits? Can your sum overflow a uint8_t?

  - id: text
    title: LcdTxt draws a string
    points: 2
    needs: [char-seam]
    vary: {font: *font, junk: *junk, text: {text: 6}, x: {number: [38, 54]}, page: {number: [0, 3]}}
    steps:
      - *ready
      - call: [LcdTxt, "", 0, 0]
      - call: [LcdTxt, $text, $x, $page]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - x: $x
                page: $page
                bytes:
                  - for: {n: [0, 35]}
                    each: [&column "$(code(font, (code(text, n / 6) - 32) * 6 + n % 6))"]
    hint:
      - x counts pixels, not characters.
      - How far apart are two characters? Is anything drawn for the zero that ends the string?

  - id: text-wrap
    title: LcdTxt goes on in the next page, and stops after the last
    points: 2
    needs: [text, char-fit]
    vary: {font: *font, junk: *junk, text: {text: 26}, x: {number: [99, 104]}}
    steps:
      - *ready
      - call: [LcdTxt, $text, $x, 2]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: $x, page: 2, bytes: [{for: {n: [0, 17]}, each: [*column]}]}
              - {x: 0, page: 3, bytes: [{for: {n: [18, 137]}, each: [*column]}]}
    hint:
      - A character that does not fit is not lost. It is the first of the next page.
      - What does WriteChar's result tell you? And what follows page 3?

  - id: bitmap
    title: LcdBmp fills the screen
    points: 3
    vary: {junk: *junk, picture: {bytes: 488}}
    steps:
      - *ready
      - call: [LcdBmp, $picture]
      - expect: {pixels: {blocks: [{x: 0, page: 0, bytes: $picture}]}}
    hint:
      - The picture is in RAM, page by page. Can your index count as far as its last byte?
      - This check needs 488 bytes of RAM. Is a picture of your own taking them, for want of PROGMEM?

  - id: read-data
    title: LcdReadData reads a byte back from either half
    points: 2
    vary:
      junk: *junk
      left: {number: [1, 63]}
      right: {number: [64, 127]}
      column: {number: [1, 59]}
      page: {number: [1, 3]}
    steps:
      - *ready
      - display: {chip: 0, send: [$(0xB8 + page), $column, {data: [$left]}, 60, {data: [$(left + 1)]}]}
      - display: {chip: 1, send: [$(0xB8 + page), 0, {data: [$right]}]}
      - display: {send: [0xB8, 0], busy_after_each: 200 us}
      - call: [LcdReadData, $column, $page]
      - expect: {returns: $left}
      - display: {chip: 1, busy: 2 ms}
      - call: [LcdReadData, 61, $page]
      - expect: {returns: $right}
      - call: [LcdReadData, 60, $page]
      - expect: {returns: $(left + 1)}
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: $column, page: $page, bytes: [$left]}
              - {x: 60, page: $page, bytes: [$(left + 1), $right]}
    hint:
      - A read of RAM hands over the byte that the read before it fetched.
      - Count your reads after setting the column. Is A0 high for each, even after a poll?

  - id: pixel
    title: LcdPixel changes one pixel and no other
    points: 3
    needs: [read-data]
    vary:
      junk: {one_of: [0x55, 0x65, 0x59, 0x95, 0x99, 0xA5]}
      x: {number: [0, 58]}
      page: {number: [0, 3]}
    steps:
      # In each junk byte, bit 0 is dark and bit 1 is light.
      - *ready
      - call: [LcdPixel, 60, $(8 * page + 1), 1]
      - call: [LcdPixel, 61, $(8 * page), 0]
      - call: [LcdPixel, $x, $(8 * page), 1]
      - call: [LcdPixel, $x, $(8 * page + 1), 0]
      - expect:
          pixels: {rest: $junk, blocks: [{x: 60, page: $page, bytes: [$(junk + 2), $(junk - 1)]}]}
      - display: {fill: 0, busy_after_each: 200 us}
      - for: {n: [0, 7]}
        each: [{call: [LcdPixel, $(63 + x), $(3 + 4 * n - n / 2), 1]}]
      - expect: {pixels: {set: [{for: {n: [0, 7]}, each: [[$(63 + x), $(3 + 4 * n - n / 2)]]}]}}
    hint:
      - A write replaces eight pixels, so you must know the seven that are to stay.
      - Which page and which bit does y name? Where is the column counter when you write back?

  - id: pixel-mode
    title: LcdPixel uses read-modify-write, and ends it
    points: 1
    needs: [pixel]
    vary: {junk: {is: 0}, x: {number: [0, 60]}, y: {number: [0, 31]}}
    steps:
      - *ready
      - for: {chip: [0, 1]}
        each:
          - call: [LcdPixel, $(61 * chip + x), $y, 1]
          - expect:
              transfers:
                in_order:
                  - {command: 0xE0, chip: $chip}
                  - {read-data: {chip: $chip}}
                  - {data: $(1 << y % 8), chip: $chip}
                  - {command: 0xEE, chip: $chip}
              chips: {0: {modifying: false}, 1: {modifying: false}}
    hint:
      - The chip has a mode for changing a byte in place. One command starts it and another ends it.
      - Do your reads and your write come between those two, all on the same chip?

  - id: scroll
    title: LcdScroll moves both halves up
    points: 2
    vary: {junk: {is: 0}, rows: {number: [1, 15]}, bytes: {bytes: 6, range: [1, 255]}}
    steps:
      - *ready
      - display: {chip: 0, send: [0xB9, 55, {data: $bytes}]}
      - display: {chip: 1, send: [0xB8, 0, {data: $bytes}]}
      - call: [LcdScroll, $rows]
      - expect:
          pixels:
            blocks: &picture [{x: 55, page: 1, bytes: $bytes}, {x: 61, page: 0, bytes: $bytes}]
            scrolled: $rows
          transfers: {never: [data]}
      - call: [LcdScroll, $(48 + rows)]
      - expect: {pixels: {blocks: *picture, scrolled: $(16 + rows)}}
      - call: [LcdScroll, 0]
      - expect: {pixels: {blocks: *picture}}
    hint:
      - No byte of RAM needs to move. Each chip can be told which line to show at the top.
      - The command has five bits for the line. What does it become if rows is 32 or more?
