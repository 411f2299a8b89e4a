/* A lab as its lab.yaml describes it, with the values for one seed filled in. */
#ifndef LAB_LAB_H
#define LAB_LAB_H

#include "lab/origin.h"

enum {
    DEFAULT_SEED = 1,
};

typedef struct {
    uint8_t size; /* 0 for a pointer, and for the result of a void function */
    bool is_signed;
    bool is_character; /* shown as one in a report */
} ValueType;

typedef struct {
    const char *name;
    const char *lab; /* the one that asks for it */
    ValueType takes[CALL_MAX_ARGUMENTS];
    size_t count;
    ValueType returns;
} Function;

typedef struct Step Step;
typedef struct Check Check;

struct Check {
    const char *id;
    const char *title;
    uint32_t points;
    const char *const *hints;
    const char *const *needs;
    bool extra;
    bool hidden;
    Severity severities[RULE_COUNT];
    GPtrArray *steps; /* of Step */
};

typedef struct Lab Lab;

struct Lab {
    const Course *course;
    char *name;
    const char *title;
    uint32_t order; /* of its track in a list */
    uint32_t seed;
    Board *board;
    Lab *earlier;             /* the lab that this one follows, without its checks; or NULL */
    GPtrArray *functions;     /* of Function: the earlier labs' and then its own */
    const Function *start_up; /* the one that a program calls first, or NULL */
    Severity severities[RULE_COUNT];
    GPtrArray *checks; /* of Check */
    LabOrigin *origin;
    Document *hidden_document;
};

Lab *lab_load(const Course *course, const char *name, uint32_t seed, GError **error);
void lab_free(Lab *lab);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lab, lab_free)

/* The course's own labs, each track in the order of its labs. */
GPtrArray *lab_load_all(const Course *course, uint32_t seed, GError **error);

/* The lab that begins this one's track, which may be itself. */
const Lab *lab_first_of_track(const Lab *lab);

/* NULL if there is none. */
const Function *lab_function(const Lab *lab, const char *name);
const Check *lab_check(const Lab *lab, const char *id);

/* The points of all its checks, extra and hidden ones included. */
uint32_t lab_max_score(const Lab *lab);

/* The checks' ids, then NULL. Free the array alone. */
const char **lab_check_ids(const Lab *lab);

#endif
