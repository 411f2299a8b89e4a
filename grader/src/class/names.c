/* Reads students' names and paths out of the names of entries. */
#include "class/names.h"

#include <string.h>

#include "base/file_kinds.h"

typedef enum {
    MOODLE,
    CANVAS_ANONYMOUS,
    CANVAS_TEAM,
    CANVAS,
    REPEAT,
    PATTERN_COUNT,
} Pattern;

/* Each of Canvas's patterns gives the name, the mark of late work, the id and this. */
#define CANVAS_FILE "([0-9]{1,18}_.+|text\\.html|link\\.html)$"

static const char *const PATTERNS[PATTERN_COUNT] = {
    [MOODLE] = "^(.*?)(?:_([0-9]{1,18}))?_assignsubmission_[a-z]+(?:_(.*))?$",
    [CANVAS_ANONYMOUS] = "^(?=(?:LATE_|late_)?(anon_[A-Za-z0-9]{5})_)(LATE_|late_)?anon_([A-Za-z0-"
                         "9]{5})_" CANVAS_FILE,
    /* In team_2_123_456_a.c the 2 is no user's id, and a.c does not start with a number. */
    [CANVAS_TEAM] =
        "^((?:(?!_LATE_|_late_|_[0-9]+_).)+_[0-9]{1,2})()_([0-9]{1,18})_(?!0|\\d_)" CANVAS_FILE,
    [CANVAS] = "^(.+?)(_LATE|_late)?_([0-9]{1,18})_" CANVAS_FILE,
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
    *name = (EntryName){layout, g_strdup(student), g_strdup(id), .path = g_strdup(path)};
    return name;
}

static EntryName *parse_moodle(const char *top, const char *below)
{
    g_auto(GStrv) parts = match(MOODLE, top);
    if (parts == NULL) {
        return NULL;
    }
    const guint count = g_strv_length(parts);
    const char *file = count > 3 ? parts[3] : "";
    const bool is_flat = file[0] != '\0';
    g_autofree char *inner =
        is_flat ? g_strconcat(file, below, NULL) : g_strdup(below + (*below == '/'));
    EntryName *name = name_new(LAYOUT_MOODLE, parts[1], count > 2 ? parts[2] : "", inner);
    name->moodle_prefix =
        is_flat ? g_strndup(top, strlen(top) - strlen(file)) : g_strconcat(top, "/", NULL);
    return name;
}

static EntryName *parse_canvas(const char *file)
{
    for (Pattern pattern = CANVAS_ANONYMOUS; pattern <= CANVAS; pattern++) {
        g_auto(GStrv) parts = match(pattern, file);
        if (parts != NULL) {
            const bool is_attachment = g_ascii_isdigit(parts[4][0]);
            EntryName *name =
                name_new(pattern == CANVAS_ANONYMOUS ? LAYOUT_CANVAS_ANONYMOUS : LAYOUT_CANVAS,
                         parts[1], parts[3], is_attachment ? parts[4] : "");
            name->is_late = parts[2][0] != '\0';
            return name;
        }
    }
    return NULL;
}

EntryName *name_parse(const char *path, bool is_file)
{
    g_autofree char *top = g_strndup(path, strcspn(path, "/"));
    const char *below = path + strlen(top);
    if (top[0] == '\0' || strcmp(top, "..") == 0) {
        return NULL;
    }
    EntryName *name = parse_moodle(top, below);
    if (name != NULL) {
        return name;
    }
    if (*below == '/' || !is_file) {
        return name_new(LAYOUT_PLAIN, top, "", below + (*below == '/'));
    }
    name = parse_canvas(top);
    if (name != NULL) {
        return name;
    }
    g_autofree char *stem = g_strndup(top, strlen(top) - archive_ending_length(top));
    return archive_ending_length(top) > 0 ? name_new(LAYOUT_PLAIN, stem, "", top) : NULL;
}

void name_free(EntryName *name)
{
    g_free(name->student);
    g_free(name->id);
    g_free(name->path);
    g_free(name->moodle_prefix);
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
