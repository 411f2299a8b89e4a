/* Polls the busy flag and writes, without a pause. */
#include "lcd.h"

int main(void)
{
    start();
    for (uint8_t count = 0;; count++) {
        send(RS, '0' + count % 10);
    }
}
