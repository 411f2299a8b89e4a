/* The pages that show the marks of a class. */
#ifndef REPORT_HTML_CLASS_H
#define REPORT_HTML_CLASS_H

#include "report/mark.h"

/* `marks` is an array of pointers to Mark. */
void html_report_class(GString *out, const Lab *lab, const GPtrArray *marks);

/* The page of a student whose work could not be graded. */
void html_report_ungraded(GString *out, const Lab *lab, const Mark *mark);

#endif
