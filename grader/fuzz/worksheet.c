/* Moodle's grading worksheet: filling in a mark changes only its grade and its feedback. */
#include "class/worksheet.h"
#include "class/worksheet_table.h"
#include "support/fuzz.h"

static void compare(const Table *before, const Table *after)
{
    Columns columns;
    require(worksheet_find_columns(before, &columns, NULL));
    require(after != NULL && after->rows->len == before->rows->len);
    require(table_width(after) == table_width(before));
    for (guint row = 0; row < before->rows->len; row++) {
        for (guint column = 0; column < table_width(before); column++) {
            const bool may_change =
                row > 0 && (column == columns.grade || column == columns.feedback);
            require(may_change || strcmp(table_cell(before, row, column)->text,
                                         table_cell(after, row, column)->text) == 0);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_file("sheet.csv", data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(Worksheet) sheet = worksheet_load(path, &error);
    require_outcome(sheet != NULL, error, path);
    if (sheet == NULL) {
        return 0;
    }
    g_autoptr(GString) untouched = worksheet_bytes(sheet);
    require(untouched->len == size && memcmp(untouched->str, data, size) == 0);
    worksheet_set(sheet, (WorksheetMark){"11", "Ann Lee", 2, 3, "=\"one\",\ttwo;\nthree é"});
    worksheet_set(sheet, (WorksheetMark){NULL, "Bo Öst", 3, 3, NULL});
    g_autoptr(GString) filled = worksheet_bytes(sheet);
    g_autofree char *filled_path = fuzz_file("filled.csv", filled->str, filled->len);
    g_autoptr(Table) before = table_load(path, NULL);
    g_autoptr(Table) after = table_load(filled_path, NULL);
    compare(before, after);
    g_ptr_array_unref(worksheet_unmatched(sheet));
    return 0;
}
