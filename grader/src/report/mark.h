/* What a class's reports and gradebooks know of each student. */
#ifndef REPORT_MARK_H
#define REPORT_MARK_H

#include "lab/grade.h"

#define CLASS_REPORTS "reports"

typedef enum {
    MARK_ERROR, /* the grader failed, so there is no score */
    MARK_PASSED,
    MARK_FAILED,
    MARK_BUILD_FAILED,
    MARK_EMPTY,
    MARK_REFUSED,
    MARK_STATUS_COUNT,
} MarkStatus;

/* All that is kept of one student's grade. */
typedef struct {
    char *student;
    char *id;     /* the platform's, or "" */
    char *report; /* the name in CLASS_REPORTS, without its ending */
    MarkStatus status;
    uint32_t score;
    char *reason;            /* or NULL */
    bool *passed;            /* for each check of the lab */
    bool faults[RULE_COUNT]; /* the rules that failed a check */
} Mark;

const char *mark_status_name(MarkStatus status);

#endif
