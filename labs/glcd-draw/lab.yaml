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
  # A function may find the chips at any page and column, and A0 and R/W at either level.
  disturb: &disturb
    - display: {send: [0xBA, 33]}
    - pins: {high: [PB0, PB3]}
  at_rest: &at_rest {outputs: [PD0-7, PB0-4], low: [PB1-2], high: [PB4]}
  polled: &polled {0: {polled: true}, 1: {polled: true}}
  # The six columns of the character c.
  glyph: &glyph "$(slice(font, (c - 32) * 6, 6))"
  # The bytes of skeletons/glcd-draw/font6x8.h, which has their licence notice. They are text, so
  # that `slice` can cut a character out. $$ is 24h.
  font: &font
    is: "\
      \x00\x00\x00\x00\x00\x00\x00\x00\x4F\x00\x00\x00\x00\x07\x00\x07\x00\x00\
      \x14\x7F\x14\x7F\x14\x00$$\x2A\x7F\x2A\x12\x00\x23\x13\x08\x64\x62\x00\
      \x36\x49\x55\x22\x50\x00\x00\x05\x03\x00\x00\x00\x00\x1C\x22\x41\x00\x00\
      \x00\x41\x22\x1C\x00\x00\x14\x08\x3E\x08\x14\x00\x08\x08\x3E\x08\x08\x00\
      \x00\x50\x30\x00\x00\x00\x08\x08\x08\x08\x08\x00\x00\x60\x60\x00\x00\x00\
      \x20\x10\x08\x04\x02\x00\x3E\x51\x49\x45\x3E\x00\x00\x42\x7F\x40\x00\x00\
      \x42\x61\x51\x49\x46\x00\x21\x41\x45\x4B\x31\x00\x18\x14\x12\x7F\x10\x00\
      \x27\x45\x45\x45\x39\x00\x3C\x4A\x49\x49\x30\x00\x03\x01\x71\x09\x07\x00\
      \x36\x49\x49\x49\x36\x00\x06\x49\x49\x29\x1E\x00\x00\x36\x36\x00\x00\x00\
      \x00\x56\x36\x00\x00\x00\x08\x14\x22\x41\x00\x00\x14\x14\x14\x14\x14\x00\
      \x00\x41\x22\x14\x08\x00\x02\x01\x51\x09\x06\x00\x32\x49\x79\x41\x3E\x00\
      \x7E\x11\x11\x11\x7E\x00\x7F\x49\x49\x49\x36\x00\x3E\x41\x41\x41\x22\x00\
      \x7F\x41\x41\x22\x1C\x00\x7F\x49\x49\x49\x41\x00\x7F\x09\x09\x09\x01\x00\
      \x3E\x41\x49\x49\x7A\x00\x7F\x08\x08\x08\x7F\x00\x00\x41\x7F\x41\x00\x00\
      \x20\x40\x41\x3F\x01\x00\x7F\x08\x14\x22\x41\x00\x7F\x40\x40\x40\x40\x00\
      \x7F\x02\x0C\x02\x7F\x00\x7F\x04\x08\x10\x7F\x00\x3E\x41\x41\x41\x3E\x00\
      \x7F\x09\x09\x09\x06\x00\x3E\x41\x51\x21\x5E\x00\x7F\x09\x19\x29\x46\x00\
      \x46\x49\x49\x49\x31\x00\x01\x01\x7F\x01\x01\x00\x3F\x40\x40\x40\x3F\x00\
      \x1F\x20\x40\x20\x1F\x00\x3F\x40\x38\x40\x3F\x00\x63\x14\x08\x14\x63\x00\
      \x07\x08\x70\x08\x07\x00\x61\x51\x49\x45\x43\x00\x7F\x41\x41\x00\x00\x00\
      \x02\x04\x08\x10\x20\x00\x00\x41\x41\x7F\x00\x00\x04\x02\x01\x02\x04\x00\
      \x40\x40\x40\x40\x40\x00\x00\x01\x02\x04\x00\x00\x20\x54\x54\x54\x78\x00\
      \x7F\x48\x44\x44\x38\x00\x38\x44\x44\x44\x20\x00\x38\x44\x44\x48\x7F\x00\
      \x38\x54\x54\x54\x18\x00\x08\x7E\x09\x01\x02\x00\x0C\x52\x52\x52\x3E\x00\
      \x7F\x08\x04\x04\x78\x00\x00\x44\x7D\x40\x00\x00\x20\x40\x44\x3D\x00\x00\
      \x7F\x10\x28\x44\x00\x00\x00\x41\x7F\x40\x00\x00\x7C\x04\x18\x04\x78\x00\
      \x7C\x08\x04\x04\x78\x00\x38\x44\x44\x44\x38\x00\x7C\x14\x14\x14\x08\x00\
      \x08\x14\x14\x18\x7C\x00\x7C\x08\x04\x04\x08\x00\x48\x54\x54\x54\x20\x00\
      \x04\x3F\x44\x40\x20\x00\x3C\x40\x40\x20\x7C\x00\x1C\x20\x40\x20\x1C\x00\
      \x3C\x40\x38\x40\x3C\x00\x44\x28\x10\x28\x44\x00\x0C\x50\x50\x50\x3C\x00\
      \x44\x64\x54\x4C\x44\x00\x00\x08\x36\x41\x00\x00\x00\x00\x7F\x00\x00\x00\
      \x00\x41\x36\x08\x00\x00\x08\x04\x08\x10\x08\x00"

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
      - *disturb
      - call: [WriteChar, $c, $right, $(3 - page)]
      - expect: {pixels: {rest: $junk, blocks: [{x: $right, page: $(3 - page), bytes: [*glyph]}]}}
      - expect: {returns: 1, pins: *at_rest}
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
      - display: {busy_after_each: 20 us}
      - for: {x: [55, 61]}
        each:
          - display: {fill: $junk, send: [$(0xB8 + (page + 1) % 4), 33]}
          - call: [WriteChar, $c, $x, $page]
          - expect: {pixels: {rest: $junk, blocks: [{x: $x, page: $page, bytes: [*glyph]}]}}
          - expect: {returns: 1, chips: *polled, pins: *at_rest}
    hint:
      - The columns up to x = 60 belong to one chip, and the rest to the other.
      - The left chip's counter does not hand over. Who tells the right chip its page and column?
      - If you let the column counter step, do you still poll the chip before every byte?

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
      - call: [WriteChar, $c, 128, $page]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 250, $page]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 255, $page]
      - expect: {returns: 0}
      - call: [WriteChar, 127, 121, $page]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 0, 4]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 61, 128]
      - expect: {returns: 0}
      - call: [WriteChar, $c, 30, 255]
      - expect: {returns: 0, pixels: {rest: $junk, blocks: [{x: 116, page: 3, bytes: [*glyph]}]}}
      - expect: {pins: *at_rest}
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
      - *disturb
      - display: {busy_after_each: 20 us}
      - call: [LcdTxt, $text, $x, $page]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - x: $x
                page: $page
                bytes:
                  - for: {n: [0, 5]}
                    each: [&letter "$(slice(font, (code(text, n) - 32) * 6, 6))"]
      - expect: {chips: *polled, pins: *at_rest}
    hint:
      - x counts pixels, not characters.
      - How far apart are two characters? Is anything drawn for the zero that ends the string?
      - If you let the column counter step, do you still poll the chip before every byte?

  - id: text-wrap
    title: LcdTxt goes on in the next page, and stops after the last
    points: 2
    needs: [text, char-fit]
    vary: {font: *font, junk: *junk, text: {text: 258}, x: {number: [99, 104]}}
    steps:
      - *ready
      # The second character ends in the last column.
      - call: [LcdTxt, "$(slice(text, 0, 4))", 110, 0]
      - expect:
          pixels:
            rest: $junk
            blocks: [{x: 110, page: 0, bytes: [{for: {n: [0, 3]}, each: [*letter]}]}]
      # Not even the first character fits.
      - display: {fill: $junk}
      - call: [LcdTxt, " ?", 117, 0]
      - call: [LcdTxt, "$(slice(text, 0, 1))", 255, 1]
      - call: [LcdTxt, "$(slice(text, 0, 2))", 117, 3]
      - call: [LcdTxt, "$(slice(text, 0, 2))", 30, 4]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: 0, page: 1, bytes: [0, 0, 0, 0, 0, 0, 2, 1, 81, 9, 6, 0]}
              - {x: 0, page: 2, bytes: ["$(slice(font, (code(text, 0) - 32) * 6, 6))"]}
      # A code that the font lacks takes one place. What it looks like is up to WriteChar.
      - call: [LcdTxt, "\n\xB0?", 0, 0]
      - expect: {pixels: {rest: any, blocks: [{x: 12, page: 0, bytes: [2, 1, 81, 9, 6, 0]}]}}
      - display: {fill: $junk}
      - call: [LcdTxt, $text, $x, 1]
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: $x, page: 1, bytes: [{for: {n: [0, 2]}, each: [*letter]}]}
              - {x: 0, page: 2, bytes: [{for: {n: [3, 22]}, each: [*letter]}]}
              - {x: 0, page: 3, bytes: [{for: {n: [23, 42]}, each: [*letter]}]}
      - expect: {pins: *at_rest}
    hint:
      - A character that does not fit is not lost. It is the first of the next page.
      - What does WriteChar's result tell you? And what follows page 3?
      - Can your x or the string's length overflow a uint8_t? Is any code but 0 treated specially?

  - id: bitmap
    title: LcdBmp fills the screen
    points: 3
    vary:
      junk: *junk
      middle: {bytes: 485}
      # It always holds FFh and 00h, and neither of its ends equals the junk.
      picture: {is: "$(char(255))$(char(0))$middle$(char(255 - junk))"}
    steps:
      - *ready
      - *disturb
      # Polls are slow to simulate, so the busy time is short. `polled` finds a wait in their place.
      - display: {chip: 1, busy_after_each: 30 us}
      # The limit leaves room for that busy time in a function that draws pixel by pixel.
      # Drawn pixel by pixel, the picture takes about 27,000 transfers.
      - {call: [LcdBmp, $picture], limit: 2 s, most_transfers: 50000}
      - expect: {pixels: {blocks: [{x: 0, page: 0, bytes: $picture}]}}
      - expect: {chips: *polled, pins: *at_rest}
    hint:
      - The picture is in RAM, page by page. Can your index count as far as its last byte?
      - This check needs 488 bytes of RAM. Is a picture of your own taking them, for want of PROGMEM?
      - If you let the column counter step, do you still poll the chip before every byte?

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
      - pins: {high: [PB0, PB3]}
      - call: [LcdReadData, $column, $page]
      - expect: {returns: $left, chips: *polled, pins: *at_rest}
      - display: {chip: 1, busy: 2 ms}
      - call: [LcdReadData, 61, $page]
      - expect: {returns: $right, chips: *polled, pins: *at_rest}
      - call: [LcdReadData, 60, $page]
      - expect: {returns: $(left + 1)}
      - expect:
          pixels:
            rest: $junk
            blocks:
              - {x: $column, page: $page, bytes: [$left]}
              - {x: 60, page: $page, bytes: [$(left + 1), $right]}
      - display: {chip: 0, send: [0xB8, 0, {data: [0xFF]}]}
      - display: {chip: 1, send: [0xBB, 60, {data: [0x00]}, 0xB8]}
      - call: [LcdReadData, 0, 0]
      - expect: {returns: 0xFF}
      - call: [LcdReadData, 121, 3]
      - expect: {returns: 0x00}
      - display: {chip: 1, send: [0xBB, 60, {data: [0x80]}, 0xB8]}
      - call: [LcdReadData, 121, 3]
      - expect: {returns: 0x80}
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
      - *disturb
      - mark: start
      - call: [LcdPixel, 60, $(8 * page + 1), 1]
      - expect: {pins: *at_rest}
      - call: [LcdPixel, 61, $(8 * page), 0]
      - expect: {pins: *at_rest}
      - call: [LcdPixel, $x, $(8 * page), 1]
      - call: [LcdPixel, $x, $(8 * page + 1), 0]
      - expect:
          pixels: {rest: $junk, blocks: [{x: 60, page: $page, bytes: [$(junk + 2), $(junk - 1)]}]}
      - display: {fill: 0, busy_after_each: 50 us}
      - for: {n: [0, 7]}
        each: [{call: [LcdPixel, $(63 + x), $(3 + 4 * n - n / 2), 1]}]
      - expect: {pixels: {set: [{for: {n: [0, 7]}, each: [[$(63 + x), $(3 + 4 * n - n / 2)]]}]}}
      - expect: {since: start, chips: *polled}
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
              chips: &ended {0: {modifying: false}, 1: {modifying: false}}
          # The pixel is dark already.
          - call: [LcdPixel, $(61 * chip + x), $y, 1]
          - expect: {chips: *ended}
          - call: [LcdPixel, $(61 * chip + x), $y, 0]
          - expect:
              transfers:
                in_order:
                  - {command: 0xE0, chip: $chip}
                  - {read-data: {chip: $chip}}
                  - {data: 0, chip: $chip}
                  - {command: 0xEE, chip: $chip}
              chips: *ended
          - call: [LcdPixel, $(61 * chip + x), $y, 0]
          - expect: {chips: *ended}
    hint:
      - The chip has a mode for changing a byte in place. One command starts it and another ends it.
      - Do your reads and your write come between those two, all on the same chip?
      - Is the mode also ended when the pixel does not need to change?

  - id: scroll
    title: LcdScroll moves both halves up
    points: 2
    vary: {junk: {is: 0}, rows: {number: [1, 15]}, bytes: {bytes: 6, range: [1, 255]}}
    steps:
      - *ready
      - display: {chip: 0, send: [0xB9, 55, {data: $bytes}]}
      - display: {chip: 1, send: [0xB8, 0, {data: $bytes}]}
      - display: {busy: 200 us}
      - pins: {high: [PB0, PB3]}
      - mark: start
      - call: [LcdScroll, $rows]
      - expect:
          pixels:
            blocks: &picture [{x: 55, page: 1, bytes: $bytes}, {x: 61, page: 0, bytes: $bytes}]
            scrolled: $rows
          transfers: {never: [data]}
      - call: [LcdScroll, $(48 + rows)]
      - expect: {pixels: {blocks: *picture, scrolled: $(16 + rows)}}
      - call: [LcdScroll, 32]
      - expect: {pixels: {blocks: *picture}}
      - call: [LcdScroll, 255]
      - expect: {pixels: {blocks: *picture, scrolled: 31}}
      - call: [LcdScroll, 0]
      - expect: {pixels: {blocks: *picture}, pins: *at_rest}
      - expect: {since: start, transfers: {never: [data]}, chips: *polled}
    hint:
      - No byte of RAM needs to move. Each chip can be told which line to show at the top.
      - The command has five bits for the line. What does it become if rows is 32 or more?
