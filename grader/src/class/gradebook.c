#include "class/gradebook.h"

#include <csv.h>
#include <string.h>

#include "base/text.h"

/* Without it Excel reads the file in the system's code page. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static void write_text(GString *out, const char *text)
{
    g_autofree char *printable = text_printable(text);
    g_strdelimit(printable, "\n\t", ' ');
    const char first = printable[strspn(printable, " ")];
    const bool is_formula = first != '\0' && strchr("=+-@", first) != NULL;
    g_autofree char *cell = g_strconcat(is_formula ? "'" : "", printable, NULL);
    if (strpbrk(cell, ",;\" ") == NULL) {
        g_string_append(out, cell);
        return;
    }
    const size_t start = out->len;
    const size_t size = csv_write(NULL, 0, cell, strlen(cell));
    g_string_set_size(out, start + size);
    csv_write(out->str + start, size, cell, strlen(cell));
}

/* Where the grader failed, a 0 would be a wrong mark. */
static void write_points(GString *out, const Mark *mark, uint32_t points)
{
    g_string_append_c(out, ',');
    if (mark->status != MARK_ERROR) {
        g_string_append_printf(out, "%u", points);
    }
}

static void write_row(GString *out, const Lab *lab, const Mark *mark)
{
    write_text(out, mark->student);
    write_points(out, mark, mark->score);
    g_string_append_printf(out, ",%u,%s", lab_max_score(lab), mark_status_name(mark->status));
    for (guint i = 0; i < lab->checks->len; i++) {
        const Check *check = lab->checks->pdata[i];
        write_points(out, mark, mark->passed[i] ? check->points : 0);
    }
    g_string_append_printf(out, ",%s,", mark->id);
    write_text(out, mark->reason != NULL ? mark->reason : "");
    g_string_append(out, "\r\n");
}

void gradebook_write(GString *out, const Lab *lab, const GPtrArray *marks)
{
    g_string_append(out, BYTE_ORDER_MARK "student,score,max_score,status");
    for (guint i = 0; i < lab->checks->len; i++) {
        g_string_append_c(out, ',');
        write_text(out, ((const Check *)lab->checks->pdata[i])->id);
    }
    g_string_append(out, ",id,reason\r\n");
    for (guint i = 0; i < marks->len; i++) {
        write_row(out, lab, marks->pdata[i]);
    }
}
