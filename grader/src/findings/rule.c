#include "findings/rule.h"

#include <stddef.h>
#include <string.h>

#define HD44780 "datasheets_notes/hd44780.md#"
#define NJU6450 "datasheets_notes/nju6450.md#"
#define AVR "datasheets_notes/avr-ports.md#"
#define HCS12 "datasheets_notes/mc9s12c32.md#"
#define ERROR SEVERITY_ERROR
#define WARNING SEVERITY_WARNING

static const RuleInfo RULES[RULE_COUNT] = {
    [RULE_PULSE_WIDTH] = {"pulse-width", ERROR, BLAME_LINE, HD44780 "bus-timing"},
    [RULE_CYCLE_TIME] = {"cycle-time", ERROR, BLAME_LINE, HD44780 "bus-timing"},
    [RULE_ADDRESS_SETUP] = {"address-setup", ERROR, BLAME_LINE, HD44780 "bus-timing"},
    [RULE_ADDRESS_HOLD] = {"address-hold", ERROR, BLAME_LINE, HD44780 "bus-timing"},
    [RULE_DATA_SETUP] = {"data-setup", ERROR, BLAME_LINE, HD44780 "writing"},
    [RULE_DATA_HOLD] = {"data-hold", ERROR, BLAME_LINE, HD44780 "writing"},
    [RULE_READ_TOO_EARLY] = {"read-too-early", ERROR, BLAME_LINE, AVR "the-input-synchroniser"},
    [RULE_READ_WHILE_IDLE] = {"read-while-idle", ERROR, BLAME_LINE, HD44780 "reading"},
    [RULE_BUS_CONTENTION] = {"bus-contention", ERROR, BLAME_LINE, HD44780 "reading"},
    [RULE_FLOATING_PIN] = {"floating-pin", ERROR, BLAME_LINE, HD44780 "pins"},
    [RULE_POLL_WITHOUT_STROBE] = {"poll-without-strobe", WARNING, BLAME_LINE,
                                  HD44780 "the-busy-flag"},
    [RULE_WRITE_WHILE_BUSY] = {"write-while-busy", ERROR, BLAME_CALLERS, HD44780 "execution-times"},
    [RULE_POWER_ON_WAIT] = {"power-on-wait", ERROR, BLAME_CALLERS, HD44780 "power-on"},
    [RULE_NIBBLE_PHASE] = {"nibble-phase", ERROR, BLAME_LINE, HD44780 "four-bit-transfers"},
    [RULE_INVALID_ADDRESS] = {"invalid-address", ERROR, BLAME_CALLERS, HD44780 "the-address-map"},
    [RULE_INIT_SEQUENCE] = {"init-sequence", WARNING, BLAME_CALLERS, HD44780 "power-on"},
    [RULE_SLOW_OSCILLATOR] = {"slow-oscillator", WARNING, BLAME_LINE, HD44780 "execution-times"},
    [RULE_FONT_IGNORED] = {"font-ignored", WARNING, BLAME_LINE, HD44780 "instructions"},
    [RULE_STALE_READ] = {"stale-read", WARNING, BLAME_CALLERS, HD44780 "reading-ram"},
    [RULE_DISPLAY_OFF] = {"display-off", WARNING, BLAME_LINE, HD44780 "instructions"},
    [RULE_UNDEFINED_COMMAND] = {"undefined-command", ERROR, BLAME_CALLERS, NJU6450 "commands"},
    [RULE_RESET_LINE] = {"reset-line", WARNING, BLAME_LINE, NJU6450 "reset"},
    [RULE_CRASH] = {"crash", ERROR, BLAME_OUTCOME, NULL},
    [RULE_HANG] = {"hang", ERROR, BLAME_OUTCOME, NULL},
    [RULE_RESERVED_PIN] = {"reserved-pin", WARNING, BLAME_LINE, AVR "reserved-pins"},
    [RULE_PIN_WRITE] = {"pin-write", WARNING, BLAME_LINE, AVR "the-three-registers"},
    [RULE_PORT_READ] = {"port-read", WARNING, BLAME_LINE, AVR "the-three-registers"},
    [RULE_CLOCK_MISMATCH] = {"clock-mismatch", WARNING, BLAME_LINE, AVR "delays"},
    [RULE_ESTIMATED_WAIT] = {"estimated-wait", WARNING, BLAME_CALLERS, HCS12 "counting-loops"},
    [RULE_NOT_SIMULATED] = {"not-simulated", WARNING, BLAME_LINE, NULL},
    [RULE_TIMER_SETUP] = {"timer-setup", WARNING, BLAME_LINE, HCS12 "the-timer"},
    [RULE_MISSING_FUNCTION] = {"missing-function", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_SCREEN] = {"wrong-screen", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_CURSOR] = {"wrong-cursor", ERROR, BLAME_OUTCOME, HD44780 "the-address-map"},
    [RULE_WRONG_MODE] = {"wrong-mode", ERROR, BLAME_OUTCOME, HD44780 "instructions"},
    [RULE_WRONG_TRANSFERS] = {"wrong-transfers", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_RETURN] = {"wrong-return", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_MEMORY] = {"wrong-memory", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_PINS] = {"wrong-pins", ERROR, BLAME_OUTCOME, NULL},
    [RULE_WRONG_TIME] = {"wrong-time", ERROR, BLAME_OUTCOME, NULL},
};

const RuleInfo *rule_info(Rule rule)
{
    return &RULES[rule];
}

const char *const *rule_other_notes(Rule rule)
{
    static const char *const NOTES[RULE_COUNT][3] = {
        [RULE_PULSE_WIDTH] = {NJU6450 "bus-timing"},
        [RULE_CYCLE_TIME] = {NJU6450 "bus-timing"},
        [RULE_ADDRESS_SETUP] = {NJU6450 "bus-timing"},
        [RULE_ADDRESS_HOLD] = {NJU6450 "bus-timing"},
        [RULE_DATA_SETUP] = {NJU6450 "bus-timing"},
        [RULE_DATA_HOLD] = {NJU6450 "bus-timing"},
        [RULE_READ_TOO_EARLY] = {HD44780 "reading", NJU6450 "bus-timing"},
        [RULE_READ_WHILE_IDLE] = {NJU6450 "bus-timing"},
        [RULE_BUS_CONTENTION] = {NJU6450 "pins", HCS12 "ports"},
        [RULE_FLOATING_PIN] = {NJU6450 "pins", HCS12 "ports"},
        [RULE_WRITE_WHILE_BUSY] = {NJU6450 "status"},
        [RULE_INVALID_ADDRESS] = {NJU6450 "the-memory-map"},
        [RULE_DISPLAY_OFF] = {NJU6450 "commands"},
        [RULE_WRONG_MODE] = {NJU6450 "commands"},
    };
    return NOTES[rule];
}

bool rule_find(const char *name, Rule *rule)
{
    for (Rule candidate = 0; candidate < RULE_COUNT; candidate++) {
        if (strcmp(RULES[candidate].name, name) == 0) {
            *rule = candidate;
            return true;
        }
    }
    return false;
}

bool rule_is_expectation(Rule rule)
{
    return rule >= RULE_WRONG_SCREEN;
}

const char *const *rule_names(void)
{
    static const char *names[RULE_COUNT + 1];
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        names[rule] = RULES[rule].name;
    }
    return names;
}

const char *severity_name(Severity severity)
{
    static const char *const NAMES[] = {"off", "warning", "error"};
    return NAMES[severity];
}
