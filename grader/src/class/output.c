/* Guards, locks and writes the output folder. */
#include "class/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/files.h"
#include "report/mark.h"

#define STATE ".lcdlab"
#define FORMAT "lcdlab batch 1\n"

static const char *const SUMMARIES[] = {OUTPUT_GRADES, OUTPUT_WORKSHEET, OUTPUT_INDEX};

static char *state_path(const Output *output, const char *name)
{
    return g_build_filename(output->path, STATE, name, NULL);
}

static GString *digest_of(const GString *bytes)
{
    g_autofree char *digest =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, bytes->str, (gssize)bytes->len);
    return g_string_new(digest);
}

static char *digest_path(const Output *output, const char *name)
{
    return g_strconcat(output->path, "/" STATE "/", name, ".sha256", NULL);
}

static bool was_edited(const Output *output, const char *name)
{
    g_autofree char *path = g_build_filename(output->path, name, NULL);
    g_autofree char *kept_path = digest_path(output, name);
    g_autoptr(GString) bytes = file_read(path, NULL);
    g_autoptr(GString) kept = file_read(kept_path, NULL);
    g_autoptr(GString) digest = bytes != NULL ? digest_of(bytes) : NULL;
    return g_file_test(path, G_FILE_TEST_EXISTS) &&
           (digest == NULL || kept == NULL || !g_string_equal(digest, kept));
}

static bool may_overwrite(const Output *output, const char *shown, GError **error)
{
    g_autofree char *state = state_path(output, NULL);
    g_autoptr(GPtrArray) names = folder_list(output->path, NULL);
    if (names != NULL && names->len > 0 && !g_file_test(state, G_FILE_TEST_IS_DIR)) {
        return fail(error,
                    "%s is not empty, and is not the output of batch; name a new folder, or add "
                    "--force to write into this one",
                    shown);
    }
    g_autofree char *format_path = state_path(output, "format");
    g_autoptr(GString) format = file_read(format_path, NULL);
    if (format != NULL && strcmp(format->str, FORMAT) != 0) {
        return fail(error,
                    "%s is in the format of another version of lcdlab; name a new folder, or add "
                    "--force to grade afresh",
                    shown);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(SUMMARIES); i++) {
        if (was_edited(output, SUMMARIES[i])) {
            return fail(error,
                        "%s in %s was edited after batch wrote it; move it elsewhere, or add "
                        "--force to replace it",
                        SUMMARIES[i], shown);
        }
    }
    return true;
}

static bool make_folder(const char *path, int mode, GError **error)
{
    return g_mkdir_with_parents(path, mode) == 0 ||
           fail(error, "cannot make the folder %s: %s", path, g_strerror(errno));
}

/* The workers and the sweeper inherit the lock, so this outwaits those of a killed run too. */
static bool lock(Output *output, const char *shown, GError **error)
{
    output->lock = open(output->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (output->lock < 0) {
        return fail(error, "cannot open %s: %s", shown, g_strerror(errno));
    }
    if (flock(output->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        fputs("Waiting for another batch to finish with the output folder.\n", stderr);
        flock(output->lock, LOCK_EX);
    }
    return true;
}

typedef bool (*Writer)(const char *path, const char *bytes, size_t size, GError **error);

static bool write_by_draft(const Output *output, Writer writer, const char *path,
                           const GString *bytes, GError **error)
{
    g_autofree char *draft = g_strdup_printf("%s/.draft-%d", output->work, getpid());
    unlink(draft); /* that of a killed worker, whose number has come round again */
    return writer(draft, bytes->str, bytes->len, error) &&
           (rename(draft, path) == 0 ||
            fail_internally(error, "cannot write %s: %s", path, g_strerror(errno)));
}

static bool write_durably(const Output *output, const char *path, const GString *bytes,
                          GError **error)
{
    return write_by_draft(output, file_write, path, bytes, error);
}

static bool prepare(Output *output, GError **error)
{
    g_autofree char *records = state_path(output, "records");
    g_autofree char *reports = g_build_filename(output->path, CLASS_REPORTS, NULL);
    g_autofree char *format_path = state_path(output, "format");
    g_autoptr(GString) format = g_string_new(FORMAT);
    output->work = state_path(output, "work");
    output->sweeper = sweeper_start(output->work, error);
    if (output->sweeper == NULL) {
        return false;
    }
    folder_remove(output->work);
    if (!make_folder(records, 0777, error) || !make_folder(reports, 0777, error) ||
        !make_folder(output->work, 0700, error) ||
        !write_durably(output, format_path, format, error)) {
        return false;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(SUMMARIES); i++) {
        g_autofree char *path = g_build_filename(output->path, SUMMARIES[i], NULL);
        g_autofree char *digest = digest_path(output, SUMMARIES[i]);
        if (unlink(path) != 0 && errno != ENOENT) {
            return fail(error, "cannot replace %s: %s", path, g_strerror(errno));
        }
        unlink(digest);
    }
    return true;
}

Output *output_open(const char *path, bool force, GError **error)
{
    g_autoptr(Output) output = g_new(Output, 1);
    *output = (Output){g_canonicalize_filename(path, NULL), .lock = -1};
    const bool is_ready = make_folder(output->path, 0777, error) && lock(output, path, error) &&
                          (force || may_overwrite(output, path, error)) && prepare(output, error);
    return is_ready ? g_steal_pointer(&output) : NULL;
}

void output_free(Output *output)
{
    if (output->sweeper != NULL) {
        sweeper_finish(output->sweeper);
    }
    if (output->lock >= 0) {
        close(output->lock);
    }
    g_free(output->work);
    g_free(output->path);
    g_free(output);
}

char *output_report_path(const Output *output, const char *report, const char *ending)
{
    return g_strconcat(output->path, "/" CLASS_REPORTS "/", report, ".", ending, NULL);
}

char *output_record_path(const Output *output, const char *report)
{
    return g_build_filename(output->path, STATE, "records", report, NULL);
}

bool output_write(const Output *output, const char *path, const GString *bytes, GError **error)
{
    return write_by_draft(output, file_create, path, bytes, error);
}

bool output_publish(const Output *output, const char *name, const GString *bytes, GError **error)
{
    g_autofree char *path = g_build_filename(output->path, name, NULL);
    g_autofree char *kept_path = digest_path(output, name);
    g_autoptr(GString) digest = digest_of(bytes);
    return write_durably(output, kept_path, digest, error) &&
           write_durably(output, path, bytes, error);
}

char *output_subject(const Output *output)
{
    g_autofree char *path = state_path(output, "subject");
    GString *text = file_read(path, NULL);
    return text != NULL ? g_string_free(text, FALSE) : NULL;
}

bool output_set_subject(const Output *output, const char *subject, GError **error)
{
    g_autofree char *path = state_path(output, "subject");
    g_autoptr(GString) text = g_string_new(subject);
    return write_durably(output, path, text, error);
}

void output_prune(const Output *output, const GPtrArray *marks)
{
    g_autoptr(GHashTable) present = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < marks->len; i++) {
        g_hash_table_add(present, ((Mark *)marks->pdata[i])->report);
    }
    g_autofree char *records = state_path(output, "records");
    g_autoptr(GPtrArray) names = folder_list(records, NULL);
    for (guint i = 0; names != NULL && i < names->len; i++) {
        if (!g_hash_table_contains(present, names->pdata[i])) {
            g_autofree char *html = output_report_path(output, names->pdata[i], "html");
            g_autofree char *json = output_report_path(output, names->pdata[i], "json");
            g_autofree char *record = output_record_path(output, names->pdata[i]);
            unlink(html);
            unlink(json);
            unlink(record);
        }
    }
}
