/* Made-up courses in the scratch folder, and ways to read what the program says of them. */
#ifndef TESTS_LAB_MADE_UP_H
#define TESTS_LAB_MADE_UP_H

#include "support/support.h"

#define PROBE in_repository("grader/tests/lab/fixtures/probe.c")

/* A check that is worth one point, as a line of YAML. READY is the steps that prepare the board. */
#define CHECK(id, rest) "  - {id: " id ", title: T, points: 1, " rest "}\n"
#define READY "{pins: {outputs: [PD0-7, PB5-7]}}, {display: {send: [0x38, 0x0C]}}, "
#define PASSES "steps: [{call: [echo, 1]}, {expect: {returns: 1}}]"
#define FAILS "steps: [{call: [echo, 1]}, {expect: {returns: 2}}]"

/* Writes the lab `probe`, which knows the functions of probe.c. `rest` starts on line 5. */
const char *put_probe_lab(const char *rest);

#define grade_probe(...) lcdlab("grade", "probe", PROBE, "--course", ".", __VA_ARGS__)

/* Writes the labs `one` and `two` with skeletons, references, a style and a mutant, all sound. */
void put_small_course(void);

#define in_course(...) lcdlab(__VA_ARGS__, "--course", "course")

#define assert_status(ran, wanted)                                                                 \
    cr_assert_eq((ran).status, wanted, "exit status %d\n%s%s", (ran).status, (ran).out, (ran).err)

/* Exit status 2, no result, and one message that holds `part`. */
void expect_refusal(Ran ran, const char *part);

typedef struct {
    const char *steps; /* played after READY */
    const char *fault; /* part of the "rule: message\ndetail" that ends it; NULL if it must pass */
    const char *vary;  /* or NULL */
} Case;

/* The `checks` of a lab, one for each case, and the test of their grade. */
char *checks_of_cases(const char *first_steps, const Case *cases, size_t count);
void expect_outcomes(json_t *grade, const Case *cases, size_t count);

/* Grades probe.c once, with a check for each case. */
void assert_cases(const Case *cases, size_t count);

#define GOOD(text)                                                                                 \
    {                                                                                              \
        .steps = (text)                                                                            \
    }
#define BAD(text, part)                                                                            \
    {                                                                                              \
        .steps = (text), .fault = (part)                                                           \
    }

#endif
