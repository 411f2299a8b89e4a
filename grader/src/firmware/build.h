/* From a student's files to an image. */
#ifndef FIRMWARE_BUILD_H
#define FIRMWARE_BUILD_H

#include "firmware/image.h"

/* The compiler that the sources were written for. */
typedef enum {
    DIALECT_GNU = 0,
    DIALECT_CODEWARRIOR,    /* for the HCS12; its extensions are rewritten in the copies */
    DIALECT_HCS12_ASSEMBLY, /* GNU syntax, with no C beside it; it gives real CPU12 code */
} Dialect;

/* Every list ends in NULL, and may itself be NULL. */
typedef struct {
    const char *const *paths; /* source files and folders, as the user named them */
    const char *mcu;
    uint32_t clock_hz;
    Dialect dialect;
    const char *const *flags; /* for the compiler, beyond the part, the clock and debug info */
    /* Folders whose headers stand in for those that the submission lacks. */
    const char *const *header_folders;
    /* Functions whose absence is no link error. Where one is called it becomes SYMBOL_MISSING. */
    const char *const *optional_functions;
    uint32_t time_limit_ms; /* for each run of a tool; 0 for the usual limit */
} BuildRequest;

/* A `#define F_CPU` that took effect and disagrees with the board. */
typedef struct {
    char *file;
    uint32_t line;
    uint32_t hz;
} ClockClaim;

typedef struct {
    Image *image;         /* NULL when the student's code does not compile or link */
    char *output;         /* the compiler's and linker's text with the student's paths, or "" */
    GArray *clock_claims; /* of ClockClaim */
    char *binary;         /* the path of the image, where one was loaded and nothing was built */
    char *origin_note;    /* a sentence on whether source or binary was taken, or NULL */
    char *compiler;       /* such as "avr-gcc 5.4.0", or the assembler; NULL if none was run */
} Build;

ImageFamily build_family(const char *mcu);

/* One with no image. It takes `output` over. */
Build *build_new(char *output);

/* Fails only for unreadable input, no source at all, or a toolchain that cannot be run. */
Build *build_sources(const BuildRequest *request, GError **error);

void build_free(Build *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Build, build_free)

#endif
