/* The functions that a C source defines, from its text alone: nothing is compiled or expanded. */
#ifndef FIRMWARE_FUNCTIONS_H
#define FIRMWARE_FUNCTIONS_H

#include <glib.h>

/* The names of those that are not static. */
GPtrArray *functions_defined_in(const GString *source);

#endif
