#include "class/tiny_lab.h"

void put_lab(int answer)
{
    g_autofree char *lab = g_strdup_printf(
        "title: Tiny\nboard: board.yaml\nfunctions: {answer: {returns: i16}}\nchecks:\n"
        "  - {id: answer, title: It answers, points: 3, hint: None.,\n"
        "     steps: [{call: answer}, {expect: {returns: %d}}]}\n",
        answer);
    put_file("course/labs/tiny/lab.yaml", lab);
    put_file("course/labs/tiny/board.yaml",
             "mcu: atmega16\nclock_hz: 8000000\n"
             "display: {controller: hd44780, columns: 16, rows: 2}\n"
             "pins: {rs: PA4, rw: GND, e: PA6, d4: PA0, d5: PA1, d6: PA2, d7: PA3}\n");
}
