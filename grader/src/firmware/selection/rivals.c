/* Decides between files that define the same name. */
#include <string.h>

#include "base/file_kinds.h"
#include "base/paths.h"
#include "firmware/selection/selection.h"

/* In the order in which they are tried. */
typedef enum {
    BY_SKELETON_NAME,
    BY_OTHER_FUNCTIONS,
    BY_BEING_INCLUDED,
    BY_NEARNESS_TO_USER,
    BY_LACK_OF_MAIN,
    BY_DEPTH,
    BY_PLAIN_NAME,
    CRITERION_COUNT,
} Criterion;

static const char *const REASONS[CRITERION_COUNT + 1] = {
    [BY_SKELETON_NAME] = "it has the skeleton's name",
    [BY_OTHER_FUNCTIONS] = "the other file has lost to a third",
    [BY_BEING_INCLUDED] = "the other file only includes it",
    [BY_NEARNESS_TO_USER] = "it is nearer the file that uses it",
    [BY_LACK_OF_MAIN] = "the other file is a program of its own",
    [BY_DEPTH] = "it is nearer the top",
    [BY_PLAIN_NAME] = "the other file is named like a copy of it",
    [CRITERION_COUNT] = "the two are the same",
};

typedef struct {
    Contender *contender;
    int64_t marks_against[CRITERION_COUNT];
} Rival;

static void read_skeleton(GHashTable *files, const char *folder, const char *file)
{
    g_autofree char *path = path_join(folder, file);
    g_autoptr(GString) text = file_read_text(path, NULL);
    g_autoptr(GHashTable) names = name_set_new();
    if (text != NULL) {
        names_add_from_text(names, path, text, LINKAGE_GLOBAL);
    }
    g_autoptr(GList) list = g_hash_table_get_keys(names);
    for (const GList *name = list; name != NULL; name = name->next) {
        if (!g_hash_table_contains(files, name->data)) {
            g_hash_table_insert(files, g_strdup(name->data), g_strdup(file));
        }
    }
}

GHashTable *rivals_read_skeletons(const char *const *folders)
{
    GHashTable *files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (; folders != NULL && *folders != NULL; folders++) {
        g_autoptr(GPtrArray) names = folder_list(*folders, NULL);
        for (guint i = 0; names != NULL && i < names->len; i++) {
            if (file_kind(names->pdata[i]) == FILE_C || file_is_assembly(names->pdata[i])) {
                read_skeleton(files, *folders, names->pdata[i]);
            }
        }
    }
    return files;
}

static bool is_compiled_alone(const Selection *selection, const StagedFile *file)
{
    for (guint i = 0; i < selection->contenders->len; i++) {
        if (((const Contender *)selection->contenders->pdata[i])->candidate->file == file) {
            return true;
        }
    }
    return false;
}

/* The source with the skeleton's name: the contender, or one that only it compiles. Or NULL. */
static const StagedFile *part_named_for(const Selection *selection, const Contender *contender,
                                        const char *name)
{
    const char *skeleton = g_hash_table_lookup(selection->skeleton_files, name);
    g_autofree char *wanted = skeleton != NULL ? path_lower_stem(skeleton) : NULL;
    const GPtrArray *parts = contender->candidate->parts;
    for (guint i = 0; wanted != NULL && i < parts->len; i++) {
        const StagedFile *part = parts->pdata[i];
        g_autofree char *stem = path_lower_stem(part->path);
        if (part->is_source && g_str_equal(stem, wanted) &&
            (i == 0 || !is_compiled_alone(selection, part))) {
            return part;
        }
    }
    return NULL;
}

bool rivals_is_named_for(const Selection *selection, const Contender *contender, const char *name)
{
    return part_named_for(selection, contender, name) != NULL;
}

bool rivals_claims(const Selection *selection, const Contender *contender, const char *name)
{
    const Candidate *candidate = contender->candidate;
    const bool is_mystery =
        !candidate_is_built(candidate) && g_hash_table_size(candidate->names.defined) == 0;
    return candidate_defines(candidate, name) ||
           (is_mystery && rivals_is_named_for(selection, contender, name));
}

static Rival rank(const Selection *selection, Contender *contender, const char *name)
{
    const Candidate *candidate = contender->candidate;
    const StagedFile *named = part_named_for(selection, contender, name);
    Rival rival = {contender, {0}};
    rival.marks_against[BY_SKELETON_NAME] = named == NULL;
    rival.marks_against[BY_OTHER_FUNCTIONS] = named == NULL && contender->is_copy;
    for (guint i = 1; named == NULL && i < candidate->parts->len; i++) {
        rival.marks_against[BY_BEING_INCLUDED] +=
            is_compiled_alone(selection, candidate->parts->pdata[i]);
    }
    rival.marks_against[BY_DEPTH] = submission_depth(
        selection->request->submission, (named != NULL ? named : candidate->file)->disk_path);
    return rival;
}

/* CRITERION_COUNT if none does. */
static Criterion what_decides(const Rival *one, const Rival *other)
{
    Criterion criterion = 0;
    while (criterion < CRITERION_COUNT &&
           one->marks_against[criterion] == other->marks_against[criterion]) {
        criterion++;
    }
    return criterion;
}

static int best_first(gconstpointer left, gconstpointer right)
{
    const Rival *one = left;
    const Rival *other = right;
    const Criterion criterion = what_decides(one, other);
    if (criterion == CRITERION_COUNT) {
        return 0;
    }
    return one->marks_against[criterion] < other->marks_against[criterion] ? -1 : 1;
}

/* `first` ranks no lower than `second`. Returns whether it wins. */
static bool contest(const Rival *first, const Rival *second, const char *name)
{
    const Criterion criterion = what_decides(first, second);
    if (criterion == CRITERION_COUNT &&
        !candidates_are_alike(first->contender->candidate, second->contender->candidate)) {
        return false;
    }
    const Defeat defeat = {first->contender, name, REASONS[criterion]};
    g_array_append_val(second->contender->defeats, defeat);
    second->contender->is_copy |= !g_str_equal(name, "main");
    return true;
}

/* One of `names` that both claim, or NULL. They may be the same contender. */
static const char *claimed_by_both(const Selection *selection, const GPtrArray *names,
                                   const Contender *one, const Contender *other)
{
    for (guint i = 0; i < names->len; i++) {
        if (rivals_claims(selection, one, names->pdata[i]) &&
            rivals_claims(selection, other, names->pdata[i])) {
            return names->pdata[i];
        }
    }
    return NULL;
}

/* A loser supplies none of the names, not even one that the winner lacks: an old copy must not
 * fill the gaps in the answer. */
static bool survives(const Selection *selection, const GPtrArray *names, const GArray *standing,
                     const Rival *rival)
{
    Contender *contender = rival->contender;
    for (guint i = 0; i < standing->len; i++) {
        const Rival *better = &g_array_index(standing, Rival, i);
        const char *name = claimed_by_both(selection, names, better->contender, contender);
        if (name == NULL) {
            continue;
        }
        if (contest(better, rival, name)) {
            return false;
        }
        contender->tie = better->contender;
        better->contender->tie = contender;
        contender->tied_name = better->contender->tied_name = name;
    }
    return true;
}

GPtrArray *rivals_settle_wanted(Selection *selection, const GPtrArray *names)
{
    g_autoptr(GArray) rivals = g_array_new(FALSE, FALSE, sizeof(Rival));
    for (guint i = 0; i < selection->contenders->len; i++) {
        Contender *contender = selection->contenders->pdata[i];
        const char *name = claimed_by_both(selection, names, contender, contender);
        if (name != NULL) {
            const Rival rival = rank(selection, contender, name);
            g_array_append_val(rivals, rival);
        }
    }
    g_array_sort(rivals, best_first);
    g_autoptr(GArray) standing = g_array_new(FALSE, FALSE, sizeof(Rival));
    GPtrArray *winners = g_ptr_array_new();
    for (guint i = 0; i < rivals->len; i++) {
        const Rival *rival = &g_array_index(rivals, Rival, i);
        if (survives(selection, names, standing, rival)) {
            g_array_append_vals(standing, rival, 1);
            g_ptr_array_add(winners, rival->contender);
        }
    }
    return winners;
}

/* "delay (1).c" and "old_delay.c" are named after "delay.c". */
static void mark_names_of_copies(GArray *rivals)
{
    for (guint i = 0; i < rivals->len; i++) {
        Rival *rival = &g_array_index(rivals, Rival, i);
        g_autofree char *stem = path_lower_stem(rival->contender->candidate->file->path);
        for (guint j = 0; j < rivals->len; j++) {
            const Candidate *other = g_array_index(rivals, Rival, j).contender->candidate;
            g_autofree char *plain = path_lower_stem(other->file->path);
            rival->marks_against[BY_PLAIN_NAME] |= strstr(stem, plain) && !g_str_equal(stem, plain);
        }
    }
}

static GArray *rank_suppliers(const Selection *selection, const Contender *user, const char *name)
{
    GArray *rivals = g_array_new(FALSE, FALSE, sizeof(Rival));
    for (guint i = 0; i < selection->contenders->len; i++) {
        Contender *contender = selection->contenders->pdata[i];
        const Candidate *candidate = contender->candidate;
        if (!contender->is_copy && (rivals_claims(selection, contender, name) ||
                                    g_hash_table_contains(candidate->names.shared, name))) {
            Rival rival = rank(selection, contender, name);
            rival.marks_against[BY_NEARNESS_TO_USER] =
                -(int64_t)path_shared_folders(candidate->file->path, user->candidate->file->path);
            rival.marks_against[BY_LACK_OF_MAIN] = candidate_defines(candidate, "main");
            g_array_append_val(rivals, rival);
        }
    }
    mark_names_of_copies(rivals);
    g_array_sort(rivals, best_first);
    return rivals;
}

GPtrArray *rivals_settle_helper(Selection *selection, const Contender *user, const char *name)
{
    g_autoptr(GArray) rivals = rank_suppliers(selection, user, name);
    GPtrArray *winners = g_ptr_array_new();
    for (guint i = 0; i < rivals->len; i++) {
        const Rival *best = &g_array_index(rivals, Rival, 0);
        const Rival *rival = &g_array_index(rivals, Rival, i);
        /* Files that only share the name are no rivals: the linker joins them. */
        const bool is_clash = candidate_defines(best->contender->candidate, name) &&
                              candidate_defines(rival->contender->candidate, name);
        if (i == 0 || (is_clash && !contest(best, rival, name))) {
            g_ptr_array_add(winners, rival->contender);
        }
    }
    return winners;
}
