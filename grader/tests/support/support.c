#include "support/support.h"

#include <stdlib.h>
#include <sys/wait.h>

/* Criterion gives each test a process of its own, so these are per test. */
static GPtrArray *kept;
static Scratch *scratch;

static const char *keep(char *text)
{
    if (kept == NULL) {
        kept = g_ptr_array_new();
    }
    g_ptr_array_add(kept, text);
    return text;
}

static char *build_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    return g_path_get_dirname(program);
}

const char *in_repository(const char *path)
{
    g_autofree char *folder = build_folder();
    for (;;) {
        g_autofree char *landmark = g_build_filename(folder, "grader", "build.mk", NULL);
        if (g_file_test(landmark, G_FILE_TEST_EXISTS)) {
            return keep(g_build_filename(folder, path, NULL));
        }
        cr_assert_str_neq(folder, "/", "the tests must be built inside the repository");
        char *parent = g_path_get_dirname(folder);
        g_free(folder);
        folder = parent;
    }
}

static void remove_scratch(void)
{
    scratch_free(scratch);
}

const char *in_scratch(const char *path)
{
    if (scratch == NULL) {
        scratch = scratch_new(NULL);
        cr_assert_not_null(scratch);
        atexit(remove_scratch);
    }
    return keep(g_build_filename(scratch->path, path, NULL));
}

const char *put_file(const char *path, const char *text)
{
    const char *full = in_scratch(path);
    cr_assert(file_write(full, text, strlen(text), NULL), "cannot write %s", full);
    return full;
}

const char *get_file(const char *path)
{
    GString *bytes = file_read(g_path_is_absolute(path) ? path : in_scratch(path), NULL);
    cr_assert_not_null(bytes, "cannot read %s", path);
    return keep(g_string_free(bytes, FALSE));
}

Ran run_command(const char *const *words)
{
    char *out = NULL;
    char *err = NULL;
    int status = 0;
    cr_assert(g_spawn_sync(in_scratch(""), (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                           &out, &err, &status, NULL),
              "cannot run %s", words[0]);
    const Ran ran = {WEXITSTATUS(status), keep(out), keep(err)};
    cr_assert(WIFEXITED(status), "%s was killed:\n%s", words[0], ran.err);
    assert_lacks(ran.err, "Sanitizer");
    assert_lacks(ran.err, "runtime error:");
    return ran;
}

const char *lcdlab_path(void)
{
    g_autofree char *folder = build_folder();
    return keep(g_build_filename(folder, "lcdlab", NULL));
}

json_t *json_of(Ran ran)
{
    json_t *json = json_loads(ran.out, 0, NULL);
    cr_assert_not_null(json, "not JSON:\n%s\n%s", ran.out, ran.err);
    return json;
}

static json_t *array_item(const json_t *array, const char *key)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        json_t *item = json_array_get(array, i);
        if (g_strcmp0(json_string_value(json_object_get(item, "id")), key) == 0) {
            return item;
        }
    }
    return g_ascii_isdigit(key[0]) ? json_array_get(array, g_ascii_strtoull(key, NULL, 10)) : NULL;
}

json_t *json_at(const json_t *top, const char *path)
{
    json_t *json = (json_t *)top; /* as with Jansson's own getters */
    g_auto(GStrv) keys = g_strsplit(path, "/", -1);
    for (size_t i = 0; json != NULL && keys[i] != NULL; i++) {
        json = json_is_array(json) ? array_item(json, keys[i]) : json_object_get(json, keys[i]);
    }
    return json;
}

const char *text_in(const json_t *json, const char *path)
{
    cr_assert(json_is_string(json_at(json, path)), "no text at %s in %s", path,
              json_dumps(json, 0));
    return json_string_value(json_at(json, path));
}

json_int_t number_in(const json_t *json, const char *path)
{
    cr_assert(json_is_integer(json_at(json, path)), "no number at %s in %s", path,
              json_dumps(json, 0));
    return json_integer_value(json_at(json, path));
}
