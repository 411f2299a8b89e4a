#include "board/probe.h"

#include "board/controller.h"
#include "board/event_log.h"
#include "board/pin_log.h"

struct Probe {
    const Rig *rig;
    ProbeOptions options;
    EventLog *events; /* both NULL unless it records */
    PinLog *pins;
    PinChange latest; /* its time is that of the latest look */
    bool stopped;
    const char *action;
    /* As of the latest event. */
    Snapshot snapshot;
    Nanoseconds busy_until;
};

static void announce(Probe *probe, const PinChange *change)
{
    if (probe->pins != NULL) {
        pin_log_add(probe->pins, change);
    }
    for (size_t i = 0; i < probe->options.spectator_count; i++) {
        const Spectator *spectator = &probe->options.spectators[i];
        if (spectator->pins_changed != NULL) {
            spectator->pins_changed(spectator->context, change);
        }
    }
}

static void note_pins(Probe *probe, Nanoseconds time)
{
    const PinChange old = probe->latest;
    const PinChange now = probe->latest = controller_pins(probe->rig, time);
    if (now.pins.high != old.pins.high || now.pins.driven != old.pins.driven ||
        now.answering != old.answering || now.answer != old.answer ||
        now.answer_valid != old.answer_valid || now.busy != old.busy ||
        now.chips_clash != old.chips_clash) {
        announce(probe, &now);
    }
}

void probe_look(Probe *probe, Nanoseconds now)
{
    do {
        const Nanoseconds since = probe->latest.time;
        const Nanoseconds next = controller_next_output_change(probe->rig, since);
        note_pins(probe, CLAMP(now, since, next));
    } while (probe->latest.time < now);
}

static void add_event(Probe *probe, EventKind kind, const Transfer *transfer)
{
    const Rig *rig = probe->rig;
    const bool is_transfer = kind == EVENT_TRANSFER;
    if (!is_transfer || transfer->kind != TRANSFER_STATUS_READ ||
        transfer->width == WIDTH_BOTH_HALVES) {
        probe->snapshot = controller_snapshot(rig);
    }
    probe->busy_until = controller_busy_until(rig);
    BusEvent event = {.kind = kind,
                      .transfer = *transfer,
                      .count = is_transfer,
                      .last_value = transfer->value,
                      .ended = transfer->at.time,
                      .action = probe->action,
                      .after = probe->snapshot};
    if (is_transfer) {
        event.stack = call_tree_stack(&rig->cpu->calls, transfer->at.origin);
    }
    event_log_add(probe->events, &event);
}

static void add_state(Probe *probe, EventKind kind, Nanoseconds now)
{
    const Transfer when = {.at = {now, NO_ORIGIN},
                           .began = now,
                           .busy_until = MAX(now, controller_busy_until(probe->rig))};
    add_event(probe, kind, &when);
}

void probe_attach(Rig *rig, ProbeOptions options)
{
    if (!options.record && options.spectator_count == 0) {
        return;
    }
    Probe *probe = rig->probe = g_new(Probe, 1);
    *probe = (Probe){rig, options, .latest = controller_pins(rig, 0)};
    if (options.record) {
        probe->events = event_log_new();
        probe->pins = pin_log_new();
        add_state(probe, EVENT_POWER_ON, 0);
    }
    announce(probe, &probe->latest);
}

void probe_free(Probe *probe)
{
    g_clear_pointer(&probe->events, event_log_free);
    g_clear_pointer(&probe->pins, pin_log_free);
    g_free(probe);
}

bool probe_show(Probe *probe, Nanoseconds now)
{
    for (size_t i = 0; i < probe->options.spectator_count; i++) {
        const Spectator *spectator = &probe->options.spectators[i];
        if (spectator->showing != NULL) {
            const Screen screen = rig_screen(probe->rig);
            probe->stopped |= !spectator->showing(spectator->context, now, &screen);
        }
    }
    return !probe->stopped;
}

void probe_transfer(Probe *probe, const Transfer *transfer)
{
    if (probe->events != NULL) {
        add_event(probe, EVENT_TRANSFER, transfer);
    }
    if (transfer->kind != TRANSFER_STATUS_READ) {
        probe_show(probe, transfer->at.time);
    }
}

void probe_reset(Probe *probe, Nanoseconds now, bool is_high)
{
    if (probe->events != NULL) {
        add_state(probe, is_high ? EVENT_RESET_HIGH : EVENT_RESET_LOW, now);
    }
    probe_show(probe, now);
}

void probe_incident(Probe *probe, const Violation *violation)
{
    if (probe->events != NULL) {
        event_log_mark(probe->events);
        pin_log_mark(probe->pins, violation);
    }
}

void probe_begin_step(Probe *probe, const char *action)
{
    probe_look(probe, rig_now(probe->rig));
    probe->action = action;
}

void probe_end_step(Probe *probe)
{
    const Rig *rig = probe->rig;
    probe_look(probe, rig_now(rig));
    const Snapshot snapshot = controller_snapshot(rig);
    if (!snapshots_are_equal(&snapshot, &probe->snapshot) ||
        controller_busy_until(rig) != probe->busy_until) {
        add_state(probe, EVENT_PRESET, rig_now(rig));
    }
}

void probe_write(Probe *probe, Recording *recording)
{
    const Rig *rig = probe->rig;
    probe_look(probe, rig_now(rig));
    recording->graphic = board_is_graphic(rig->board);
    recording->wired = board_wired_lines(rig->board);
    recording->ended = probe->latest.time;
    event_log_write(probe->events, rig->image, recording);
    pin_log_write(probe->pins, recording);
}

void probe_end(Probe *probe)
{
    probe_look(probe, rig_now(probe->rig));
    for (size_t i = 0; i < probe->options.spectator_count; i++) {
        const Spectator *spectator = &probe->options.spectators[i];
        if (spectator->ended != NULL) {
            spectator->ended(spectator->context, probe->latest.time);
        }
    }
}
