#include "firmware/build.h"

#include "base/text.h"
#include "firmware/assemble.h"
#include "firmware/codewarrior.h"
#include "firmware/messages.h"
#include "firmware/old_headers.h"
#include "firmware/portable.h"
#include "firmware/source_map.h"
#include "firmware/steps.h"

static void clear_claim(void *claim)
{
    g_free(((ClockClaim *)claim)->file);
}

static const char *student_path(const void *stage, const char *name)
{
    const StagedFile *file = stage_find(stage, name);
    return file ? file->path : NULL;
}

static bool run_steps(Builder *builder, Build *build, GError **error)
{
    if (!compile_units(builder, error) ||
        (!builder->has_failed && !link_units(builder, &build->image, error))) {
        return false;
    }
    if (build->image == NULL) {
        return true;
    }
    statics_mark(builder, build->image);
    for (guint i = 0; i < builder->units->len; i++) {
        definitions_add(builder, builder->units->pdata[i], build->image);
    }
    return clock_claims_find(builder, build->clock_claims, error);
}

Build *build_new(char *output)
{
    Build *build = g_new0(Build, 1);
    build->output = output;
    build->clock_claims = g_array_new(FALSE, FALSE, sizeof(ClockClaim));
    g_array_set_clear_func(build->clock_claims, clear_claim);
    return build;
}

static Build *build_once(const BuildRequest *request, GError **error)
{
    g_autoptr(Stage) stage = stage_new(request, error);
    if (stage == NULL || !old_headers_write(stage, error)) {
        return NULL;
    }
    g_autoptr(Build) build = build_new(NULL);
    g_autoptr(GPtrArray) units = g_ptr_array_new();
    g_autoptr(GPtrArray) unblocked = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) output = g_string_new(NULL);
    Builder builder = {request, stage, units, unblocked, output, false};
    if (!(request->dialect == DIALECT_HCS12_ASSEMBLY
              ? assemble_program(&builder, &build->image, error)
              : run_steps(&builder, build, error))) {
        return NULL;
    }
    if (build->image != NULL) {
        source_map_rename(build->image->sources, student_path, stage);
    }
    messages_unify(output, stage);
    codewarrior_tidy_messages(output);
    g_autofree char *translated = stage_translate(stage, output->str);
    build->output = text_printable(translated);
    return g_steal_pointer(&build);
}

Build *build_sources(const BuildRequest *request, GError **error)
{
    return portable_build(request, build_once, error);
}

void build_free(Build *build)
{
    if (build == NULL) {
        return;
    }
    image_free(build->image);
    g_free(build->output);
    g_free(build->binary);
    g_free(build->compiler);
    g_free(build->origin_note);
    g_array_unref(build->clock_claims);
    g_free(build);
}
