/* The files that sum up a graded class: the worksheet, index.html and grades.csv. */
#ifndef CLASS_SUMMARIES_H
#define CLASS_SUMMARIES_H

#include "class/batch.h"

/* `sheet` is the path of a Moodle worksheet, or NULL. Returns the names of those whose marks found
 * no row in it; NULL if something cannot be read or written. */
GPtrArray *summaries_publish(const Batch *batch, const char *sheet, GError **error);

#endif
