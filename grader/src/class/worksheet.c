#include "class/worksheet.h"

#include <csv.h>
#include <string.h>

#include "base/text.h"
#include "class/worksheet_rows.h"

typedef struct {
    char *name;
    guint row; /* 0 for none */
    double share;
    char *feedback;
} Entry;

struct Worksheet {
    Table *table;
    Columns columns;
    char decimal_sign;
    bool is_unicode;
    RowIndex *index;
    GArray *entries;
    guint *entry_of_row; /* one more than its index; 0 for none, or SEVERAL */
};

#define SEVERAL G_MAXUINT

static const char *text_at(const Worksheet *sheet, guint row, guint column)
{
    return table_cell(sheet->table, row, column)->text;
}

static void clear_entry(void *entry)
{
    g_free(((Entry *)entry)->name);
    g_free(((Entry *)entry)->feedback);
}

static char decimal_sign(const Worksheet *sheet)
{
    for (guint row = 1; row < sheet->table->rows->len; row++) {
        const char *sign = strpbrk(text_at(sheet, row, sheet->columns.maximum), ".,");
        sign = sign ? sign : strpbrk(text_at(sheet, row, sheet->columns.grade), ".,");
        if (sign != NULL) {
            return *sign;
        }
    }
    return sheet->table->delimiter == ';' ? ',' : '.';
}

static bool is_unicode(const Table *table)
{
    const char *text = table->text->str;
    return table->encoding != NULL || (g_utf8_validate(text, -1, NULL) && !g_str_is_ascii(text));
}

Worksheet *worksheet_load(const char *path, GError **error)
{
    g_autoptr(Table) table = table_load(path, error);
    Columns columns;
    if (table == NULL || !worksheet_find_columns(table, &columns, error)) {
        return NULL;
    }
    Worksheet *sheet = g_new(Worksheet, 1);
    *sheet = (Worksheet){g_steal_pointer(&table), .columns = columns};
    sheet->decimal_sign = decimal_sign(sheet);
    sheet->is_unicode = is_unicode(sheet->table);
    sheet->index = row_index_new(sheet->table, columns);
    sheet->entry_of_row = g_new0(guint, sheet->table->rows->len);
    sheet->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(sheet->entries, clear_entry);
    return sheet;
}

void worksheet_free(Worksheet *sheet)
{
    if (sheet != NULL) {
        row_index_free(sheet->index);
        g_free(sheet->entry_of_row);
        table_free(sheet->table);
        g_array_unref(sheet->entries);
        g_free(sheet);
    }
}

void worksheet_set(Worksheet *sheet, WorksheetMark mark)
{
    const char *name = mark.name ? mark.name : "";
    const double share = mark.max_score > 0 ? mark.score / mark.max_score : 0;
    const Entry entry = {g_strdup(name), row_index_find(sheet->index, mark.id, name),
                         CLAMP(share, 0, 1), g_strdup(mark.feedback)};
    g_array_append_val(sheet->entries, entry);
    guint *number = &sheet->entry_of_row[entry.row];
    *number = *number == 0 ? sheet->entries->len : SEVERAL;
}

/* NULL unless exactly one mark is for that row. */
static const Entry *entry_for(const Worksheet *sheet, guint row)
{
    const guint number = sheet->entry_of_row[row];
    return row > 0 && number > 0 && number != SEVERAL
               ? &g_array_index(sheet->entries, Entry, number - 1)
               : NULL;
}

GPtrArray *worksheet_unmatched(const Worksheet *sheet)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < sheet->entries->len; i++) {
        const Entry *entry = &g_array_index(sheet->entries, Entry, i);
        if (entry_for(sheet, entry->row) == NULL) {
            g_ptr_array_add(names, g_strdup(entry->name));
        }
    }
    return names;
}

static char *grade_text(const Worksheet *sheet, const Entry *entry)
{
    const double maximum = worksheet_number(text_at(sheet, entry->row, sheet->columns.maximum));
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.2f", entry->share * maximum);
    /* Moodle refuses a grade that rounding has lifted above the maximum. */
    if (worksheet_number(text) > maximum) {
        g_ascii_formatd(text, sizeof text, "%.5f", entry->share * maximum);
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

static void fill_cell(const Worksheet *sheet, const Entry *entry, guint column, Copy *copy)
{
    const Table *table = sheet->table;
    const TableCell *cell = table_cell(table, entry->row, column);
    if (column == sheet->columns.grade) {
        g_autofree char *grade = grade_text(sheet, entry);
        replace_cell(copy, table, cell, grade, strchr(grade, table->delimiter) != NULL);
    } else if (column == sheet->columns.feedback && entry->feedback != NULL) {
        g_autofree char *feedback = feedback_text(sheet, entry->feedback);
        replace_cell(copy, table, cell, feedback, true);
    }
}

GString *worksheet_bytes(const Worksheet *sheet)
{
    const Table *table = sheet->table;
    g_autoptr(GString) text = g_string_new(NULL);
    Copy copy = {text, 0};
    for (guint row = 1; row < table->rows->len; row++) {
        const Entry *entry = entry_for(sheet, row);
        for (guint column = 0; entry != NULL && column < table_width(table); column++) {
            fill_cell(sheet, entry, column, &copy);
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
