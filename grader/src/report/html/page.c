/* The shell of an HTML page, and the escaping of text. */
#include "report/html/page.h"

#include <stdlib.h>

#include "base/text.h"

enum {
    SHA256_SIZE = 32,
};

static const unsigned char PAGE_STYLE[] = {
#include "page.css.inc"
};

void html_write(GString *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_autofree char *printable = text_printable(markup);
    g_string_append(out, printable);
}

void html_text(GString *out, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    g_autofree char *printable = text_printable(markup);
    g_string_append(out, printable);
}

void html_data(GString *out, const char *class_name, json_t *data)
{
    char *text = json_dumps(data, JSON_ENCODE_ANY | JSON_COMPACT | JSON_ENSURE_ASCII);
    html_write(out, "<script type='application/json' class='%s'>", class_name);
    /* With no '<' left, neither a closing tag nor a comment can begin. */
    for (const char *next = text; *next != '\0'; next++) {
        if (*next == '<' || *next == '\x7F') {
            g_string_append_printf(out, "\\u%04X", (unsigned)*next);
        } else {
            g_string_append_c(out, *next);
        }
    }
    html_write(out, "</script>\n");
    free(text);
    json_decref(data);
}

/* The part of a policy that admits this text and no other. */
static char *admission(const char *text)
{
    if (text == NULL) {
        return g_strdup("'none'");
    }
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)text, -1);
    guint8 digest[SHA256_SIZE];
    gsize size = sizeof digest;
    g_checksum_get_digest(checksum, digest, &size);
    g_autofree char *encoded = g_base64_encode(digest, size);
    return g_strdup_printf("'sha256-%s'", encoded);
}

void html_page(GString *out, HtmlPage page, const GString *body)
{
    g_autofree char *style = g_strconcat((const char *)PAGE_STYLE, page.style, NULL);
    g_autofree char *styles = admission(style);
    g_autofree char *scripts = admission(page.script);
    g_string_append_printf(
        out,
        "<!DOCTYPE html>\n<html lang='en-GB'>\n<head>\n<meta charset='utf-8'>\n"
        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src %s; "
        "script-src %s; base-uri 'none'; form-action 'none'\">\n"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>\n",
        styles, scripts);
    html_write(out, "<title>%s</title>\n", page.title);
    g_string_append_printf(out, "<style>%s</style>\n</head>\n<body>\n<main>\n%s</main>\n", style,
                           body->str);
    if (page.script != NULL) {
        g_string_append_printf(out, "<script type='module'>%s</script>\n", page.script);
    }
    html_write(out, "</body>\n</html>\n");
}
