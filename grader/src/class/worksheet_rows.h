/* Finds a student's row in a worksheet, in a time that does not grow with the class. */
#ifndef CLASS_WORKSHEET_ROWS_H
#define CLASS_WORKSHEET_ROWS_H

#include "class/worksheet_table.h"

typedef struct RowIndex RowIndex;

/* The table must outlive it. */
RowIndex *row_index_new(const Table *table, Columns columns);
void row_index_free(RowIndex *index);

/* By the participant's digits, or by the name if `id` is NULL or "". 0 unless exactly one fits. */
guint row_index_find(RowIndex *index, const char *id, const char *name);

#endif
