/* A small program with each thing that the ELF reader looks for. */
#include <avr/eeprom.h>
#include <avr/io.h>

uint8_t EEMEM saved = 1;
char greeting[] = "hi";

static inline void put(char character)
{
    PORTB = character;
}

__attribute__((noinline)) void show(const char *text)
{
    while (*text != '\0') {
        put(*text++);
    }
}

int main(void)
{
    show(greeting);
    return 0;
}
