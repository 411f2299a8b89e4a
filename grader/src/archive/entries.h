/* One way to go through an archive or a folder. No link is followed. */
#ifndef ARCHIVE_ENTRIES_H
#define ARCHIVE_ENTRIES_H

#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

typedef enum {
    ENTRY_FILE,
    ENTRY_FOLDER,
    ENTRY_SYMBOLIC_LINK,
    ENTRY_HARD_LINK,
    ENTRY_SPECIAL, /* a device, a pipe or a socket */
    ENTRY_UNREADABLE,
} EntryKind;

typedef struct {
    const char *path; /* as name_decode gives it */
    EntryKind kind;
    int64_t claimed_size;    /* an archive may lie */
    const char *disk_path;   /* NULL in an archive */
    struct archive *archive; /* NULL in a folder */
    int file;
    ssize_t peeked; /* the walk's own read of an archive's file: 1 while `first_byte` waits to be
                     * handed on, and less than 0 if it failed */
    uint8_t first_byte;
} Entry;

/* Returns false to end the walk. */
typedef bool (*EntryVisitor)(void *context, Entry *entry);

/* An archive's entries come in its own order; a folder's come sorted, and without clutter.
 * Fails if the archive is damaged, or if a file in it has a password or a compression method that
 * cannot be read, even if the visitor reads nothing. The message leaves naming it to the caller. */
bool entries_walk(const char *path, const char *code_page, EntryVisitor visit, void *context,
                  GError **error);

/* The next bytes of a file: 0 at its end, and less if they cannot be read. */
ssize_t entry_read(Entry *entry, void *bytes, size_t size);

/* Fails with the reason why entry_read has just failed, and calls the file `name`. */
bool entry_fail_to_read(const Entry *entry, const char *name, GError **error);

#endif
