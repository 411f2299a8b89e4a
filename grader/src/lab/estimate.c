#include "lab/estimate.h"

static bool is_among(const GArray *findings, const Finding *finding)
{
    for (guint i = 0; i < findings->len; i++) {
        if (findings_share_cause(&g_array_index(findings, Finding, i), finding)) {
            return true;
        }
    }
    return false;
}

static bool was_cut_short(const GArray *findings)
{
    for (guint i = 0; i < findings->len; i++) {
        if (rule_info(g_array_index(findings, Finding, i).first.rule)->blame == BLAME_OUTCOME) {
            return true;
        }
    }
    return false;
}

static bool is_about_time(const Finding *finding)
{
    return finding->first.interval.required != 0 || finding->first.rule == RULE_WRONG_TIME;
}

static Finding as_doubt(const Finding *error)
{
    Finding doubt = *error;
    doubt.first.rule = RULE_ESTIMATED_WAIT;
    doubt.first.note = NULL;
    const uint32_t cause = rule_is_expectation(error->first.rule) ? 0 : error->first.cause;
    doubt.first.cause = cause * RULE_COUNT + error->first.rule;
    g_snprintf(doubt.first.message, sizeof doubt.first.message,
               "if the code runs as fast as it might, %s", error->first.message);
    g_strlcpy(doubt.first.consequence,
              "at its slowest it holds, and only the board can tell; wait longer, or wait on TCNT",
              sizeof doubt.first.consequence);
    return doubt;
}

void estimate_add_doubts(GArray *findings, const IncidentLog *fastest, const Image *image,
                         const Severity *severities)
{
    /* Then the fast run went on to steps of which the slow run says nothing. */
    if (was_cut_short(findings)) {
        return;
    }
    g_autoptr(GArray) fast = findings_new();
    findings_add_log(fast, fastest, image, severities);
    bool is_explained = false;
    for (guint i = 0; i < fast->len; i++) {
        const Finding *finding = &g_array_index(fast, Finding, i);
        /* A wrong screen after a lost instruction is no news. */
        const bool is_news =
            is_about_time(finding) || (!is_explained && rule_is_expectation(finding->first.rule));
        if (finding->severity == SEVERITY_ERROR && is_news && !is_among(findings, finding)) {
            findings_add(findings, as_doubt(finding), severities);
            is_explained = true;
        }
    }
}
