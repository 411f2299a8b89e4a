/* The values that vary with the seed, and the `$` and `for` forms that put them into steps. */
#ifndef LAB_VALUES_H
#define LAB_VALUES_H

#include "base/document.h"

typedef struct Binding Binding;

struct Binding {
    const char *name;
    const Node *value;
    const Binding *outer;
};

/* Draws the values of a `vary` map, which may be NULL. */
const Binding *values_draw(const Node *vary, uint32_t seed, const char *check_id);

/* A copy of the tree with every `$` and `for` worked out. */
const Node *values_expand(const Node *node, const Binding *values);

/* Works out the name or bracketed expression after a `$`, and moves `text` past it. */
const Node *expression_read(const Node *place, const char **text, const Binding *values);

typedef struct {
    const uint8_t *bytes; /* followed by a zero */
    size_t length;
} Bytes;

/* From text, in which each character up to U+00FF is a byte, or a list of numbers and texts. A
 * number alone is written in decimal. */
Bytes value_bytes(const Node *node);

/* From a number or a single character. */
int64_t value_number(const Node *node, int64_t least, int64_t most);

/* How many characters a text or a number has, zeros included. Any other node has none. */
size_t value_characters(const Node *node);

#endif
