/* Waits with avr-libc's delay, and writes twice a second. */
#include "lcd.h"

int main(void)
{
    start();
    for (uint8_t count = 0;; count++) {
        send(RS, '0' + count % 10);
        _delay_ms(500);
    }
}
