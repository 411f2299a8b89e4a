shared:
  ready: &ready
    - call: LcdInit
    - display: {fill: $junk}
  question_mark: &question_mark [0x02, 0x01, 0x51, 0x09, 0x06, 0x00]

checks:
  - id: char-font-ends
    title: WriteChar draws the font's first and last codes, and ? for the others
    points: 1
    needs: [char]
    vary: {junk: {number: [0x81, 0xFE]}, x: {number: [0, 40]}, high: {number: [160, 254]}}
    steps:
      - *ready
      - call: [WriteChar, 32, $x, 0]
      - expect: {returns: 1}
      - call: [WriteChar, 126, $(x + 6), 0]
      - expect: {returns: 1}
      - call: [WriteChar, 31, $x, 1]
      - expect: {returns: 1}
      - call: [WriteChar, 0, $(x + 6), 1]
      - expect: {returns: 1}
      - call: [WriteChar, 10, $(x + 12), 1]
      - expect: {returns: 1}
      - call: [WriteChar, 127, $x, 2]
      - expect: {returns: 1}
      - call: [WriteChar, 128, $(x + 6), 2]
      - call: [WriteChar, 255, $(x + 12), 2]
      - call: [WriteChar, 160, 0, 3]
      - call: [WriteChar, $high, $(x + 6), 3]
      - expect:
          returns: 1
          pixels:
            rest: $junk
            blocks:
              - {x: $x, page: 0, bytes: [0, 0, 0, 0, 0, 0, 0x08, 0x04, 0x08, 0x10, 0x08, 0x00]}
              - for: {n: [0, 5]}
                each: [{x: $(x + 6 * (n % 3)), page: $(1 + n / 3), bytes: *question_mark}]
              - {x: 0, page: 3, bytes: *question_mark}
              - {x: $(x + 6), page: 3, bytes: *question_mark}
    hint:
      - The font has rows for the codes 32 to 126 only, and a space is drawn like any other.
      - Try the codes on each side of both ends in your test.

  - id: pixel-edges
    title: LcdPixel reaches the corners, and ignores what is off the glass
    points: 1
    needs: [pixel]
    vary: {junk: {is: 0}, x: {number: [1, 120]}, y: {number: [1, 30]}}
    steps:
      - *ready
      - call: [LcdPixel, 0, 0, 2]
      - call: [LcdPixel, 121, 31, 128]
      - call: [LcdPixel, 0, 31, 64]
      - call: [LcdPixel, 121, 0, 255]
      - mark: outside
      - call: [LcdPixel, 122, $y, 1]
      - call: [LcdPixel, $x, 32, 1]
      - call: [LcdPixel, 128, $y, 1]
      - call: [LcdPixel, $x, 128, 1]
      - call: [LcdPixel, 255, $y, 1]
      - call: [LcdPixel, $x, 255, 1]
      - expect: {pixels: {set: [[0, 0], [121, 31], [0, 31], [121, 0]]}}
      # Making a pixel light: off the glass, and then for each bit of a byte.
      - display: {fill: 0xFF}
      - call: [LcdPixel, 122, 31, 0]
      - call: [LcdPixel, 121, 32, 0]
      - expect: {since: outside, transfers: {never: [write]}}
      - for: {n: [0, 7]}
        each: [{call: [LcdPixel, $(17 * n), $(4 * n + 3 - n / 2), 0]}]
      - expect:
          pixels: {rest: 0xFF, clear: [{for: {n: [0, 7]}, each: [[$(17 * n), $(4 * n + 3 - n / 2)]]}]}
    hint:
      - Any value of dark but 0 makes the pixel dark.
      - Test x and y before you send anything. What are the last ones that exist?
      - Making a pixel light must keep the other seven of its byte, whichever bit it is.
