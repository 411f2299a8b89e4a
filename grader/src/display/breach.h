/* How a display model words a broken rule and tells its listener. */
#ifndef DISPLAY_BREACH_H
#define DISPLAY_BREACH_H

#include "base/hot.h"
#include "display/bus.h"

/* A Violation that has no message yet. */
typedef struct {
    Rule rule;
    uint32_t cause;
    Moment at;
    Interval interval;
    const char *consequence;
    const char *note; /* NULL for the rule's own */
} Breach;

/* Does nothing for a listener with no `violation` function. */
RARE_PATH __attribute__((format(printf, 3, 4))) void
breach_report(const BusListener *listener, Breach breach, const char *format, ...);

typedef struct {
    char text[48];
} LinesText;

/* "RS and R/W", "D0-7", "D1, D4-5 and E". */
LinesText lines_text(LineSet lines);

#endif
