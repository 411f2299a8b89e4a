/* Checks that begin alike are played together: a process plays the steps that its checks share,
 * then forks once for each way they go on. The copy of the whole simulation is exact and free. */
#include "lab/player.h"

#include <string.h>

#include "base/child.h"
#include "base/sandbox.h"
#include "lab/step.h"

/* Simulated time bounds every run. These are for a simulator that has itself gone wrong. */
enum {
    BACKSTOP_SECONDS = 120,
    BACKSTOP_PER_SIMULATED_SECOND = 100,
};

typedef struct {
    const Lab *lab;
    const Image *image;
    Outcome *outcomes;
    Play *play;
    GArray *checks; /* their indexes; all have the same first `depth` steps */
    guint depth;
    Pace pace;
    Shortcuts shortcuts;
    const Outcome *fastest; /* or NULL */
    guint first_overrun;
    Recording *const *recordings; /* or NULL */
} Branch;

static Board set_up(const Board *board, Pace pace, Shortcuts shortcuts)
{
    Board copy = *board;
    copy.cpu.pace = pace;
    copy.cpu.shortcuts = shortcuts;
    return copy;
}

/* Comes last, so that a process killed half-way leaves no outcome that looks finished. */
static void record(Outcome *outcome, const Rig *rig)
{
    outcome->time = rig_now(rig);
    outcome->witness = rig_witness(rig);
    /* Only the part in use: untouched shared pages cost nothing. */
    memcpy(&outcome->log, &rig->log,
           offsetof(IncidentLog, incidents) + rig->log.length * sizeof(Incident));
    outcome->finished = true;
}

/* NULL when the check is over. */
static const Step *next_step(const Branch *branch, guint position)
{
    const Check *check = branch->lab->checks->pdata[g_array_index(branch->checks, guint, position)];
    const bool over = branch->play->ended || branch->depth == check->steps->len;
    return over ? NULL : check->steps->pdata[branch->depth];
}

/* Takes out of the branch the checks whose next step is that of its first. */
static GArray *split_off(Branch *branch)
{
    const Step *first = next_step(branch, 0);
    GArray *alike = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < branch->checks->len;) {
        const Step *step = next_step(branch, i);
        if (step == first || (step && first && strcmp(step->identity, first->identity) == 0)) {
            g_array_append_val(alike, g_array_index(branch->checks, guint, i));
            g_array_remove_index(branch->checks, i);
        } else {
            i++;
        }
    }
    return alike;
}

static bool needs_frames(const Branch *branch)
{
    for (guint i = 0; i < branch->checks->len; i++) {
        const Check *check = branch->lab->checks->pdata[g_array_index(branch->checks, guint, i)];
        for (guint j = branch->depth; j < check->steps->len; j++) {
            if (((const Step *)check->steps->pdata[j])->needs_frames) {
                return true;
            }
        }
    }
    return false;
}

static void take_step(Branch *branch)
{
    if (!needs_frames(branch)) {
        g_clear_pointer(&branch->play->rig->frames, g_array_unref);
    }
    const Step *step = next_step(branch, 0);
    Play *play = branch->play;
    const guint check = g_array_index(branch->checks, guint, 0);
    branch->depth++;
    play->may_be_quicker = branch->fastest && branch->fastest[check].first_overrun != branch->depth;
    Probe *probe = play->rig->probe;
    if (probe != NULL) {
        probe_begin_step(probe, step->description);
    }
    step->play(play, step);
    if (probe != NULL) {
        probe_end_step(probe);
    }
    if (play->overran && branch->first_overrun == 0) {
        branch->first_overrun = branch->depth;
    }
    const bool is_expectation = step->description == NULL;
    if (branch->pace == PACE_FASTEST && is_expectation) {
        play->ended = false;
    }
}

static void end_check(const Branch *branch, guint check)
{
    const Play *play = branch->play;
    Outcome *outcome = &branch->outcomes[check];
    outcome->steps_played = branch->depth;
    outcome->first_overrun = branch->first_overrun;
    if (branch->recordings != NULL && branch->recordings[check] != NULL) {
        probe_write(play->rig->probe, branch->recordings[check]);
    }
    outcome->missed_screen = play->missed_screen;
    outcome->screen = play->missed_screen != NULL ? play->nearest_screen : rig_screen(play->rig);
    record(outcome, play->rig);
}

static void follow(Branch *branch);

static void follow_in_child(void *branch, size_t index G_GNUC_UNUSED)
{
    take_step(branch);
    follow(branch);
}

static void follow(Branch *branch)
{
    Children children = {0};
    while (branch->checks->len > 0) {
        Branch part = *branch;
        g_autoptr(GArray) alike = part.checks = split_off(branch);
        if (next_step(&part, 0) == NULL) {
            for (guint i = 0; i < alike->len; i++) {
                end_check(branch, g_array_index(alike, guint, i));
            }
        } else if (branch->checks->len > 0) {
            children_add(&children, follow_in_child, &part, 0);
        } else {
            g_array_append_vals(branch->checks, alike->data, alike->len);
            take_step(branch);
        }
    }
    children_wait(&children);
}

static void play_all(void *context, size_t index G_GNUC_UNUSED)
{
    sandbox_enter_without_files(BACKSTOP_SECONDS);
    Branch *branch = context;
    const Board board = set_up(branch->lab->board, branch->pace, branch->shortcuts);
    g_autoptr(Rig) rig = rig_new(&board, branch->image);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    Play play = {.rig = rig, .marks = marks};
    rig->keeps_trace = true;
    rig->frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    probe_attach(rig, (ProbeOptions){.record = branch->recordings != NULL});
    play_start(&play);
    branch->play = &play;
    follow(branch);
    branch->play = NULL;
}

/* Without shortcuts, each check has a simulation of its own from power-on. */
static Outcome *play_checks(Branch branch)
{
    const guint count = branch.lab->checks->len;
    g_autoptr(GArray) checks = branch.checks = g_array_new(FALSE, FALSE, sizeof(guint));
    branch.outcomes = shared_new(count * sizeof(Outcome));
    for (guint i = 0; i < count; i++) {
        g_array_append_val(checks, i);
        if (branch.shortcuts == SHORTCUTS_OFF || i + 1 == count) {
            child_run(play_all, &branch, 0);
            g_array_set_size(checks, 0);
        }
    }
    return branch.outcomes;
}

Outcome *player_play_fastest(const Lab *lab, const Image *image, Shortcuts shortcuts)
{
    return play_checks((Branch){lab, image, .pace = PACE_FASTEST, .shortcuts = shortcuts});
}

Outcome *player_play_checks(const Lab *lab, const Image *image, Shortcuts shortcuts,
                            const Outcome *fastest, Recording *const *recordings)
{
    return play_checks((Branch){lab, image, .pace = PACE_SLOWEST, .shortcuts = shortcuts,
                                .fastest = fastest, .recordings = recordings});
}

typedef struct {
    const Board *board;
    const Image *image;
    ProgramOptions options;
    Outcome *outcome;
} Program;

static void run_whole(void *context, size_t index G_GNUC_UNUSED)
{
    const Program *program = context;
    const int64_t seconds = program->options.span / 1000000000;
    sandbox_enter_without_files(
        (uint32_t)MIN(BACKSTOP_SECONDS + BACKSTOP_PER_SIMULATED_SECOND * seconds, INT32_MAX));
    g_autoptr(Rig) rig = rig_new(program->board, program->image);
    const ProgramOptions *options = &program->options;
    probe_attach(rig, (ProbeOptions){options->recording != NULL, options->spectators,
                                     options->spectator_count});
    rig->cpu->is->reset(rig->cpu, NULL);
    program->outcome->end = rig_run(rig, options->span);
    rig_review(rig);
    if (options->recording != NULL) {
        probe_write(rig->probe, options->recording);
    }
    if (rig->probe != NULL) {
        probe_end(rig->probe);
    }
    program->outcome->margins = rig_margins(rig);
    program->outcome->screen = rig_screen(rig);
    record(program->outcome, rig);
}

Outcome *player_run_program(const Board *board, const Image *image, ProgramOptions options)
{
    const Board paced = set_up(board, options.pace, options.shortcuts);
    Program program = {&paced, image, options, shared_new(sizeof(Outcome))};
    for (size_t i = 0; i < options.spectator_count; i++) {
        if (options.spectators[i].starting != NULL) {
            options.spectators[i].starting(options.spectators[i].context);
        }
    }
    child_run(run_whole, &program, 0);
    return program.outcome;
}

void outcomes_free(Outcome *outcomes, size_t count)
{
    if (outcomes != NULL) {
        shared_free(outcomes, count * sizeof(Outcome));
    }
}
