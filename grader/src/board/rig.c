#include "board/rig.h"

#include "board/controller.h"
#include "board/probe.h"
#include "board/wiring.h"
#include "display/breach.h"

/* How often a run stops to see whether it is going round in circles. */
#define FIRST_SLICE (250 * MICROSECOND)
#define LONGEST_SLICE (32 * MILLISECOND)

Rig *rig_new(const Board *board, const Image *image)
{
    Rig *rig = g_new0(Rig, 1);
    rig->board = board;
    rig->image = image;
    trace_init(&rig->trace);
    wait_meter_start(&rig->waits);
    rig->cpu = cpu_new(&board->cpu, image, wiring_connect(rig));
    return rig;
}

void rig_free(Rig *rig)
{
    rig->cpu->is->free(rig->cpu);
    trace_clear(&rig->trace);
    g_clear_pointer(&rig->frames, g_array_unref);
    g_clear_pointer(&rig->probe, probe_free);
    g_free(rig);
}

Nanoseconds rig_now(const Rig *rig)
{
    return rig->cpu->is->now(rig->cpu).time;
}

/* The processor's repeat is for ever only if the display stood still through it. */
static CpuStop look_for_repeat(Rig *rig, Nanoseconds until, bool *repeats)
{
    /* The input synchroniser may still show the processor how things were a cycle ago. */
    if (!controller_is_settled(rig, rig_now(rig) - SECOND / rig->board->cpu.clock_hz)) {
        return STOP_NONE;
    }
    const uint64_t changes = rig->changes;
    const uint64_t strobes = rig->strobes;
    const CpuStop stop = rig->cpu->is->run_to_repeat(rig->cpu, until, repeats);
    const bool same_half = !controller_takes_halves(rig) || (rig->strobes - strobes) % 2 == 0;
    *repeats = *repeats && rig->changes == changes && same_half;
    return stop;
}

RunEnd rig_run(Rig *rig, Nanoseconds span)
{
    const Nanoseconds until = rig_now(rig) + span;
    for (Nanoseconds slice = FIRST_SLICE; rig_now(rig) < until;
         slice = MIN(2 * slice, LONGEST_SLICE)) {
        if (rig->probe != NULL && !probe_show(rig->probe, rig_now(rig))) {
            break;
        }
        bool repeats = false;
        const Nanoseconds pause = rig_now(rig) + slice;
        CpuStop stop = rig->cpu->is->run(rig->cpu, MIN(pause, until));
        if (stop == STOP_NONE) {
            stop = look_for_repeat(rig, until, &repeats);
        }
        if (stop != STOP_NONE) {
            return stop == STOP_FAULT ? END_CRASH : END_ARRIVED;
        }
        if (repeats) {
            return END_IDLE;
        }
    }
    return END_TIME_LIMIT;
}

void rig_record(Rig *rig, const Violation *violation)
{
    witness_add(&rig->witness, violation->at, violation->rule);
    Incident *incident = incident_log_add(&rig->log, violation);
    if (incident != NULL) {
        incident->stack = call_tree_stack(&rig->cpu->calls, violation->at.origin);
        if (rig->probe != NULL) {
            probe_incident(rig->probe, violation);
        }
    }
}

Witness rig_witness(const Rig *rig)
{
    Witness witness = {rig->witness.digest, rig->cpu->cycles_skipped};
    witness_add(&witness, rig->cpu->is->now(rig->cpu), 0);
    return witness;
}

void rig_note_screen(Rig *rig, Nanoseconds now)
{
    GArray *frames = rig->frames;
    if (frames == NULL) {
        return;
    }
    const Frame frame = {now, rig_screen(rig)};
    if (frames->len == 0 ||
        !screen_cells_are_equal(&g_array_index(frames, Frame, frames->len - 1).screen,
                                &frame.screen)) {
        g_array_append_val(frames, frame);
    }
}

static void review_reserved_pins(Rig *rig)
{
    g_autoptr(GString) pins = g_string_new(NULL);
    const char *first_use = NULL;
    for (BusLine line = 0; line < LINE_COUNT && !rig->board->reserved_pins_freed; line++) {
        const Wire *wire = &rig->board->wires[line];
        const char *use =
            wire->kind == WIRE_PIN ? rig->cpu->is->reserved_use(rig->cpu, wire->pin) : NULL;
        if (use != NULL) {
            g_string_append_printf(pins, "%s%s on P%c%u", first_use ? ", " : "",
                                   board_line_name(rig->board, line), 'A' + wire->pin.port,
                                   wire->pin.bit);
            first_use = first_use ? first_use : use;
        }
    }
    if (first_use != NULL) {
        cpu_report(rig->cpu, RULE_RESERVED_PIN, (Moment){0, NO_ORIGIN},
                   "simulated as ordinary pins; on a new chip the display would not work",
                   "the board has %s, which the %s keeps for %s", pins->str, rig->board->cpu.mcu,
                   first_use);
    }
}

static void review_dark_text(Rig *rig, uint8_t dark_chips)
{
    const Hd44780State *state = &rig->display.state;
    bool holds_text = false;
    for (size_t address = 0; address < DDRAM_ADDRESSES; address++) {
        holds_text |= state->ddram[address] != ' ' && state->ddram[address] != 0;
    }
    if (holds_text && (dark_chips & 1)) {
        cpu_report(rig->cpu, RULE_DISPLAY_OFF, (Moment){rig_now(rig), NO_ORIGIN},
                   "it is off after a reset, until Display Control sets D",
                   "text was written, but the display was never turned on");
    }
}

/* RAM is random at power-on, so only the transfers can tell whether anything was drawn. */
static void review_dark_pixels(Rig *rig, uint8_t dark_chips)
{
    static const char *const WHICH[] = {NULL, "chip 0, the left half, was",
                                        "chip 1, the right half, was", "both chips were"};
    const char *which = WHICH[rig->chips_drawn_on & dark_chips];
    if (which != NULL) {
        const Breach breach = {.rule = RULE_DISPLAY_OFF,
                               .at = {rig_now(rig), NO_ORIGIN},
                               .consequence =
                                   "each chip is off after a reset, until it gets Display On (AFh)",
                               .note = "datasheets_notes/nju6450.md#commands"};
        breach_report(&rig->graphic.listener, breach, "%s sent pixels but never turned on", which);
    }
}

void rig_review(Rig *rig)
{
    review_reserved_pins(rig);
    const uint8_t dark_chips = (uint8_t) ~(rig->chips_ever_on | controller_chips_on(rig));
    if (board_is_graphic(rig->board)) {
        review_dark_pixels(rig, dark_chips);
    } else {
        review_dark_text(rig, dark_chips);
    }
}
