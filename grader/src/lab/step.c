/* Tells the kinds of step apart, and holds the smallest: `wait`, `reset` and `mark`. */
#include "lab/step.h"

static void play_wait(Play *play, const Step *step)
{
    Cpu *cpu = play->rig->cpu;
    const Nanoseconds until = rig_now(play->rig) + *(const Nanoseconds *)step->data;
    play->ended = cpu->is->run(cpu, until) == STOP_FAULT;
}

static void wait_step_read(Reading *reading G_GNUC_UNUSED, const Node *node, Step *step)
{
    node_allow(node, NAMES("wait"));
    Nanoseconds *span = NODE_NEW(node, Nanoseconds, 1);
    *span = node_duration(node_need(node, "wait"));
    step->play = play_wait;
    step->data = span;
    step->description = node_keep(node, g_strdup_printf("wait %s", duration_text(*span).text));
}

static void play_reset(Play *play, const Step *step G_GNUC_UNUSED)
{
    play_start(play);
}

static void reset_step_read(Reading *reading G_GNUC_UNUSED, const Node *node, Step *step)
{
    node_allow(node, NAMES("reset"));
    node_choice(node_need(node, "reset"), NAMES("processor"));
    step->play = play_reset;
    step->description = "processor reset";
}

static void play_mark(Play *play, const Step *step G_GNUC_UNUSED)
{
    const Mark mark = {rig_now(play->rig), trace_seal(&play->rig->trace)};
    g_array_append_val(play->marks, mark);
}

static void mark_step_read(Reading *reading, const Node *node, Step *step)
{
    node_allow(node, NAMES("mark"));
    g_ptr_array_add(reading->marks, node_keep(node, g_strdup(node_text(node_need(node, "mark")))));
    step->play = play_mark;
}

static void append_identity(GString *text, const Node *node)
{
    g_string_append_printf(text, "%d:%zu:", node->kind, node->length);
    for (size_t i = 0; i < node->length; i++) {
        if (node->kind == NODE_LIST || node->kind == NODE_MAP) {
            g_string_append(text, node->kind == NODE_MAP ? node->items[i]->key : "");
            g_string_append_c(text, '=');
            append_identity(text, node->items[i]);
        } else {
            g_string_append_printf(text, "%02x", (uint8_t)node->text[i]);
        }
    }
}

Step *step_read(Reading *reading, const Node *node)
{
    static const char *const KEYS[] = {"call", "expect", "display", "pins",
                                       "wait", "mark",   "reset",   NULL};
    static void (*const READERS[])(Reading *, const Node *, Step *) = {
        call_step_read, expect_step_read, display_step_read, pins_step_read,
        wait_step_read, mark_step_read,   reset_step_read,
    };
    Step *step = NODE_NEW(node, Step, 1);
    GString *identity = g_string_new(NULL);
    append_identity(identity, node);
    step->identity = node_keep(node, g_string_free(identity, FALSE));
    for (size_t i = 0; KEYS[i] != NULL; i++) {
        if (node_find(node, KEYS[i]) != NULL) {
            READERS[i](reading, node, step);
            return step;
        }
    }
    node_allow(node, KEYS);
    node_fail(node, "this step is empty");
    return step;
}

void play_fail(Play *play, Rule rule, const char *consequence, const char *format, ...)
{
    /* Each failure is a cause of its own, never a repeat. */
    Violation violation = {
        rule, play->rig->log.length, {rig_now(play->rig), NO_ORIGIN}, .message = ""};
    const bool about_call = rule == RULE_WRONG_RETURN || rule == RULE_WRONG_TRANSFERS ||
                            rule == RULE_WRONG_TIME || rule == RULE_WRONG_PINS ||
                            rule == RULE_ESTIMATED_WAIT;
    if (about_call && play->callee != NULL) {
        violation.at.origin = play->callee->address;
    }
    if (rule == RULE_WRONG_MODE && play->rig->board->controller == CONTROLLER_NJU6450) {
        violation.note = "datasheets_notes/nju6450.md#commands";
    }
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(violation.message, sizeof violation.message, format, arguments);
    va_end(arguments);
    g_strlcpy(violation.consequence, consequence, sizeof violation.consequence);
    rig_record(play->rig, &violation);
    play->ended = true;
}

void append_literal(GString *text, const uint8_t *bytes, size_t length)
{
    g_string_append_c(text, '"');
    for (size_t i = 0; i < length; i++) {
        if (!g_ascii_isprint(bytes[i])) {
            g_string_append_printf(text, "\\x%02X", bytes[i]);
        } else {
            g_string_append_printf(text, "%s%c", bytes[i] == '"' || bytes[i] == '\\' ? "\\" : "",
                                   bytes[i]);
        }
    }
    g_string_append_c(text, '"');
}
