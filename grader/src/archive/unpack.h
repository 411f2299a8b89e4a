/* Copies one submission's files into a private folder, within limits. Only ordinary files and
 * folders are ever made there, so no path can lead out of it. */
#ifndef ARCHIVE_UNPACK_H
#define ARCHIVE_UNPACK_H

#include "archive/entries.h"
#include "base/left_out.h"

/* For one submission, with its archives and all that they hold. */
enum {
    MOST_UNPACKED_MIB = 128,
    MOST_UNPACKED_FILES = 10000,
    MOST_NESTED_ARCHIVES = 3,
    MOST_NESTED_FOLDERS = 32,
    LONGEST_PATH = 1000,
};

/* Start with {0}. */
typedef struct {
    int64_t bytes;
    uint32_t files;
    GPtrArray *left_out; /* links and the like, or NULL while there is none */
    GError *refusal;     /* the first, after which nothing more is copied */
} Unpacking;

/* Makes the list if need be. */
GPtrArray *unpacking_left_out(Unpacking *unpacking);

/* Copies the entry to `path` in `folder`. False once the submission is refused. */
bool unpack_entry(Unpacking *unpacking, Entry *entry, const char *folder, const char *path);

/* Copies all that the archive holds into `folder`, and calls it `name` in messages. An archive that
 * cannot be unpacked whole is left out, and gives false. Only a fault of the machine is a refusal.
 */
bool unpack_archive(Unpacking *unpacking, const char *archive, const char *name, const char *folder,
                    const char *code_page);

/* For the file `path`, which is of a kind that is never read. */
void unpack_leave_out(GPtrArray *left_out, const char *path, EntryKind kind);

#endif
