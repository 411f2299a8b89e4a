/* A lab with one check, for the tests of `lcdlab batch`. */
#ifndef TESTS_CLASS_TINY_LAB_H
#define TESTS_CLASS_TINY_LAB_H

#include "support/support.h"

#define SOLVED "int answer(void) { return 42; }\n"
#define WRONG "int answer(void) { return 41; }\n"
#define BATCH "batch", "tiny", "--course", "course", "--no-sandbox", "--out"
#define batch(...) lcdlab(BATCH, "out", __VA_ARGS__)
#define grades() get_file(in_scratch("out/grades.csv"))
#define exists(path) g_file_test(in_scratch(path), G_FILE_TEST_EXISTS)

/* The function `answer` must return this, for 3 points. */
void put_lab(int answer);

#endif
