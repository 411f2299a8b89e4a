/* What the path of an entry in a class's download says: whose it is, and where it belongs.
 * These are pure functions of any bytes, and touch no file. */
#ifndef CLASS_NAMES_H
#define CLASS_NAMES_H

#include "archive/entry_paths.h"

typedef enum {
    LAYOUT_PLAIN, /* a folder or an archive named after the student */
    LAYOUT_MOODLE,
    LAYOUT_CANVAS,
    LAYOUT_CANVAS_ANONYMOUS,
    LAYOUT_COUNT,
} Layout;

typedef struct {
    Layout layout;
    char *student;
    char *id;   /* the platform's; "" in the plain layout and for Moodle's default group */
    char *path; /* in the submission, or "". Canvas's still starts with "<attachment id>_". */
    char *moodle_prefix; /* what the name of a feedback file must start with, or NULL */
    bool is_late;
} EntryName;

/* Takes a decoded path. NULL if it is nobody's. */
EntryName *name_parse(const char *path, bool is_file);
void name_free(EntryName *name);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EntryName, name_free)

/* Takes off the "-1" or "-<uuid>" that Canvas gives a file name that it has seen before. */
char *name_without_repeat(const char *file);

/* A name that any file system and any link can carry. */
char *name_for_report(const char *student, const char *id);

#endif
