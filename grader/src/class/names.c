/* Reads students' names and paths out of the names of entries. */
#include "class/names.h"

#include <string.h>

#include "base/file_kinds.h"

typedef enum {
    MOODLE,
    CANVAS,
    REPEAT,
    PATTERN_COUNT,
} Pattern;

static const char *const PATTERNS[PATTERN_COUNT] = {
    [MOODLE] = "^(.*?)_([0-9]{1,18})_assignsubmission_[a-z]+(?:_(.*))?$",
    [CANVAS] = "^(.+?)(?:_LATE|_late)?_([0-9]{1,18})_([0-9]{1,18}_.+|text\\.html|link\\.html)$",
    [REPEAT] = "^(.+?)(?:-[1-9][0-9]?|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})+"
               "((?:\\.\\w+)+)$",
};

enum {
    LONGEST_REPORT_NAME = 48, /* in characters, of up to four bytes each */
};

/* The whole and then each group that took part, or NULL if the text does not match. */
static GStrv match(Pattern pattern, const char *text)
{
    /* Compiling costs more than all else that is done with an entry's name. */
    static GRegex *compiled[PATTERN_COUNT];
    if (compiled[pattern] == NULL) {
        compiled[pattern] =
            g_regex_new(PATTERNS[pattern], G_REGEX_DOTALL | G_REGEX_DOLLAR_ENDONLY, 0, NULL);
    }
    g_autoptr(GMatchInfo) found = NULL;
    return g_utf8_validate(text, -1, NULL) && g_regex_match(compiled[pattern], text, 0, &found)
               ? g_match_info_fetch_all(found)
               : NULL;
}

static EntryName *name_new(Layout layout, const char *student, const char *id, const char *path)
{
    EntryName *name = g_new(EntryName, 1);
    *name = (EntryName){layout, g_strdup(student), g_strdup(id), g_strdup(path)};
    return name;
}

EntryName *name_parse(const char *path, bool is_file)
{
    g_autofree char *top = g_strndup(path, strcspn(path, "/"));
    const char *below = path + strlen(top);
    if (top[0] == '\0' || strcmp(top, "..") == 0) {
        return NULL;
    }
    g_auto(GStrv) moodle = match(MOODLE, top);
    if (moodle != NULL) {
        const bool is_flat = moodle[3] != NULL && moodle[3][0] != '\0';
        g_autofree char *inner =
            is_flat ? g_strconcat(moodle[3], below, NULL) : g_strdup(below + (*below == '/'));
        return name_new(LAYOUT_MOODLE, moodle[1], moodle[2], inner);
    }
    if (*below == '/' || !is_file) {
        return name_new(LAYOUT_PLAIN, top, "", below + (*below == '/'));
    }
    g_auto(GStrv) canvas = match(CANVAS, top);
    if (canvas != NULL) {
        const bool is_attachment = g_ascii_isdigit(canvas[3][0]);
        return name_new(LAYOUT_CANVAS, canvas[1], canvas[2], is_attachment ? canvas[3] : "");
    }
    g_autofree char *stem = g_strndup(top, strlen(top) - archive_ending_length(top));
    return archive_ending_length(top) > 0 ? name_new(LAYOUT_PLAIN, stem, "", top) : NULL;
}

void name_free(EntryName *name)
{
    g_free(name->student);
    g_free(name->id);
    g_free(name->path);
    g_free(name);
}

char *name_without_repeat(const char *file)
{
    g_auto(GStrv) parts = match(REPEAT, file);
    return parts != NULL ? g_strconcat(parts[1], parts[2], NULL) : g_strdup(file);
}

char *name_for_report(const char *student, const char *id)
{
    g_autofree char *valid = g_utf8_make_valid(student, -1);
    GString *name = g_string_new(NULL);
    size_t count = 0;
    for (const char *next = valid; *next != '\0' && count < LONGEST_REPORT_NAME;
         next = g_utf8_next_char(next), count++) {
        const gunichar character = g_utf8_get_char(next);
        if (g_unichar_isalnum(character) || (name->len > 0 && g_unichar_ismark(character))) {
            g_string_append_unichar(name, character);
        } else if (name->len > 0 && name->str[name->len - 1] != '-') {
            g_string_append_c(name, '-');
        }
    }
    g_string_append_printf(name, "%s%s%s", name->len == 0 ? "student" : "", *id ? "_" : "", id);
    return g_string_free(name, FALSE);
}
