/* Joins the results of several runs of `batch` into one sheet, with a row for each person. */
#ifndef CLASS_GRADEBOOK_H
#define CLASS_GRADEBOOK_H

#include "base/error.h"

/* Appends CSV. `folders` ends in NULL. Counts in `to_review` the rows that have a review. */
bool gradebook_write(GString *out, const char *const *folders, guint *to_review, GError **error);

#endif
