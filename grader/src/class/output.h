/* The folder that `batch` fills. Beside the results it holds .lcdlab, with the folder's format, a
 * record for each student, and the files of those being graded. */
#ifndef CLASS_OUTPUT_H
#define CLASS_OUTPUT_H

#include "base/sweeper.h"

#define OUTPUT_GRADES "grades.csv"
#define OUTPUT_INDEX "index.html"
#define OUTPUT_WORKSHEET "worksheet.csv"

typedef struct {
    char *path; /* absolute */
    char *work; /* private, and removed at the end */
    Sweeper *sweeper;
    int lock;
} Output;

/* Takes the folder for this run, and removes the last run's summaries so that none is left stale.
 * Without `force` it fails if that would touch anything that the user wrote. */
Output *output_open(const char *path, bool force, GError **error);
void output_free(Output *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Output, output_free)

/* `ending` is "html" or "json". */
char *output_report_path(const Output *output, const char *report, const char *ending);
char *output_record_path(const Output *output, const char *report);

/* Whole or not at all, and with no temporary file left beside it by an interruption. It does not
 * wait for the disk: what a power cut spoils no longer fits its record's seal, and is made again.
 */
bool output_write(const Output *output, const char *path, const GString *bytes, GError **error);

/* Writes one of the three summaries, and remembers it so as to notice an edit. */
bool output_publish(const Output *output, const char *name, const GString *bytes, GError **error);

/* What the folder's marks are of, in words for the user. NULL if no run has said. */
char *output_subject(const Output *output);
bool output_set_subject(const Output *output, const char *subject, GError **error);

/* Removes the reports of students who are no longer among `marks`. */
void output_prune(const Output *output, const GPtrArray *marks);

#endif
