/* The inside of a Worksheet: worksheet.c decides which row gets what, and fill.c writes it. */
#ifndef CLASS_WORKSHEET_SHEET_H
#define CLASS_WORKSHEET_SHEET_H

#include "class/worksheet/rows.h"
#include "class/worksheet/worksheet.h"

typedef struct {
    Layout layout;
    char *id;
    char *name;
    double share;
    char *feedback;
    Author author;
    GArray *earlier_shares;
    GArray *rows; /* of guint */
    Placement placement;
} SheetEntry;

struct Worksheet {
    Table *table;
    Columns columns;
    bool replaces_typed;
    char decimal_sign;
    bool is_unicode;
    RowIndex *index;
    GPtrArray *entries;
    GPtrArray *people;          /* those that worksheet_find_person has given out */
    const SheetEntry **filling; /* for each row: what goes into it, or NULL */
};

/* fill.c: sets `decimal_sign` and `is_unicode`. */
void sheet_learn_dialect(Worksheet *sheet);

/* fill.c: a share of full marks, as the sheet writes a grade. */
char *sheet_grade_text(const Worksheet *sheet, double share);

#endif
