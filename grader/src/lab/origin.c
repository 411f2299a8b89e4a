#include "lab/origin.h"

#include "base/text.h"

static bool lab_exists(const Course *course, const char *name, GError **error)
{
    g_auto(GStrv) names = course_known_lab_names(course);
    if (g_strv_contains((const char *const *)names, name)) {
        return true;
    }
    g_autofree char *suggestion = text_suggestion(name, (const char *const *)names);
    return fail(error, "there is no lab '%s'%s\n`lcdlab list` shows the labs.", name, suggestion);
}

static void move_to_built_in(LabOrigin *origin, const Course *course, const Node *adjusts)
{
    g_auto(GStrv) names = course_built_in_lab_names(course);
    const char *name = names[node_choice(adjusts, (const char *const *)names)];
    if (document_is_sound(origin->adjustment, NULL)) {
        g_free(origin->tree);
        g_free(origin->name);
        origin->tree = g_strdup(course->home);
        origin->name = g_strdup(name);
    }
}

/* What was read as the definition has turned out to be an adjustment of one. */
static bool load_adjusted(LabOrigin *origin, const Course *course, const Node *adjusts,
                          GError **error)
{
    origin->adjustment = g_steal_pointer(&origin->definition);
    g_autofree char *packed = origin_path(origin, "labs", PACKED_DEFINITION);
    const bool is_packed = g_file_test(packed, G_FILE_TEST_EXISTS);
    if (!is_packed) {
        move_to_built_in(origin, course, adjusts);
    }
    g_free(origin->definition_path);
    origin->definition_path =
        origin_path(origin, "labs", is_packed ? PACKED_DEFINITION : "lab.yaml");
    if (!document_is_sound(origin->adjustment, error) ||
        !(origin->definition = document_load(origin->definition_path, error))) {
        return false;
    }
    if (node_find(document_root(origin->definition), "adjusts") != NULL) {
        node_fail(adjusts, "%s is an adjustment too, and only a whole lab can be adjusted",
                  origin->definition_path);
    }
    return origin_is_sound(origin, error);
}

LabOrigin *origin_find(const Course *course, const char *name, GError **error)
{
    if (!lab_exists(course, name, error)) {
        return NULL;
    }
    g_autoptr(LabOrigin) origin = g_new0(LabOrigin, 1);
    origin->tree = g_strdup(course_tree_of(course, name));
    origin->name = g_strdup(name);
    origin->own_folder = origin_path(origin, "labs", NULL);
    origin->definition_path = origin_path(origin, "labs", "lab.yaml");
    origin->definition = document_load(origin->definition_path, error);
    if (origin->definition == NULL) {
        return NULL;
    }
    const Node *adjusts = node_find(document_root(origin->definition), "adjusts");
    return adjusts == NULL || load_adjusted(origin, course, adjusts, error)
               ? g_steal_pointer(&origin)
               : NULL;
}

void origin_free(LabOrigin *origin)
{
    g_clear_pointer(&origin->definition, document_free);
    g_clear_pointer(&origin->adjustment, document_free);
    g_free(origin->tree);
    g_free(origin->name);
    g_free(origin->own_folder);
    g_free(origin->definition_path);
    g_free(origin);
}

char *origin_path(const LabOrigin *origin, const char *part, const char *file)
{
    return g_build_filename(origin->tree, part, origin->name, file, NULL);
}

char *origin_style(const LabOrigin *origin, const char *style)
{
    return g_build_filename(origin->tree, "reference", "styles", style, origin->name, NULL);
}

char *origin_page(const LabOrigin *origin)
{
    g_autofree char *own = g_build_filename(origin->own_folder, "README.md", NULL);
    return g_file_test(own, G_FILE_TEST_EXISTS) ? g_steal_pointer(&own)
                                                : origin_path(origin, "labs", "README.md");
}

const Node *origin_key(const LabOrigin *origin, const char *key)
{
    const Node *node =
        origin->adjustment != NULL ? node_find(document_root(origin->adjustment), key) : NULL;
    return node != NULL ? node : node_find(document_root(origin->definition), key);
}

bool origin_is_sound(const LabOrigin *origin, GError **error)
{
    return (origin->adjustment == NULL || document_is_sound(origin->adjustment, error)) &&
           document_is_sound(origin->definition, error);
}
