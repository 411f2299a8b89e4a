/* Removes a run's working files however the run ends. No handler sees SIGKILL, so this is a process
 * of its own, which waits until the run and all its workers have gone. */
#ifndef BASE_SWEEPER_H
#define BASE_SWEEPER_H

#include "base/error.h"

typedef struct Sweeper Sweeper;

/* Makes a temporary folder and points TMPDIR at it, so that it holds every later Scratch. At the
 * end that folder goes, and with it `work`, unless that is NULL. The sweeper keeps the caller's
 * locks until then. */
Sweeper *sweeper_start(const char *work, GError **error);

/* From now on Ctrl-C and the like end this process only when the folders have gone. That does not
 * wait for its children, so it is for work whose results pass through this process. */
void sweeper_catch_signals(const Sweeper *sweeper);

/* Returns once both folders have gone. Call it when no worker is left. */
void sweeper_finish(Sweeper *sweeper);

#endif
