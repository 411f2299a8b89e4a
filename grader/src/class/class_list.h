/* Who was in a folder's last finished run, and what they got. It is kept in .lcdlab as one JSON
 * object a line. A folder from the first release has none, and its grades.csv stands in. */
#ifndef CLASS_CLASS_LIST_H
#define CLASS_CLASS_LIST_H

#include "class/output.h"
#include "class/student.h"

typedef struct {
    char *lab; /* NULL if no run has finished */
    uint32_t seed;
    uint32_t max_score;
    char *checks;         /* their ids, with a comma after each */
    bool knows_platforms; /* false where grades.csv stood in */
    GPtrArray *students;  /* their marks hold no result; see `last_score` */
} ClassList;

/* An empty one if the folder has none. */
ClassList *class_list_load(const char *folder);
void class_list_free(ClassList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ClassList, class_list_free)

bool class_list_save(const Output *output, const Lab *lab, const GPtrArray *students,
                     GError **error);

/* Whether its marks are of this lab, with this seed and these checks. */
bool class_list_is_of(const ClassList *list, const Lab *lab);

/* The same text for one student in every run. */
char *class_list_key(const char *name, const char *id);

/* From that key to the Student. */
GHashTable *class_list_index(const GPtrArray *students);

#endif
