/* Digits by subtraction. Variables hold the cursor's address, its bits and the display's bit. */
#include <stdint.h>
#include <string.h>

void spin(uint16_t us);
void lcd_command(uint8_t value);
void lcd_data(uint8_t value);
void lcd_init(void);

static uint8_t display_bit = 4;
static uint8_t cursor_bits = 3;
static uint8_t address;

static void go_to(uint8_t new_address)
{
    address = new_address;
    lcd_command(0x80 | address);
}

/* The end of each line leads to the start of the other. */
static uint8_t next_address(void)
{
    return (address & 0x3F) == 39 ? (address & 0x40) ^ 0x40 : address + 1;
}

static uint8_t previous_address(void)
{
    return (address & 0x3F) == 0 ? (address ^ 0x40) + 39 : address - 1;
}

void waitms(uint16_t ms)
{
    while (ms--) {
        spin(1000);
    }
}

void lcd_cls(void)
{
    lcd_command(0x01);
    go_to(0);
}

void lcd_chr(uint8_t code)
{
    lcd_data(code);
    address = next_address();
}

void lcd_text(const char *text)
{
    for (size_t i = 0; i < strlen(text); i++) {
        lcd_chr(text[i]);
    }
}

void lcd_number(int16_t number)
{
    static const int16_t POWERS[] = {10000, 1000, 100, 10, 1};
    const int32_t size = number < 0 ? -(int32_t)number : number;
    int32_t rest = size;
    lcd_text(number < 0 ? "-" : "");
    for (uint8_t i = 0; i < 5; i++) {
        char digit = '0';
        for (; rest >= POWERS[i]; rest -= POWERS[i]) {
            digit++;
        }
        if (size >= POWERS[i] || i == 4) {
            lcd_chr(digit);
        }
    }
}

void lcd_locate(uint8_t row, uint8_t column)
{
    if (--row < 2 && --column < 40) {
        go_to(row << 6 | column);
    }
}

void lcd_upperline(void)
{
    lcd_locate(1, 1);
}

void lcd_lowerline(void)
{
    lcd_locate(2, 1);
}

void lcd_home(uint8_t row)
{
    go_to(row == 1 ? 0x00 : 0x40);
}

void lcd_shiftlcd(uint8_t direction)
{
    lcd_command(0x18 | direction << 2);
}

void lcd_shiftcursor(uint8_t direction)
{
    go_to(direction ? next_address() : previous_address());
}

void lcd_cursor(uint8_t underline, uint8_t blink)
{
    cursor_bits = underline << 1 | blink;
    lcd_command(8 | display_bit | cursor_bits);
}

void lcd_display(uint8_t on)
{
    display_bit = on << 2;
    lcd_command(on ? 8 | display_bit | cursor_bits : 8);
}

void program10(uint16_t pause_ms)
{
    lcd_init();
    for (int code = 0; code < 256; code++) {
        lcd_cls();
        lcd_text("ASCII=");
        lcd_number(code);
        lcd_text(" ");
        lcd_chr(code);
        waitms(pause_ms);
    }
}
