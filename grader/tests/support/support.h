/* What every test may need: the repository's files, scratch files, and the built program. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <criterion/criterion.h>
#include <jansson.h>

#include "base/files.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

#define assert_contains(text, part)                                                                \
    cr_assert_not_null(strstr((text), (part)), "expected \"%s\" in:\n%s", (part), (text))
#define assert_lacks(text, part)                                                                   \
    cr_assert_null(strstr((text), (part)), "did not expect \"%s\" in:\n%s", (part), (text))

/* The strings below live until the test ends. */

/* A path in the repository, made absolute. */
const char *in_repository(const char *path);

/* A path in this test's own scratch folder, which is removed afterwards. */
const char *in_scratch(const char *path);

/* Writes a file in the scratch folder and returns its path. */
const char *put_file(const char *path, const char *text);

const char *get_file(const char *path);

typedef struct {
    int status;
    const char *out;
    const char *err;
} Ran;

/* Runs a NULL-ended command in the scratch folder. */
Ran run_command(const char *const *words);

const char *lcdlab_path(void);

#define command(...) run_command((const char *const[]){__VA_ARGS__, NULL})
#define lcdlab(...) command(lcdlab_path(), __VA_ARGS__)

/* The standard output, parsed. */
json_t *json_of(Ran ran);

/* Follows a path such as "checks/0/id", in which a check's id may stand for its index. */
json_t *json_at(const json_t *top, const char *path);

/* These fail the test unless there is a value of that type. */
const char *text_in(const json_t *json, const char *path);
json_int_t number_in(const json_t *json, const char *path);

#define assert_text(json, path, text)                                                              \
    cr_assert_str_eq(text_in(json, path), text, "%s is '%s'", path, text_in(json, path))
#define assert_number(json, path, number)                                                          \
    cr_assert_eq(number_in(json, path), number, "%s is %lld", path, number_in(json, path))

#endif
