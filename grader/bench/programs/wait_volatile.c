/* Waits by counting in memory, as the avr8 track teaches. */
#include "lcd.h"

int main(void)
{
    start();
    for (uint8_t count = 0;; count++) {
        send(RS, '0' + count % 10);
        for (volatile uint32_t done = 0; done < 125000; done++) {
        }
    }
}
