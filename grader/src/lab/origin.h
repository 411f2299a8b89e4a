/* Where a lab's files are: in the instructor's course, or among those that came with the program.
 */
#ifndef LAB_ORIGIN_H
#define LAB_ORIGIN_H

#include "lab/course.h"

/* A bundle has no built-in labs to lean on. There, the lab.yaml of the lab that is adjusted lies
 * under this name beside the one that adjusts it, and all the folders are the adjusting lab's. */
#define PACKED_DEFINITION "built-in.yaml"

typedef struct {
    char *tree;            /* holds the skeleton, the reference, the styles and the benches */
    char *name;            /* of the lab's folders in that tree */
    char *own_folder;      /* holds the lab.yaml that was asked for */
    char *definition_path; /* the whole lab.yaml, with the board and the checks */
    Document *definition;
    Document *adjustment; /* the lab.yaml that `adjusts` the definition, or NULL */
} LabOrigin;

/* The course's own lab of this name wins over the built-in one. */
LabOrigin *origin_find(const Course *course, const char *name, GError **error);
void origin_free(LabOrigin *origin);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LabOrigin, origin_free)

/* The lab's folder under `part`, which is "labs", "skeletons" or "reference"; or, unless `file` is
 * NULL, that file in it. */
char *origin_path(const LabOrigin *origin, const char *part, const char *file);

/* The lab's folder in a style, which need not exist. */
char *origin_style(const LabOrigin *origin, const char *style);

/* The text that students read. */
char *origin_page(const LabOrigin *origin);

/* A key of lab.yaml, from the adjustment if that has it. NULL if neither has. */
const Node *origin_key(const LabOrigin *origin, const char *key);

/* As document_is_sound, for both documents. */
bool origin_is_sound(const LabOrigin *origin, GError **error);

#endif
