/* A class as one HTML page: scores, faults, checks and a row for each student. */
#include "report/html/class.h"

#include <string.h>

#include "base/text.h"
#include "report/html/page.h"

enum {
    BANDS = 10, /* below full marks, which has one of its own */
    MOST_FAULTS = 11,
};

static const unsigned char STYLE[] = {
#include "class.css.inc"
};

static void begin_bars(GString *out, const char *tone, const char *title, const char *note)
{
    html_write(out,
               "<section class='panel %s'><h2>%s</h2><p class='faint'>%s</p>\n"
               "<table class='bars'>\n",
               tone, title, note);
}

static void write_bar(GString *out, const char *label, guint count, guint whole)
{
    html_write(out,
               "<tr><td>%s</td><td class='bar'><svg viewBox='0 0 %u 1' preserveAspectRatio='none' "
               "aria-hidden='true'><rect width='%u' height='1'/></svg></td>"
               "<td class='number'>%u</td><td class='number'>%u%%</td></tr>\n",
               label, MAX(whole, 1), count, count, (count * 100 + whole / 2) / MAX(whole, 1));
}

static void write_spread(GString *out, const GPtrArray *marks, uint32_t most)
{
    const uint32_t width = MAX((most + BANDS - 1) / BANDS, 1);
    guint counts[BANDS + 1] = {0};
    guint scored = 0;
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = marks->pdata[i];
        const double score = mark_score(mark);
        if (score >= 0) {
            counts[score >= most ? BANDS : (uint32_t)score / width]++;
            scored++;
        }
    }
    begin_bars(out, "", "Spread of scores", "Students by points, of all who have a score.");
    g_autofree char *full = g_strdup_printf("%u (full marks)", most);
    write_bar(out, full, counts[BANDS], scored);
    for (uint32_t band = (most + width - 1) / width; band-- > 0;) {
        const uint32_t low = band * width;
        const uint32_t high = MIN(low + width, most) - 1;
        g_autofree char *label =
            low == high ? g_strdup_printf("%u", low) : g_strdup_printf("%u to %u", low, high);
        write_bar(out, label, counts[band], scored);
    }
    html_write(out, "</table></section>\n");
}

static void write_faults(GString *out, const GPtrArray *marks, guint run)
{
    guint counts[RULE_COUNT] = {0};
    for (guint i = 0; i < marks->len; i++) {
        for (Rule rule = 0; rule < RULE_COUNT; rule++) {
            counts[rule] += ((const Mark *)marks->pdata[i])->faults[rule];
        }
    }
    begin_bars(out, "failed", "Most common faults",
               "Students who failed a check by each rule, of those whose code ran.");
    for (guint shown = 0; shown < MOST_FAULTS; shown++) {
        Rule worst = 0;
        for (Rule rule = 0; rule < RULE_COUNT; rule++) {
            worst = counts[rule] > counts[worst] ? rule : worst;
        }
        if (counts[worst] > 0) {
            write_bar(out, rule_info(worst)->name, counts[worst], run);
        } else if (shown == 0) {
            html_write(out, "<tr><td>None.</td></tr>\n");
        }
        counts[worst] = 0;
    }
    html_write(out, "</table></section>\n");
}

static void write_checks(GString *out, const Lab *lab, const GPtrArray *marks, guint run)
{
    begin_bars(out, "passed", "Pass rate of each check",
               "Students who passed, of those whose code ran.");
    for (guint i = 0; i < lab->checks->len; i++) {
        const Check *check = lab->checks->pdata[i];
        guint count = 0;
        for (guint j = 0; j < marks->len; j++) {
            count += ((const Mark *)marks->pdata[j])->passed[i];
        }
        g_autofree char *label =
            g_strdup_printf("%s%s: %s", check->id, check->hidden ? " (hidden)" : "", check->title);
        write_bar(out, label, count, run);
    }
    html_write(out, "</table></section>\n");
}

static void write_notes(GString *out, const Mark *mark)
{
    g_autofree char *override = mark_override_text(mark);
    if (override != NULL) {
        html_write(out, "<p><b>%s</b></p>", override);
    }
    if (mark->review != NULL) {
        html_write(out, "<p><span class='badge review'>review</span> %s</p>", mark->review);
    } else if (mark->reason != NULL) {
        html_write(out, "<p>%s</p>", mark->reason);
    }
}

static void write_student(GString *out, const Mark *mark)
{
    const char *status = mark_status_name(mark->status);
    g_autofree char *score =
        mark_score(mark) < 0 ? g_strdup("–") : text_of_number(mark_score(mark));
    if (mark->report != NULL) {
        g_autofree char *link = g_uri_escape_string(mark->report, NULL, FALSE);
        html_write(out, "<tr><td><a href='" CLASS_REPORTS "/%s.html'>%s</a></td>", link,
                   *mark->student ? mark->student : mark->report);
    } else {
        html_write(out, "<tr><td>%s</td>", mark->student);
    }
    html_write(out,
               "<td>%s</td><td class='number'>%s</td>"
               "<td><span class='badge %s'>%s</span> %s</td><td>",
               mark->id, score, status, status, mark_arrival_name(mark->arrival));
    write_notes(out, mark);
    html_write(out, "</td></tr>\n");
}

/* Those that need a review, or all the others. */
static void write_students(GString *out, const GPtrArray *marks, bool for_review)
{
    guint count = 0;
    for (guint i = 0; i < marks->len; i++) {
        count += (((const Mark *)marks->pdata[i])->review != NULL) == for_review;
    }
    if (count == 0) {
        return;
    }
    html_write(
        out,
        "<section class='panel wide'><h2>%s</h2><p class='faint'>%s</p>"
        "<table class='students'>\n"
        "<tr><th>Student</th><th>Id</th><th class='number'>Score</th><th>Status</th>"
        "<th>Notes</th></tr>\n",
        for_review           ? "To review before you publish"
        : count < marks->len ? "The other students"
                             : "Students",
        for_review
            ? "The grader could not judge this work, or had to choose or leave out something."
            : "Passed is full marks, and failed is anything less.");
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = marks->pdata[i];
        if ((mark->review != NULL) == for_review) {
            write_student(out, mark);
        }
    }
    html_write(out, "</table></section>\n");
}

void html_report_class(GString *out, const Lab *lab, const GPtrArray *marks)
{
    guint run = 0;
    guint errors = 0;
    double total = 0;
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = marks->pdata[i];
        run += mark_was_judged(mark);
        errors += mark_score(mark) < 0;
        total += MAX(mark_score(mark), 0);
    }
    g_autoptr(GString) body = g_string_new(NULL);
    html_write(body,
               "<header><div><p class='label'>lcdlab batch · %s · seed %u</p><h1>%s</h1></div>"
               "<p class='readout'>mean <b>%.1f</b> of %u points</p></header>\n"
               "<p>%u student%s; the code of %u ran. The marks are in "
               "<a href='grades.csv'>grades.csv</a>.</p>\n",
               lab->name, lab->seed, lab->title, total / MAX(marks->len - errors, 1),
               lab_max_score(lab), marks->len, text_plural(marks->len), run);
    if (errors > 0) {
        html_write(body,
                   "<p class='notice error'>The grader failed on %u submission%s, and gave no "
                   "score there. Run the same command again.</p>\n",
                   errors, text_plural(errors));
    }
    write_students(body, marks, true);
    html_write(body, "<div class='columns'>\n");
    write_spread(body, marks, lab_max_score(lab));
    write_faults(body, marks, run);
    html_write(body, "</div>\n");
    write_checks(body, lab, marks, run);
    write_students(body, marks, false);
    g_autofree char *title = g_strdup_printf("%s: the class", lab->name);
    html_page(out, (HtmlPage){.title = title, .style = (const char *)STYLE}, body);
}

void html_report_ungraded(GString *out, const Lab *lab, const Mark *mark)
{
    g_autoptr(GString) body = g_string_new(NULL);
    g_autofree char *name = mark_title(mark);
    html_write(
        body,
        "<header><div><p class='label'>lcdlab batch · %s · %s · %s</p><h1>%s</h1></div></header>\n"
        "<section class='panel'><p class='notice error'>This submission was not graded: "
        "%s.</p></section>\n",
        lab->name, name, mark_status_name(mark->status), lab->title, mark->reason);
    g_autofree char *title = g_strdup_printf("%s: not graded", lab->name);
    html_page(out, (HtmlPage){.title = title}, body);
}

/* No text of a student's can look like this, since their "<" is always escaped. */
#define OVERRIDE_START "<p class='notice' id='override'>"
#define HEADER_END "</header>\n"

void html_set_override(GString *page, const Override *override, uint32_t max_score)
{
    const char *old = strstr(page->str, OVERRIDE_START);
    if (old != NULL && strchr(old, '\n') != NULL) {
        g_string_erase(page, old - page->str, strchr(old, '\n') + 1 - old);
    }
    const char *header = strstr(page->str, HEADER_END);
    if (override == NULL || override->note == NULL || header == NULL) {
        return;
    }
    g_autofree char *score = text_of_number(override->score);
    g_autofree char *note = g_strdelimit(g_strdup(override->note), "\n", ' ');
    g_autoptr(GString) notice = g_string_new(NULL);
    html_write(notice,
               OVERRIDE_START
               "<b>Your instructor has set your mark to %s of %u points.</b> %s "
               "<span class='faint'>The rest of this page is the grader's own result.</span></p>\n",
               score, max_score, note);
    g_string_insert(page, header + strlen(HEADER_END) - page->str, notice->str);
}

void html_hide_seed(GString *page, uint32_t seed)
{
    g_autofree char *label = g_strdup_printf(" · seed %u</p><h1>", seed);
    g_string_replace(page, label, "</p><h1>", 1);
}
