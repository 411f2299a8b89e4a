/* Tells an instructor when a lab would be marked with other files than they probably expect. */
#ifndef CLI_LAB_WARNINGS_H
#define CLI_LAB_WARNINGS_H

#include "lab/lab.h"

/* These write to standard error, so that the result keeps its format. */
void warn_of_lab(const Lab *lab);
void warn_of_labs(const GPtrArray *labs);

#endif
