/* Picks the simulator for a part. */
#include "cpu/cpu.h"

#include "cpu/avr/avr.h"
#include "cpu/hcs12/chip.h"
#include "cpu/mc9s12/mc9s12.h"
#include "cpu/standin/standin.h"

static bool is_hcs12(const char *mcu)
{
    return hcs12_variant_named(mcu, NULL);
}

const char *const *cpu_names(void)
{
    static GStrv names;
    if (names == NULL) {
        g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
        for (const char *const *name = avr_part_names(); *name != NULL; name++) {
            g_strv_builder_add(builder, *name);
        }
        g_strv_builder_add_many(builder, HCS12_NAME, HCS12_DG256_NAME, NULL);
        names = g_strv_builder_end(builder);
    }
    return (const char *const *)names;
}

CpuPart cpu_part(const char *mcu)
{
    Hcs12Variant variant = HCS12_C32;
    if (!hcs12_variant_named(mcu, &variant)) {
        return avr_part(mcu);
    }
    CpuPart part = standin_part();
    part.ports = hcs12_ports(variant);
    return part;
}

bool cpu_accepts(const char *mcu, const Image *image, GError **error)
{
    if (image->family == FAMILY_HCS12) {
        return is_hcs12(mcu) ? mc9s12_accepts(mcu, image, error)
                             : fail(error, "%s was built for an HCS12, but the board has an %s",
                                    image->name, mcu);
    }
    const CpuPart part = cpu_part(mcu);
    if (image->mcu && !avr_parts_are_alike(image->mcu, part.stand_in ? part.stand_in : mcu)) {
        return fail(error, "%s was built for the %s, but the board has an %s", image->name,
                    image->mcu, mcu);
    }
    const uint32_t flash_size = part.flash_size;
    for (guint i = 0; i < image->flash->len; i++) {
        const Segment *segment = &g_array_index(image->flash, Segment, i);
        if ((uint64_t)segment->address + segment->size > flash_size) {
            return fail(error,
                        "%s does not fit the %s: it reaches address %Xh, and the flash has "
                        "%u bytes",
                        image->name, mcu, segment->address + segment->size - 1, flash_size);
        }
    }
    return true;
}

Cpu *cpu_new(const CpuConfig *config, const Image *image, CpuListener listener)
{
    if (image->family == FAMILY_HCS12) {
        return mc9s12_cpu_new(config, image, listener);
    }
    return is_hcs12(config->mcu) ? standin_cpu_new(config, image, listener)
                                 : avr_cpu_new(config, image, listener);
}

const char *cpu_missing_function_at(const Image *image, uint32_t address)
{
    for (guint i = 0; i < image->symbols->len; i++) {
        const Symbol *symbol = &g_array_index(image->symbols, Symbol, i);
        if (symbol->kind == SYMBOL_MISSING && symbol->address == address) {
            return symbol->name;
        }
    }
    return "a function";
}

void cpu_report(Cpu *cpu, Rule rule, Moment at, const char *consequence, const char *format, ...)
{
    Violation violation = {.rule = rule, .at = at};
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(violation.message, sizeof violation.message, format, arguments);
    va_end(arguments);
    g_strlcpy(violation.consequence, consequence, sizeof violation.consequence);
    cpu->listener.violation(cpu->listener.context, &violation);
}
