/* The pages that show the marks of a class. */
#ifndef REPORT_HTML_CLASS_H
#define REPORT_HTML_CLASS_H

#include "report/mark.h"

/* `marks` is an array of pointers to Mark. */
void html_report_class(GString *out, const Lab *lab, const GPtrArray *marks);

/* The page of a student whose work could not be graded. */
void html_report_ungraded(GString *out, const Lab *lab, const Mark *mark);

/* Puts the notice of an override on a student's finished page, or takes it off for NULL. */
void html_set_override(GString *page, const Override *override, uint32_t max_score);

/* For a student's page from the first release, which named the seed. */
void html_hide_seed(GString *page, uint32_t seed);

#endif
