/* The paths of an archive's entries. These are pure functions of any bytes, and touch no file. */
#ifndef ARCHIVE_ENTRY_PATHS_H
#define ARCHIVE_ENTRY_PATHS_H

#include <glib.h>
#include <stdbool.h>

/* What the zip format prescribes for names that are not UTF-8. */
#define USUAL_CODE_PAGE "CP437"

/* UTF-8 with forward slashes and no empty or "." part. Bytes that are not UTF-8 are read in
 * `code_page`. A leading slash and ".." stay, for name_escapes to find. */
char *name_decode(const char *bytes, const char *code_page);

/* Whether a decoded path is absolute or has a ".." part. */
bool name_escapes(const char *path);

/* Whether it lies in or is something hidden, such as .git, or macOS's __MACOSX. */
bool name_is_clutter(const char *path);

#endif
