/* lab.yaml: its functions, checks, steps, expectations, patterns and values. */
#include "base/files.h"
#include "lab/step.h"
#include "support/fuzz.h"

/* The repository's labs can be followed. They are copied without their checks, to load quickly. */
static const Course *own_course(void)
{
    static Course *course;
    if (course != NULL) {
        return course;
    }
    g_autoptr(Course) home = course_open(NULL, NULL);
    g_auto(GStrv) names = course_lab_names(home);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *file = g_build_filename("labs", *name, "lab.yaml", NULL);
        g_autofree char *path = course_path(home, file, NULL);
        g_autoptr(GString) text = file_read(path, NULL);
        g_auto(GStrv) parts =
            g_regex_split_simple("^(shared|checks):", text->str, G_REGEX_MULTILINE, 0);
        g_free(fuzz_file(file, parts[0], strlen(parts[0])));
    }
    return course = course_open(fuzz_folder(), NULL);
}

/* A board may be any file on the machine, and only our own are to be read. */
static bool names_a_board_file(const char *path)
{
    g_autoptr(Document) document = document_load(path, NULL);
    const Node *board = document ? node_find(document_root(document), "board") : NULL;
    return board != NULL && strchr(board->text, '/') != NULL;
}

static void check_check(const Lab *lab, const Check *check)
{
    require(check->points > 0 && lab_check(lab, check->id) == check);
    bool expects = false;
    for (guint i = 0; i < check->steps->len; i++) {
        const Step *step = check->steps->pdata[i];
        require(step->play != NULL && step->identity != NULL);
        expects |= step->description == NULL;
    }
    require(expects);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Course *course = own_course();
    g_autofree char *path = fuzz_file("labs/fuzzed/lab.yaml", data, size);
    if (names_a_board_file(path)) {
        return 0;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(Lab) lab = lab_load(course, "fuzzed", (uint32_t)size, &error);
    require_outcome(lab != NULL, error, path);
    for (guint i = 0; lab != NULL && i < lab->checks->len; i++) {
        check_check(lab, lab->checks->pdata[i]);
    }
    return 0;
}
