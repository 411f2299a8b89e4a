#include "class/worksheet_table.h"

#include <csv.h>
#include <string.h>

#include "base/files.h"
#include "base/text.h"

enum {
    FEWEST_HEADINGS = 4,
    FEWEST_VALUES = 3,
};

typedef struct {
    const GString *text;
    size_t start; /* of the cell being read */
    size_t at;
    GArray *row;
    GPtrArray *rows;
} Reader;

static void clear_cell(void *cell)
{
    g_free(((TableCell *)cell)->text);
}

/* Spreadsheets leave no-break spaces, also inside a cell. */
static char *tidied(const char *bytes, size_t size)
{
    g_autoptr(GString) text = g_string_new_len(bytes, (gssize)size);
    if (g_utf8_validate(text->str, -1, NULL)) {
        g_string_replace(text, "\xC2\xA0", " ", 0);
    }
    /* A copy, because a GString's spare room is many times the size of most cells. */
    return g_strdup(g_strstrip(text->str));
}

static void end_cell(void *bytes, size_t size, void *context)
{
    Reader *reader = context;
    if (reader->row == NULL) {
        reader->row = g_array_new(FALSE, FALSE, sizeof(TableCell));
        g_array_set_clear_func(reader->row, clear_cell);
        reader->start += strspn(reader->text->str + reader->start, "\r\n");
    }
    const TableCell cell = {tidied(bytes, size), reader->start, reader->at};
    g_array_append_val(reader->row, cell);
    reader->start = reader->at + 1;
}

static void end_row(int terminator G_GNUC_UNUSED, void *context)
{
    Reader *reader = context;
    g_autoptr(GArray) row = g_steal_pointer(&reader->row);
    guint filled = 0;
    for (guint i = 0; row != NULL && i < row->len; i++) {
        filled += g_array_index(row, TableCell, i).text[0] != '\0';
    }
    if (filled >= (reader->rows->len == 0 ? FEWEST_HEADINGS : FEWEST_VALUES)) {
        g_ptr_array_add(reader->rows, g_steal_pointer(&row));
    }
}

/* A byte at a time, because libcsv does not say where a cell lay. Returns how far it got. */
static size_t read_rows(const GString *text, char delimiter, GPtrArray *rows)
{
    const size_t start = g_str_has_prefix(text->str, "\xEF\xBB\xBF") ? 3 : 0;
    Reader reader = {text, start, start, NULL, rows};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&parser, (unsigned char)delimiter);
    while (reader.at < text->len &&
           csv_parse(&parser, text->str + reader.at, 1, end_cell, end_row, &reader) == 1) {
        reader.at++;
    }
    if (reader.at == text->len && csv_fini(&parser, end_cell, end_row, &reader) != 0) {
        reader.at = MIN(reader.start, text->len - 1);
    }
    csv_free(&parser);
    g_clear_pointer(&reader.row, g_array_unref);
    return reader.at;
}

static guint width_of(const GPtrArray *rows, guint row)
{
    return rows != NULL && row < rows->len ? ((const GArray *)rows->pdata[row])->len : 0;
}

static guint line_at(const Table *table, size_t offset)
{
    const char *text = table->text->str;
    guint line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    }
    return line;
}

/* The delimiter is the one that gives the widest header. */
static bool split(Table *table, GError **error)
{
    size_t reached = 0;
    for (const char *delimiter = ",;\t|"; *delimiter != '\0'; delimiter++) {
        g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
        const size_t end = read_rows(table->text, *delimiter, rows);
        if (width_of(rows, 0) > table_width(table)) {
            g_clear_pointer(&table->rows, g_ptr_array_unref);
            table->rows = g_steal_pointer(&rows);
            table->delimiter = *delimiter;
            reached = end;
        }
    }
    if (table->rows != NULL && reached < table->text->len) {
        return fail(error, "%s:%u: a quotation mark is out of place; download the worksheet again",
                    table->path, line_at(table, reached));
    }
    if (table->rows == NULL || table->rows->len < 2) {
        return fail(error, "%s is not a grading worksheet: it has no header with students below it",
                    table->path);
    }
    for (guint row = 1; row < table->rows->len; row++) {
        if (width_of(table->rows, row) != table_width(table)) {
            return fail(error, "%s:%u: this row has %u cells, and the header has %u", table->path,
                        table_line(table, row), width_of(table->rows, row), table_width(table));
        }
    }
    return true;
}

static bool decode(Table *table, GError **error)
{
    GString *text = table->text;
    table->encoding = text_utf16_name((const uint8_t *)text->str, text->len);
    if (table->encoding != NULL) {
        g_autofree char *converted =
            g_convert(text->str, (gssize)text->len, "UTF-8", table->encoding, NULL, NULL, NULL);
        if (converted == NULL) {
            return fail(error, "%s is damaged UTF-16 text; save it as UTF-8", table->path);
        }
        g_string_assign(text, converted);
    }
    return strlen(text->str) == text->len ||
           fail(error, "%s is not CSV text; save the worksheet as CSV", table->path);
}

Table *table_load(const char *path, GError **error)
{
    GString *text = file_read(path, error);
    if (text == NULL) {
        return NULL;
    }
    g_autoptr(Table) table = g_new(Table, 1);
    *table = (Table){.path = g_strdup(path), .text = text};
    return decode(table, error) && split(table, error) ? g_steal_pointer(&table) : NULL;
}

void table_free(Table *table)
{
    g_free(table->path);
    g_string_free(table->text, TRUE);
    g_clear_pointer(&table->rows, g_ptr_array_unref);
    g_free(table);
}

guint table_width(const Table *table)
{
    return width_of(table->rows, 0);
}

const TableCell *table_cell(const Table *table, guint row, guint column)
{
    return &g_array_index((const GArray *)table->rows->pdata[row], TableCell, column);
}

guint table_line(const Table *table, guint row)
{
    return line_at(table, table_cell(table, row, 0)->start);
}
