/* Waits for a timer's interrupt, which comes about every 2 ms, to count half a second. */
#include <avr/interrupt.h>

#include "lcd.h"

static volatile uint8_t ticks;

ISR(TIMER0_OVF_vect)
{
    ticks++;
}

int main(void)
{
    start();
    TCCR0 = 1 << CS01 | 1 << CS00;
    TIMSK = 1 << TOIE0;
    sei();
    for (uint8_t count = 0;; count++) {
        send(RS, '0' + count % 10);
        ticks = 0;
        while (ticks < 244) {
        }
    }
}
