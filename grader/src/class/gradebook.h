/* grades.csv, written so that a spreadsheet shows every name as it is. */
#ifndef CLASS_GRADEBOOK_H
#define CLASS_GRADEBOOK_H

#include "report/mark.h"

/* `marks` is an array of pointers to Mark. */
void gradebook_write(GString *out, const Lab *lab, const GPtrArray *marks);

#endif
