/* Plays a whole program from reset. */
#include "lab/player.h"

#include "base/child.h"

typedef struct {
    const Board *board;
    const Image *image;
    ProgramOptions options;
    Outcome *outcome;
} Program;

static void run_whole(void *context, size_t index G_GNUC_UNUSED)
{
    const Program *program = context;
    simulation_confine(program->options.span);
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
    outcome_finish(program->outcome, rig);
}

Outcome *player_run_program(const Board *board, const Image *image, ProgramOptions options)
{
    const Board paced = board_for_simulation(board, options.pace, options.shortcuts);
    Program program = {&paced, image, options, shared_new(sizeof(Outcome))};
    for (size_t i = 0; i < options.spectator_count; i++) {
        if (options.spectators[i].starting != NULL) {
            options.spectators[i].starting(options.spectators[i].context);
        }
    }
    child_run(run_whole, &program, 0);
    return program.outcome;
}
