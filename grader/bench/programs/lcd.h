/* The least that drives the avr8 board's display, for the programs beside it. */
#ifndef LCD_H
#define LCD_H

#include <avr/io.h>
#include <util/delay.h>

#define RS (1 << 5)
#define RW (1 << 6)
#define E (1 << 7)

static inline uint8_t strobe(void)
{
    PORTB |= E;
    __asm__ __volatile__("nop\n nop");
    const uint8_t seen = PIND;
    PORTB &= ~E;
    return seen;
}

static inline void send(uint8_t select, uint8_t byte)
{
    DDRD = 0x00;
    PORTB = RW;
    while (strobe() & 0x80) {
    }
    PORTB = select;
    DDRD = 0xFF;
    PORTD = byte;
    strobe();
}

static inline void start(void)
{
    DDRB = RS | RW | E;
    _delay_ms(50);
    send(0, 0x38);
    send(0, 0x0C);
}

#endif
