/* Finds a lab and reads what lab.yaml says of it as a whole. */
#include "lab/lab.h"

#include <string.h>

#include "base/text.h"
#include "lab/check.h"

enum {
    LONGEST_TRACK = 32,
    LAST_ORDER = 999,
};

static ValueType read_type(const Node *node)
{
    static const ValueType TYPES[] = {
        {.size = 1},
        {.size = 1, .is_signed = true},
        {.size = 2},
        {.size = 2, .is_signed = true},
        {.size = 4},
        {.size = 4, .is_signed = true},
        {.size = 1, .is_character = true},
        {.size = 0},
    };
    return TYPES[node_choice(node,
                             NAMES("u8", "i8", "u16", "i16", "u32", "i32", "char", "pointer"))];
}

static bool is_c_name(const char *name)
{
    return name[0] != '\0' && !g_ascii_isdigit(name[0]) &&
           name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")] == '\0';
}

static void read_function(Lab *lab, const Node *node)
{
    Function *function = NODE_NEW(node, Function, 1);
    function->name = node->key;
    function->lab = lab->name;
    if (!is_c_name(node->key)) {
        node_fail(node, "this is not a name that a C function can have");
    }
    const Function *earlier = lab_function(lab, node->key);
    if (earlier != NULL) {
        node_fail(node, "%s already lists this function", earlier->lab);
    }
    g_ptr_array_add(lab->functions, function);
    if (node->kind == NODE_NULL) {
        return;
    }
    node_allow(node, NAMES("takes", "returns"));
    const Node *takes = node_find(node, "takes");
    if (node_list_length(takes) > CALL_MAX_ARGUMENTS) {
        node_fail(takes, "a function may take at most %d arguments", CALL_MAX_ARGUMENTS);
        return;
    }
    for (; function->count < node_list_length(takes); function->count++) {
        function->takes[function->count] = read_type(takes->items[function->count]);
    }
    const Node *returns = node_find(node, "returns");
    function->returns = returns != NULL ? read_type(returns) : (ValueType){0};
    if (returns != NULL && function->returns.size == 0) {
        node_fail(returns, "a pointer that is returned cannot be checked; leave `returns` out");
    }
}

static void read_start_up(Lab *lab, const Node *node)
{
    if (node == NULL) {
        lab->start_up = lab->earlier != NULL ? lab->earlier->start_up : NULL;
        return;
    }
    lab->start_up = lab_function(lab, node_text(node));
    if (lab->start_up == NULL) {
        node_fail(node, "'%s' is not listed under `functions`", node_text(node));
    }
}

static Lab *load_outline(const Course *course, const char *name, int depth, GError **error);

static bool load_earlier(Lab *lab, const Node *follows, int depth, GError **error)
{
    g_auto(GStrv) names = course_lab_names(lab->course);
    const char *name = names[node_choice(follows, (const char *const *)names)];
    if (depth > LONGEST_TRACK) {
        node_fail(follows, "the labs follow each other in a circle");
    }
    if (!document_is_sound(lab->document, error)) {
        return false;
    }
    lab->earlier = load_outline(lab->course, name, depth + 1, error);
    if (lab->earlier != NULL) {
        g_ptr_array_extend(lab->functions, lab->earlier->functions, NULL, NULL);
    }
    return lab->earlier != NULL;
}

static bool lab_exists(const Course *course, const char *name, GError **error)
{
    g_auto(GStrv) names = course_lab_names(course);
    if (g_strv_contains((const char *const *)names, name)) {
        return true;
    }
    g_autofree char *suggestion = text_suggestion(name, (const char *const *)names);
    return fail(error, "there is no lab '%s'%s\n`lcdlab list` shows the labs.", name, suggestion);
}

/* All but the board and the checks. */
static Lab *load_outline(const Course *course, const char *name, int depth, GError **error)
{
    g_autoptr(Lab) lab = g_new0(Lab, 1);
    lab->course = course;
    lab->name = g_strdup(name);
    lab->functions = g_ptr_array_new();
    lab->checks = g_ptr_array_new_with_free_func(check_free);
    g_autofree char *path = course_path(course, "labs", name, "lab.yaml", NULL);
    if (!lab_exists(course, name, error) || !(lab->document = document_load(path, error))) {
        return NULL;
    }
    const Node *root = document_root(lab->document);
    node_number_or(node_find(root, "format"), 1, 1, 1);
    node_allow(root, NAMES("format", "title", "board", "follows", "order", "functions", "start_up",
                           "rules", "shared", "checks"));
    lab->title = node_text(node_need(root, "title"));
    lab->order = (uint32_t)node_number_or(node_find(root, "order"), 1, LAST_ORDER, LAST_ORDER);
    const Node *follows = node_find(root, "follows");
    if (follows != NULL && !load_earlier(lab, follows, depth, error)) {
        return NULL;
    }
    const Node *functions = node_find(root, "functions");
    for (size_t i = 0; i < node_map_length(functions); i++) {
        read_function(lab, functions->items[i]);
    }
    read_start_up(lab, node_find(root, "start_up"));
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        lab->severities[rule] = rule_info(rule)->severity;
    }
    check_read_severities(node_find(root, "rules"), lab->severities);
    return document_is_sound(lab->document, error) ? g_steal_pointer(&lab) : NULL;
}

static bool load_board(Lab *lab, GError **error)
{
    const Node *node = node_need(document_root(lab->document), "board");
    g_autofree char *folder = course_path(lab->course, "labs", lab->name, NULL);
    g_autoptr(GError) cause = NULL;
    lab->board = course_board(lab->course, node_text(node), folder, &cause);
    if (lab->board == NULL) {
        node_fail(node, "%s", cause->message);
    }
    return document_is_sound(lab->document, error);
}

static bool read_checks(Lab *lab, const Document *document, GError **error)
{
    const Node *checks = node_need(document_root(document), "checks");
    if (node_list_length(checks) == 0) {
        node_fail(checks, "there must be at least one");
    }
    for (size_t i = 0; i < node_list_length(checks) && document_is_sound(document, NULL); i++) {
        Check *check = check_read(lab, checks->items[i]);
        check->hidden = document == lab->hidden_document;
        g_ptr_array_add(lab->checks, check);
    }
    return document_is_sound(document, error);
}

static bool load_hidden_checks(Lab *lab, GError **error)
{
    g_autofree char *path = course_path(lab->course, "reference", lab->name, "hidden.yaml", NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        return true;
    }
    lab->hidden_document = document_load(path, error);
    if (lab->hidden_document == NULL) {
        return false;
    }
    node_allow(document_root(lab->hidden_document), NAMES("shared", "checks"));
    return read_checks(lab, lab->hidden_document, error);
}

Lab *lab_load(const Course *course, const char *name, uint32_t seed, GError **error)
{
    g_autoptr(Lab) lab = load_outline(course, name, 0, error);
    if (lab == NULL) {
        return NULL;
    }
    lab->seed = seed;
    const bool loaded = load_board(lab, error) && read_checks(lab, lab->document, error) &&
                        load_hidden_checks(lab, error);
    return loaded ? g_steal_pointer(&lab) : NULL;
}

void lab_free(Lab *lab)
{
    g_ptr_array_unref(lab->checks);
    g_ptr_array_unref(lab->functions);
    g_clear_pointer(&lab->earlier, lab_free);
    g_clear_pointer(&lab->board, board_free);
    g_clear_pointer(&lab->document, document_free);
    g_clear_pointer(&lab->hidden_document, document_free);
    g_free(lab->name);
    g_free(lab);
}

/* The orders and names up to this lab. A tab sorts first, which keeps a track together. */
static char *lineage(const Lab *lab)
{
    g_autofree char *before = lab->earlier ? lineage(lab->earlier) : g_strdup("");
    return g_strdup_printf("%s\t%03u%s", before, lab->order, lab->name);
}

static int compare_labs(gconstpointer left, gconstpointer right)
{
    g_autofree char *one = lineage(*(const Lab *const *)left);
    g_autofree char *other = lineage(*(const Lab *const *)right);
    return strcmp(one, other);
}

GPtrArray *lab_load_all(const Course *course, uint32_t seed, GError **error)
{
    g_auto(GStrv) names = course_lab_names(course);
    g_autoptr(GPtrArray) labs = g_ptr_array_new_with_free_func((GDestroyNotify)lab_free);
    for (size_t i = 0; names[i] != NULL; i++) {
        Lab *lab = lab_load(course, names[i], seed, error);
        if (lab == NULL) {
            return NULL;
        }
        g_ptr_array_add(labs, lab);
    }
    if (labs->len == 0) {
        fail(error, "there is no lab in %s/labs: a lab is a folder with a lab.yaml", course->root);
        return NULL;
    }
    g_ptr_array_sort(labs, compare_labs);
    return g_steal_pointer(&labs);
}

const Function *lab_function(const Lab *lab, const char *name)
{
    for (guint i = 0; i < lab->functions->len; i++) {
        const Function *function = lab->functions->pdata[i];
        if (strcmp(function->name, name) == 0) {
            return function;
        }
    }
    return NULL;
}

const Check *lab_check(const Lab *lab, const char *id)
{
    for (guint i = 0; i < lab->checks->len; i++) {
        const Check *check = lab->checks->pdata[i];
        if (strcmp(check->id, id) == 0) {
            return check;
        }
    }
    return NULL;
}

uint32_t lab_max_score(const Lab *lab)
{
    uint32_t points = 0;
    for (guint i = 0; i < lab->checks->len; i++) {
        points += ((const Check *)lab->checks->pdata[i])->points;
    }
    return points;
}

const char **lab_check_ids(const Lab *lab)
{
    const char **ids = g_new0(const char *, lab->checks->len + 1);
    for (guint i = 0; i < lab->checks->len; i++) {
        ids[i] = ((const Check *)lab->checks->pdata[i])->id;
    }
    return ids;
}
