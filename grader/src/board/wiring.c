#include "board/wiring.h"

#include "base/hot.h"
#include "board/controller.h"
#include "board/probe.h"

static LineSet with_line(LineSet set, BusLine line, bool present)
{
    return (LineSet)(present ? set | LINE_BIT(line) : set & ~LINE_BIT(line));
}

static BusPins pins_at_power_on(const Board *board)
{
    BusPins pins = {0};
    const BusLine last = board_is_graphic(board) ? LINE_RESET : LINE_E;
    for (BusLine line = 0; line <= last; line++) {
        const WireKind kind = board->wires[line].kind;
        /* Any other open line is a fault worth a finding. */
        const bool harmless = kind == WIRE_OPEN && (LINE_BIT(line) & controller_spare_lines(board));
        pins.high = with_line(pins.high, line, kind == WIRE_SUPPLY || harmless);
        pins.open = with_line(pins.open, line, kind == WIRE_OPEN && !harmless);
        pins.floating = with_line(pins.floating, line, kind == WIRE_PIN);
    }
    pins.floating |= pins.open;
    return pins;
}

static void note_changes(Rig *rig, Moment at, uint8_t port, PortState state)
{
    const PortState old = rig->ports[port];
    uint32_t changed = (uint32_t)(old.direction ^ state.direction) | (old.output ^ state.output);
    for (; changed != 0 && at.origin != NO_ORIGIN; changed &= changed - 1) {
        rig->pin_changed_at[port][__builtin_ctz(changed)] = at.time;
    }
    rig->ports[port] = state;
}

static void look(const Rig *rig, Nanoseconds now)
{
    if (rig->probe != NULL) {
        probe_look(rig->probe, now);
    }
}

static bool is_reset_high(BusPins pins)
{
    return pins_levels(pins) & LINE_BIT(LINE_RESET);
}

HOT_PATH static void port_changed(void *context, Moment at, uint8_t port, PortState state)
{
    Rig *rig = context;
    witness_add(&rig->witness, at, (uint32_t)(port << 16 | state.direction << 8 | state.output));
    note_changes(rig, at, port, state);
    const uint8_t levels = (state.output & state.direction) | state.pull_up;
    BusPins pins = rig->pins;
    const LineSet others = (LineSet)~rig->port_lines[port];
    const LineSet *lines_of = rig->lines_of[port];
    pins.high = (pins.high & others) | lines_of[levels];
    pins.driven = (pins.driven & others) | lines_of[state.direction];
    pins.floating = (pins.floating & others) | lines_of[(uint8_t)~state.direction];
    if (pins.high != rig->pins.high || pins.driven != rig->pins.driven) {
        look(rig, at.time);
        const bool reset_moved =
            rig->probe != NULL && is_reset_high(pins) != is_reset_high(rig->pins);
        rig->pins = pins;
        controller_set_pins(rig, at, pins);
        look(rig, at.time);
        if (reset_moved) {
            probe_reset(rig->probe, at.time, is_reset_high(pins));
        }
    }
}

HOT_PATH static uint8_t port_sampled(void *context, Moment at, Nanoseconds lag, uint8_t port,
                                     uint8_t mask, uint8_t levels)
{
    Rig *rig = context;
    witness_add(&rig->witness, at, (uint32_t)(port << 8 | mask));
    const Wire *wires = rig->board->wires;
    const LineSet seen = rig->lines_of[port][mask] & DATA_LINES;
    if (seen == 0) {
        return levels;
    }
    rig->read.sampled = rig->read.ever_sampled = true;
    const uint8_t data = controller_sample(rig, (BusSample){at, lag, (uint8_t)seen});
    /* Only the lines whose level the display changes need any work. */
    const uint32_t differing = (data ^ rig->lines_of[port][levels]) & seen;
    for (uint32_t lines = differing; lines != 0; lines &= lines - 1) {
        levels ^= (uint8_t)(1U << wires[__builtin_ctz(lines)].pin.bit);
    }
    return levels;
}

static void latch_read(void *context, Moment at, uint8_t port)
{
    Rig *rig = context;
    const LineSet lines = rig->port_lines[port];
    /* Where E shares the port, lowering it reads the latch too, and innocently. */
    const bool innocent = (lines & STROBE_LINES) && rig->read.ever_sampled;
    if ((lines & controller_driven_lines(rig)) && !innocent && !rig->read.latch_read) {
        rig->read.latch_read = true;
        rig->read.latch_port = port;
        rig->read.latch_moment = at;
    }
}

static void end_read_watch(Rig *rig)
{
    if (rig->read.latch_read && !rig->read.sampled) {
        const int letter = 'A' + rig->read.latch_port;
        cpu_report(rig->cpu, RULE_PORT_READ, rig->read.latch_moment,
                   "the display's answer was never seen",
                   "PORT%c was read, which only gives back what was written to it; PIN%c shows "
                   "the pins",
                   letter, letter);
    }
    rig->read.latch_read = rig->read.sampled = false;
}

static void transfer_ended(void *context, const Transfer *transfer)
{
    Rig *rig = context;
    end_read_watch(rig);
    rig->strobes++;
    if (transfer->kind != TRANSFER_STATUS_READ) {
        rig->changes++;
        rig->changed_at = transfer->at.time;
    }
    rig->chips_ever_on |= controller_chips_on(rig);
    if (transfer->kind == TRANSFER_DATA_WRITE && transfer->value != 0 && !transfer->dropped) {
        rig->chips_drawn_on |= (uint8_t)(1U << transfer->chip);
    }
    wait_meter_add(&rig->waits, transfer);
    if (rig->probe != NULL) {
        probe_transfer(rig->probe, transfer);
    }
    if (rig->keeps_trace) {
        trace_add(&rig->trace, transfer);
    }
    if (transfer->kind != TRANSFER_STATUS_READ) {
        rig_note_screen(rig, transfer->at.time);
    }
}

static void violation_seen(void *context, const Violation *violation)
{
    rig_record(context, violation);
}

CpuListener wiring_connect(Rig *rig)
{
    for (BusLine line = 0; line < LINE_COUNT; line++) {
        const Wire *wire = &rig->board->wires[line];
        if (wire->kind == WIRE_PIN) {
            rig->port_lines[wire->pin.port] |= LINE_BIT(line);
            for (size_t pins = 0; pins <= UINT8_MAX; pins++) {
                LineSet *lines = &rig->lines_of[wire->pin.port][pins];
                *lines = with_line(*lines, line, pins >> wire->pin.bit & 1);
            }
        }
    }
    rig->pins = pins_at_power_on(rig->board);
    controller_power_on(rig, (BusListener){rig, transfer_ended, violation_seen});
    return (CpuListener){rig, port_changed, port_sampled, latch_read, violation_seen};
}
