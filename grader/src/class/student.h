/* One row of a class's results: a student or a team. */
#ifndef CLASS_STUDENT_H
#define CLASS_STUDENT_H

#include "archive/unpack.h"
#include "class/names.h"
#include "report/mark.h"

typedef struct {
    Mark mark;           /* first, so that an array of students is an array of marks */
    Layout platform;     /* whose number the mark's id is */
    char *moodle_prefix; /* see EntryName */
    bool was_added;      /* by --add, so that a run of the first download keeps it */
    bool may_keep_added; /* an earlier --add replaced their work, and its mark still fits the lab */

    /* What the worksheet said, in this run or an earlier one. */
    GPtrArray *people; /* of Person: whose mark it is; or NULL */
    bool is_team;
    bool has_wrong_id;

    double last_score;      /* in a class list: the score that counted; negative for none */
    GArray *earlier_shares; /* of double: of full marks, in the finished runs; or NULL */

    /* For one who is in this run's download. */
    bool is_in_download;
    Layout layout; /* of the entries there */
    size_t entries_to_come;
    Unpacking unpacking;
} Student;

/* An empty array that owns each Student. */
GPtrArray *students_new(void);

/* Adds one with no mark yet. */
Student *students_add(GPtrArray *students, Layout platform, const char *name, const char *id);

/* Their work came by --add. If the platform says that it was late, that stays. */
void student_note_added(Student *student);

/* By name, then id. */
void students_sort(GPtrArray *students);

/* Gives a report's name to each who is in the download. The others keep theirs. */
void students_name_reports(const GPtrArray *students);

/* "Name", or "Name (id)", as one line that a terminal will only print. */
char *student_label(const Student *student);

#endif
