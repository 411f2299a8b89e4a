/* Fills in a Moodle grading worksheet, in any language, or a Canvas gradebook export, and changes
 * no other byte of it. Load it, give it every mark, settle it, and then take its bytes. */
#ifndef CLASS_WORKSHEET_WORKSHEET_H
#define CLASS_WORKSHEET_WORKSHEET_H

#include "base/error.h"
#include "class/names.h"
#include "class/people.h"

typedef struct Worksheet Worksheet;

typedef struct {
    const char *path;
    const char *column;  /* Canvas: the assignment, or NULL */
    const char *groups;  /* Canvas: the path of a list of groups, or NULL */
    bool replaces_typed; /* a grade that is there already, and that no earlier run gave */
} WorksheetOptions;

/* Fails, naming the cause, unless it is sure which columns to fill. */
Worksheet *worksheet_load(WorksheetOptions options, GError **error);
void worksheet_free(Worksheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Worksheet, worksheet_free)

typedef enum {
    AUTHOR_GRADER,
    AUTHOR_INSTRUCTOR, /* an override: it replaces a typed grade, and a team's mark in one row */
} Author;

typedef struct {
    Layout layout;        /* says whose number `id` is */
    const char *id;       /* "" to go by the name */
    const char *name;     /* UTF-8 */
    double share;         /* of full marks; negative where there is no mark */
    const char *feedback; /* plain UTF-8 text; NULL leaves the cell as it is */
    Author author;
    const GArray *earlier_shares; /* of double: what earlier runs gave; may be NULL */
} WorksheetMark;

/* What became of one mark. */
typedef struct {
    GPtrArray *people;   /* of Person: those whose rows it belongs to */
    GPtrArray *problems; /* each a text that goes on from the submission's name */
    bool is_team;
    bool has_wrong_id; /* its number is somebody else's */
    bool is_late;      /* the sheet says so */
} Placement;

/* The one person with this id or name, or NULL. The sheet keeps it. */
const Person *worksheet_find_person(Worksheet *sheet, const char *id_or_name);
Layout worksheet_platform(const Worksheet *sheet);

/* Copies the mark. The sheet keeps the placement, and fills it in when it is settled. */
const Placement *worksheet_add(Worksheet *sheet, WorksheetMark mark);
void worksheet_settle(Worksheet *sheet);

/* The filled sheet, in the encoding and dialect that it came in. */
GString *worksheet_bytes(const Worksheet *sheet);

#endif
