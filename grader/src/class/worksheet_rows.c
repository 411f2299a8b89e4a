#include "class/worksheet_rows.h"

#include <string.h>

/* Each table leads from a key to its row, or to 0 if several rows have it. */
struct RowIndex {
    const Table *table;
    Columns columns;
    GHashTable *ids;
    GHashTable *names; /* NULL until a name is looked for */
};

static GHashTable *keys_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void keys_add(GHashTable *keys, const char *key, guint row)
{
    guint *known = g_hash_table_lookup(keys, key);
    if (known == NULL) {
        g_hash_table_insert(keys, g_strdup(key), g_memdup2(&row, sizeof row));
    } else if (*known != row) {
        *known = 0;
    }
}

static guint keys_find(GHashTable *keys, const char *key)
{
    const guint *row = g_hash_table_lookup(keys, key);
    return row != NULL ? *row : 0;
}

/* Case, the composition of accents and what parts the words all vary on the way to a folder. */
static char *name_key(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    g_autofree char *normal = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
    g_auto(GStrv) words = g_regex_split_simple("[\\s_]+", normal, 0, 0);
    return g_strstrip(g_strjoinv(" ", words));
}

/* A file does not say which code page it is in, so the name may fit in any of the usual ones. */
static void add_name(GHashTable *names, const char *cell, guint row)
{
    static const char *const ENCODINGS[] = {"UTF-8", "CP1252", "CP1250", "CP1251", "CP1254"};
    const size_t count = g_utf8_validate(cell, -1, NULL) ? 1 : G_N_ELEMENTS(ENCODINGS);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *name = g_convert(cell, -1, "UTF-8", ENCODINGS[i], NULL, NULL, NULL);
        g_autofree char *key = name != NULL ? name_key(name) : NULL;
        if (key != NULL && key[0] != '\0') {
            keys_add(names, key, row);
        }
    }
}

RowIndex *row_index_new(const Table *table, Columns columns)
{
    RowIndex *index = g_new(RowIndex, 1);
    *index = (RowIndex){table, columns, keys_new(), NULL};
    for (guint row = 1; row < table->rows->len; row++) {
        const char *identifier = table_cell(table, row, columns.identifier)->text;
        keys_add(index->ids, identifier + strcspn(identifier, G_CSET_DIGITS), row);
    }
    return index;
}

void row_index_free(RowIndex *index)
{
    g_hash_table_unref(index->ids);
    g_clear_pointer(&index->names, g_hash_table_unref);
    g_free(index);
}

guint row_index_find(RowIndex *index, const char *id, const char *name)
{
    if (id != NULL && id[0] != '\0') {
        return keys_find(index->ids, id);
    }
    if (index->names == NULL) {
        index->names = keys_new();
        for (guint row = 1; row < index->table->rows->len; row++) {
            add_name(index->names, table_cell(index->table, row, index->columns.name)->text, row);
        }
    }
    g_autofree char *key = name_key(name);
    return keys_find(index->names, key);
}
