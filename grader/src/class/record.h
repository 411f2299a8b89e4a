/* A student's mark on disk: how a worker hands it back, and how the next run finds it again. */
#ifndef CLASS_RECORD_H
#define CLASS_RECORD_H

#include "class/output.h"
#include "report/mark.h"

/* Writes the student's reports, then the record. `inputs` is the fingerprint of what was graded.
 * Without a `grade`, the reports give the mark's reason. */
bool record_save(const Output *output, const Lab *lab, const Mark *mark, const Grade *grade,
                 const char *inputs, GError **error);

/* Whether the record is for these inputs, and the reports are still as they were written. */
bool record_is_current(const Output *output, const Mark *mark, const char *inputs);

/* Fills in the mark. False if there is no finished record. */
bool record_load(const Output *output, const Lab *lab, Mark *mark);

#endif
