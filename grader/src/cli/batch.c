/* lcdlab batch */
#include "class/batch.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/sandbox.h"
#include "base/text.h"
#include "class/fingerprint.h"
#include "class/summaries.h"
#include "class/worksheet.h"
#include "cli/command.h"
#include "base/paths.h"
#include "report/terminal.h"

enum {
    PROGRESS_LINES = 10,
    MOST_LISTED = 10,
};

static void show_progress(size_t done, size_t total)
{
    if (isatty(STDERR_FILENO)) {
        fprintf(stderr, "\rGraded %zu of %zu%s", done, total, done == total ? "\n" : "");
    } else if (done > 0 && done * PROGRESS_LINES / total != (done - 1) * PROGRESS_LINES / total) {
        fprintf(stderr, "Graded %zu of %zu\n", done, total);
    }
}

static void warn_of(const GPtrArray *names, const char *why)
{
    for (guint i = 0; i < MIN(names->len, MOST_LISTED); i++) {
        g_autofree char *name = text_printable(names->pdata[i]);
        fprintf(stderr, "lcdlab: warning: %s %s\n", g_strdelimit(name, "\n", ' '), why);
    }
    if (names->len > MOST_LISTED) {
        fprintf(stderr, "lcdlab: warning: the same goes for %u more\n", names->len - MOST_LISTED);
    }
}

/* The path need not exist yet. */
static bool lies_in(const char *path, const char *folder)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *parent = g_path_get_dirname(whole);
    return g_file_test(whole, G_FILE_TEST_EXISTS) ? path_is_inside(whole, folder)
                                                  : lies_in(parent, folder);
}

static bool check_call(const Invocation *call, const char *code_page, GError **error)
{
    const char *source = invocation_words(call, 1)[0];
    const char *out = invocation_option(call, "out");
    const char *sheet = invocation_option(call, "worksheet");
    if (out == NULL) {
        return fail(error, "batch needs a folder for the results: add --out DIR");
    }
    if (lies_in(out, source) || lies_in(source, out)) {
        return fail(error, "%s and --out %s must not lie one inside the other", source, out);
    }
    if (sheet != NULL && lies_in(sheet, out)) {
        return fail(error, "keep %s outside %s, where its filled copy goes", sheet, out);
    }
    g_autofree char *sample = g_convert("a", -1, "UTF-8", code_page, NULL, NULL, NULL);
    if (g_strcmp0(sample, "a") != 0) {
        return fail(error, "--code-page takes a name such as CP852, not '%s'", code_page);
    }
    return sandbox_obstacle() == NULL || invocation_option(call, "no-sandbox") != NULL ||
           fail(error,
                "cannot confine the students' code: %s\nA submission could then read the reference "
                "or another student's work. Add --no-sandbox to grade all the same.",
                sandbox_obstacle());
}

/* Read now to refuse it early, and again at the end, so that no worker is forked with it. */
static bool is_worksheet_or_none(const char *path, GError **error)
{
    g_autoptr(Worksheet) sheet = path != NULL ? worksheet_load(path, error) : NULL;
    return path == NULL || sheet != NULL;
}

/* A forgotten --seed would otherwise regrade the class unnoticed. */
static bool note_lab_and_seed(const Output *output, const Lab *lab, GError **error)
{
    g_autofree char *now = g_strdup_printf("%s with seed %u", lab->name, lab->seed);
    g_autofree char *before = output_subject(output);
    if (before != NULL && strcmp(before, now) != 0) {
        g_autofree char *shown = text_printable(before);
        fprintf(stderr, "lcdlab: warning: the marks of %s are being replaced by those of %s\n",
                shown, now);
    }
    return output_set_subject(output, now, error);
}

static bool publish(const Batch *batch, const char *sheet, GError **error)
{
    g_autoptr(GPtrArray) unmatched = summaries_publish(batch, sheet, error);
    if (unmatched != NULL) {
        warn_of(unmatched, "fits no single row of the worksheet; enter that mark by hand");
    }
    return unmatched != NULL;
}

static void say_what_to_check(Terminal *terminal, const guint counts[MARK_STATUS_COUNT])
{
    const guint unjudged = counts[MARK_BUILD_FAILED] + counts[MARK_EMPTY] + counts[MARK_REFUSED];
    if (unjudged > 0) {
        terminal_write(terminal, INK_CAUTION,
                       "%u got 0 with no check run. Read why in the reason column before you "
                       "publish.\n",
                       unjudged);
    }
    if (counts[MARK_ERROR] > 0) {
        terminal_write(
            terminal, INK_BAD,
            "Rows marked error have no score. Run the same command to try them again.\n");
    }
}

static ExitStatus summarise(Invocation *call, const GPtrArray *marks, size_t kept)
{
    guint counts[MARK_STATUS_COUNT] = {0};
    for (guint i = 0; i < marks->len; i++) {
        counts[((const Mark *)marks->pdata[i])->status]++;
    }
    Terminal terminal = {.out = call->out, .colour = call->colour};
    terminal_write(&terminal, INK_BOLD, "%u student%s", marks->len, text_plural(marks->len));
    const char *joint = ":";
    for (MarkStatus status = 0; status < MARK_STATUS_COUNT; status++) {
        if (counts[status] > 0) {
            terminal_write(&terminal, status == MARK_ERROR ? INK_BAD : INK_PLAIN, "%s %u %s", joint,
                           counts[status], mark_status_name(status));
            joint = ",";
        }
    }
    if (kept > 0) {
        terminal_write(&terminal, INK_PLAIN, " (%zu unchanged since the last run)", kept);
    }
    terminal_write(&terminal, INK_PLAIN, "\nIn %s: " OUTPUT_GRADES ", %s" OUTPUT_INDEX " and %s/\n",
                   invocation_option(call, "out"),
                   invocation_option(call, "worksheet") ? OUTPUT_WORKSHEET ", " : "",
                   CLASS_REPORTS);
    say_what_to_check(&terminal, counts);
    return counts[MARK_ERROR] > 0 ? EXIT_BROKEN : EXIT_FINE;
}

static ExitStatus grade_class(Invocation *call, Batch batch, GError **error)
{
    g_autoptr(Output) output =
        output_open(invocation_option(call, "out"), invocation_option(call, "force"), error);
    if (output == NULL || !note_lab_and_seed(output, batch.lab, error)) {
        return EXIT_BAD_INPUT;
    }
    warn_of(batch.roster->strays, "belongs to no student, and is left out");
    g_autofree char *lab = fingerprint_lab(batch.lab);
    g_autofree char *settings = g_strdup_printf("%s %d %d %d", lab, batch.show_hidden,
                                                (int)batch.from, sandbox_obstacle() == NULL);
    batch.output = output;
    batch.settings = settings;
    size_t kept = 0;
    return batch_grade(&batch, &kept, error) &&
                   publish(&batch, invocation_option(call, "worksheet"), error)
               ? summarise(call, batch.roster->students, kept)
               : EXIT_BAD_INPUT;
}

static ExitStatus run(Invocation *call, GError **error)
{
    /* Each worker moves into its student's folder. */
    g_autofree char *root = call->course->root;
    call->course->root = g_canonicalize_filename(root, NULL);
    const char *code_page = invocation_option(call, "code-page");
    code_page = code_page != NULL ? code_page : USUAL_CODE_PAGE;
    g_autoptr(Lab) lab = invocation_lab(call, error);
    From from = FROM_EITHER;
    if (lab == NULL || !invocation_from(call, &from, error) ||
        !check_call(call, code_page, error)) {
        return EXIT_BAD_INPUT;
    }
    if (lab->hidden_document == NULL) {
        fputs("lcdlab: note: no hidden checks can be read for this lab, so only the open ones "
              "count\n",
              stderr);
    }
    if (!is_worksheet_or_none(invocation_option(call, "worksheet"), error)) {
        return EXIT_BAD_INPUT;
    }
    g_autoptr(Roster) roster = roster_read(invocation_words(call, 1)[0], code_page, error);
    const Batch batch = {lab, roster, .show_hidden = invocation_option(call, "show-hidden") != NULL,
                         .from = from, .progress = show_progress};
    return roster != NULL ? grade_class(call, batch, error) : EXIT_BAD_INPUT;
}

const Command BATCH_COMMAND = {
    .name = "batch",
    .arguments = "LAB ZIP|DIR",
    .summary = "grade a whole class",
    .details = "Grades a Moodle or Canvas download, or a folder with a folder for each student.\n"
               "Writes grades.csv, index.html and each student's report into the --out folder.\n"
               "After an interruption, the same command goes on where it stopped.",
    .least_words = 2,
    .most_words = 2,
    .formats = FORMAT_BIT(FORMAT_TEXT),
    .options =
        (const Option[]){
            {"out", "DIR", "the folder for the results (required)"},
            {"worksheet", "FILE", "fill in a copy of this Moodle grading worksheet"},
            FROM_OPTION,
            {"seed", "N", "vary the checks' text, positions and glyphs (default 1)"},
            {"show-hidden", NULL, "show the values of hidden checks in the reports"},
            {"code-page", "NAME", "read names that are not UTF-8 in this one (default CP437)"},
            {"force", NULL, "write into a folder in use, or over an edited grades.csv"},
            {"no-sandbox", NULL, "grade even if this kernel cannot confine the students' code"},
            {NULL},
        },
    .out_is_folder = true,
    .run = run,
};
