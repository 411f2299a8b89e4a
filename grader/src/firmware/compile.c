/* Chooses the files that are compiled on their own, and compiles them side by side. */
#include <string.h>

#include "firmware/steps.h"

static Tool *compile_command(const Builder *builder, const StagedFile *file, bool list_functions)
{
    Tool *tool = compiler_new(builder);
    tool_add(tool, "-gdwarf-2"); /* plain -g means stabs */
    tool_add(tool, "-pipe");     /* so that no message names a random file */
    tool_add(tool, "-MMD");
    /* Neither changes the code. They save following local variables for a debugger, and clearing
     * megabytes of the assembler's hash tables. */
    tool_add(tool, "-fno-var-tracking");
    tool_add(tool, "-Wa,--reduce-memory-overheads");
    if (list_functions && g_str_has_suffix(file->name, ".c")) {
        tool_add(tool, "-aux-info=%s.functions", file->stem);
    }
    tool_add(tool, "-c");
    tool_add(tool, "%s", file->name);
    return tool;
}

static void append_messages(GString *messages, const StagedFile *file, Tool *tool)
{
    if (tool->exceeded != LIMIT_NONE) {
        g_autofree char *text = tool_limit_text(tool->exceeded);
        g_string_append_printf(messages, "%s: error: the compiler %s\n", file->name, text);
        return;
    }
    g_autofree char *assembly = g_strdup_printf("(assembly of %s)", file->name);
    g_string_replace(tool->output, "{standard input}", assembly, 0);
    g_string_append(messages, tool->output->str);
    if (strstr(tool->output->str, "error: stray '\\") != NULL) {
        g_string_append(messages, "note: a stray character is often a no-break space or a curly "
                                  "quote pasted from a document; type that line again\n");
    }
    if (!tool->succeeded && strstr(tool->output->str, ": Permission denied") != NULL) {
        g_string_append(messages,
                        "note: a program may read only its own files and the compiler's headers\n");
    }
    if (!tool->succeeded && tool->output->len == 0) {
        g_string_append_printf(messages, "%s: error: the compiler stopped on this file\n",
                               file->name);
    }
}

/* One attempt at the units from `first` on. */
static bool attempt(Builder *builder, guint first, bool list_functions, GString *messages,
                    GError **error)
{
    g_autoptr(GPtrArray) tools = g_ptr_array_new_with_free_func((GDestroyNotify)tool_free);
    for (guint i = first; i < builder->units->len; i++) {
        g_ptr_array_add(tools, compile_command(builder, builder->units->pdata[i], list_functions));
    }
    if (!compiler_run(builder, (Tool *const *)tools->pdata, tools->len, error)) {
        return false;
    }
    builder->has_failed = false;
    g_string_truncate(messages, 0);
    for (guint i = 0; i < tools->len; i++) {
        Tool *tool = tools->pdata[i];
        builder->has_failed = builder->has_failed || !tool->succeeded;
        append_messages(messages, builder->units->pdata[first + i], tool);
        if (tool->exceeded != LIMIT_NONE) {
            break; /* the rest may not have been started */
        }
    }
    return true;
}

static bool compile_from(Builder *builder, guint first, GError **error)
{
    g_autoptr(GString) messages = g_string_new(NULL);
    bool list_functions = true;
    for (bool again = true; again;) {
        again = false;
        if (!attempt(builder, first, list_functions, messages, error) ||
            (builder->has_failed && !statics_unblock(builder, messages->str, &again, error))) {
            return false;
        }
        /* Listing the functions crashes the compiler on a few unusual parameter types. */
        if (builder->has_failed && list_functions &&
            strstr(messages->str, "internal compiler error") != NULL) {
            list_functions = false;
            again = true;
        }
    }
    g_string_append(builder->output, messages->str);
    return true;
}

/* The compiler's own list of what it read knows about #if. */
static bool is_part_of_a_unit(const Builder *builder, const StagedFile *file)
{
    bool is_found = false;
    for (guint i = 0; i < builder->units->len && !is_found; i++) {
        g_autofree char *read = stage_read_product(builder->stage, builder->units->pdata[i], ".d");
        is_found = strstr(read, file->name) != NULL;
    }
    return is_found;
}

bool compile_units(Builder *builder, GError **error)
{
    const GPtrArray *files = builder->stage->files;
    for (guint i = 0; i < files->len; i++) {
        StagedFile *file = files->pdata[i];
        if (file->is_source && !file->is_included) {
            g_ptr_array_add(builder->units, file);
        }
    }
    bool can_run = compile_from(builder, 0, error);
    for (guint i = 0; i < files->len && can_run && !builder->has_failed; i++) {
        StagedFile *file = files->pdata[i];
        if (file->is_source && file->is_included && !is_part_of_a_unit(builder, file)) {
            g_ptr_array_add(builder->units, file);
            can_run = compile_from(builder, builder->units->len - 1, error);
        }
    }
    return can_run;
}
