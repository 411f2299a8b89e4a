/* What every HTML page shares: its shell, its policy, and the escaping of text. */
#ifndef REPORT_HTML_PAGE_H
#define REPORT_HTML_PAGE_H

#include <glib.h>
#include <jansson.h>

/* Like printf. The format is markup, and every argument becomes text, in an element or in a quoted
 * attribute. Stray bytes and control characters are spelt out, as in a terminal. */
void html_write(GString *out, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same as the format "%s", and much quicker. */
void html_text(GString *out, const char *text);

/* Data for a script to read, as an element that never runs. Releases `data`. */
void html_data(GString *out, const char *class_name, json_t *data);

typedef struct {
    const char *title;
    const char *style;  /* added to grader/web/page.css, or NULL */
    const char *script; /* or NULL */
} HtmlPage;

/* A whole page around the markup in `body`. Its policy lets it load nothing, and run or apply
 * nothing but the script and style given here, so `style` attributes have no effect. */
void html_page(GString *out, HtmlPage page, const GString *body);

#endif
