/* A made-up submission. It polls after each write, clears by writing spaces over the cells that it
 * has used, and wraps only when the next character comes. */
#include "lcdtext.h"

#include <util/delay.h>

static uint16_t used[2]; /* for each row, a bit for each column */

/* Returns with the display ready and its address counter settled. */
void lcd_send(uint8_t reg, uint8_t value)
{
    wr_LCDreg(reg, value);
    ckbf();
    _delay_us(8);
}

void putchLCD(char ch)
{
    uint8_t address = rd_LCDreg(SReg);
    if (address & 0x10) {
        address = ~address & 0x40;
        lcd_send(IReg, 0x80 | address);
    }
    used[address >> 6] |= 1U << (address & 0x0F);
    lcd_send(DReg, ch);
}

void putsLCD(char *text)
{
    for (; *text; text++) {
        putchLCD(*text);
    }
}

void clrLCD(void)
{
    for (uint8_t row = 0; row < 2; row++) {
        for (uint8_t col = 1; used[row] != 0; col++, used[row] >>= 1) {
            if (used[row] & 1) {
                gotoLC(row + 1, col);
                lcd_send(DReg, ' ');
            }
        }
    }
    gotoLC(1, 1);
}

void gotoLC(unsigned char line, unsigned char col)
{
    line--;
    col--;
    if (line < 2 && col < 16) {
        lcd_send(IReg, 0x80 | line << 6 | col);
    }
}
