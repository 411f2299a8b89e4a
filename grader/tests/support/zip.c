#include "support/zip.h"

#include <archive.h>
#include <archive_entry.h>

#include "support/support.h"

void write_zip(const char *path, const char *const *pairs)
{
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_set_bytes_in_last_block(zip, 1);
    cr_assert_eq(archive_write_open_filename(zip, put_file(path, "")), ARCHIVE_OK);
    for (; *pairs != NULL; pairs += 2) {
        g_autoptr(GString) bytes =
            *pairs[1] == '<' ? file_read(in_scratch(pairs[1] + 1), NULL) : g_string_new(pairs[1]);
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, pairs[0]);
        archive_entry_set_mode(entry, (*pairs[1] == '>' ? S_IFLNK : S_IFREG) | 0644);
        archive_entry_set_symlink(entry, *pairs[1] == '>' ? pairs[1] + 1 : NULL);
        archive_entry_set_size(entry, (la_int64_t)bytes->len);
        cr_assert_eq(archive_write_header(zip, entry), ARCHIVE_OK);
        archive_write_data(zip, bytes->str, bytes->len);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
}
