/* What an instructor should know of a mark: its `reason`, and why it needs a `review`. */
#ifndef CLASS_REVIEW_H
#define CLASS_REVIEW_H

#include "class/batch.h"

/* The set of the names, in lower case, of the files that the labs of this one's track hand out. It
 * is no news that one of those was not needed. */
GHashTable *review_skeleton_names(const Lab *lab);

/* For work that was not judged. Call it once the mark has its status and reason. */
void review_status(Mark *mark);

/* For each file that was left out or chosen, and for an earlier lab that fails too. */
void review_grade(Mark *mark, const Grade *grade, const Batch *batch);

#endif
