/* Changes text a word at a time, so that YAML stays YAML and reaches the code that reads it. */
#ifndef FUZZ_SUPPORT_WORDS_H
#define FUZZ_SUPPORT_WORDS_H

#include "support/fuzz.h"

/* libFuzzer calls this, in a target that has it, to make each new input. It returns the size. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

/* Mostly puts another word of the text, or an awkward value, in the place of one. */
size_t mutate_words(uint8_t *data, size_t size, size_t capacity, unsigned seed);

#endif
