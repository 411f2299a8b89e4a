/* Writes the grades and the feedback into a copy of the sheet's text. */
#include <csv.h>
#include <string.h>

#include "base/text.h"
#include "class/worksheet/sheet.h"

static char decimal_sign(const Worksheet *sheet)
{
    const char *sign = strpbrk(sheet->columns.maximum_text, ".,");
    for (guint row = 1; sign == NULL && row < sheet->table->rows->len; row++) {
        sign = strpbrk(table_text(sheet->table, row, sheet->columns.grade), ".,");
    }
    if (sign != NULL) {
        return *sign;
    }
    return sheet->table->delimiter == ';' ? ',' : '.';
}

static bool is_unicode(const Table *table)
{
    const char *text = table->text->str;
    return table->encoding != NULL || (g_utf8_validate(text, -1, NULL) && !g_str_is_ascii(text));
}

void sheet_learn_dialect(Worksheet *sheet)
{
    sheet->decimal_sign = decimal_sign(sheet);
    sheet->is_unicode = is_unicode(sheet->table);
}

char *sheet_grade_text(const Worksheet *sheet, double share)
{
    const double maximum = sheet->columns.maximum;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.2f", share * maximum);
    /* Moodle refuses a grade that rounding has lifted above the maximum. */
    if (table_number(text) > maximum) {
        g_ascii_formatd(text, sizeof text, "%.5f", share * maximum);
    }
    return g_strdelimit(g_strdup(text), ".", sheet->decimal_sign);
}

/* Moodle reads the cell as HTML, so a character reference shows as its character there, starts no
 * formula in a spreadsheet, and fits any code page. */
static char *feedback_text(const Worksheet *sheet, const char *feedback)
{
    g_autofree char *plain = g_strstrip(text_printable(feedback));
    GString *text = g_string_new(NULL);
    for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (strchr(at == plain ? "<>&=+-@" : "<>&", *at) != NULL ||
            (character > 0x7F && (!sheet->is_unicode || at == plain))) {
            g_string_append_printf(text, "&#%u;", character);
        } else {
            g_string_append_unichar(text, character);
        }
    }
    return g_string_free(text, FALSE);
}

/* The filled sheet, as far as `done` in the table's text. */
typedef struct {
    GString *text;
    size_t done;
} Copy;

static void replace_cell(Copy *copy, const Table *table, const TableCell *cell, const char *value,
                         bool quote)
{
    g_autofree char *quoted = g_malloc0(2 * strlen(value) + 3);
    csv_write(quoted, 2 * strlen(value) + 2, value, strlen(value));
    const char *original = table->text->str;
    g_string_append_len(copy->text, original + copy->done, (gssize)(cell->start - copy->done));
    g_string_append(copy->text, quote || original[cell->start] == '"' ? quoted : value);
    copy->done = cell->end;
}

/* What the instructor wrote in the cell stays. What an earlier run wrote comes after that. */
static char *after_own_comment(const char *cell, const char *feedback)
{
    g_autoptr(GRegex) ours =
        g_regex_new("(<p>)?\\b[\\d.]+ of \\d+ points\\b", G_REGEX_RAW, 0, NULL);
    g_auto(GStrv) parts = g_regex_split_full(ours, cell, -1, 0, 0, 2, NULL);
    const char *own = parts[0] != NULL ? g_strchomp(parts[0]) : "";
    return g_strconcat(own, own[0] != '\0' ? " " : "", feedback, NULL);
}

static void fill_cell(const Worksheet *sheet, guint row, guint column, Copy *copy)
{
    const Table *table = sheet->table;
    const SheetEntry *entry = sheet->filling[row];
    const TableCell *cell = table_cell(table, row, column);
    if (column == sheet->columns.grade) {
        g_autofree char *grade = sheet_grade_text(sheet, entry->share);
        replace_cell(copy, table, cell, grade, strchr(grade, table->delimiter) != NULL);
    } else if (column == sheet->columns.feedback && entry->feedback != NULL) {
        g_autofree char *feedback = feedback_text(sheet, entry->feedback);
        g_autofree char *comment = after_own_comment(cell->text, feedback);
        replace_cell(copy, table, cell, comment, true);
    }
}

GString *worksheet_bytes(const Worksheet *sheet)
{
    const Table *table = sheet->table;
    g_autoptr(GString) text = g_string_new(NULL);
    Copy copy = {text, 0};
    for (guint row = 1; row < table->rows->len; row++) {
        for (guint column = 0; sheet->filling[row] != NULL && column < table_width(table);
             column++) {
            fill_cell(sheet, row, column, &copy);
        }
    }
    g_string_append(text, table->text->str + copy.done);
    if (table->encoding == NULL) {
        return g_steal_pointer(&text);
    }
    gsize size = 0;
    g_autofree char *bytes = g_convert(text->str, -1, table->encoding, "UTF-8", NULL, &size, NULL);
    return g_string_new_len(bytes, (gssize)size);
}
