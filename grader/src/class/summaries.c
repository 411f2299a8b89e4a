#include "class/summaries.h"

#include "class/gradebook.h"
#include "class/worksheet.h"
#include "report/html/class.h"

static char *feedback_for(const Lab *lab, const Mark *mark)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u of %u points", mark->score, lab_max_score(lab));
    const char *joint = "; not passed: ";
    for (guint i = 0; mark->status == MARK_FAILED && i < lab->checks->len; i++) {
        if (!mark->passed[i]) {
            g_string_append_printf(text, "%s%s", joint, ((Check *)lab->checks->pdata[i])->id);
            joint = ", ";
        }
    }
    if (mark->reason != NULL) {
        g_string_append_printf(text, "; %s", mark->reason);
    }
    return g_string_free(text, FALSE);
}

static GPtrArray *publish_worksheet(const Batch *batch, const char *path, GError **error)
{
    g_autoptr(Worksheet) sheet = worksheet_load(path, error);
    if (sheet == NULL) {
        return NULL;
    }
    const GPtrArray *students = batch->roster->students;
    for (guint i = 0; i < students->len; i++) {
        const Student *student = students->pdata[i];
        const Mark *mark = &student->mark;
        g_autofree char *feedback = feedback_for(batch->lab, mark);
        /* Another platform's number could be somebody else's here. */
        const char *id = student->layout == LAYOUT_MOODLE ? mark->id : NULL;
        if (mark->status != MARK_ERROR) {
            worksheet_set(sheet, (WorksheetMark){id, mark->student, mark->score,
                                                 lab_max_score(batch->lab), feedback});
        }
    }
    g_autoptr(GString) bytes = worksheet_bytes(sheet);
    return output_publish(batch->output, OUTPUT_WORKSHEET, bytes, error)
               ? worksheet_unmatched(sheet)
               : NULL;
}

static bool publish(const Batch *batch, const char *name,
                    void (*write)(GString *out, const Lab *lab, const GPtrArray *marks),
                    GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    write(bytes, batch->lab, batch->roster->students);
    return output_publish(batch->output, name, bytes, error);
}

GPtrArray *summaries_publish(const Batch *batch, const char *sheet, GError **error)
{
    output_prune(batch->output, batch->roster->students);
    g_autoptr(GPtrArray) unmatched =
        sheet != NULL ? publish_worksheet(batch, sheet, error) : g_ptr_array_new();
    /* grades.csv comes last, so that its presence means a finished run. */
    const bool is_done = unmatched != NULL &&
                         publish(batch, OUTPUT_INDEX, html_report_class, error) &&
                         publish(batch, OUTPUT_GRADES, gradebook_write, error);
    return is_done ? g_steal_pointer(&unmatched) : NULL;
}
