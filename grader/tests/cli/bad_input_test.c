/* Bad input to `grade` gets one clear message, and untidy input the mark of tidy input. */
#include "lab/made_up.h"

#define MAIN "int main(void) { return 0; }\n"

TestSuite(cli_bad_input, .init = put_small_course);

Test(cli_bad_input, what_cannot_be_graded_is_refused)
{
    put_file("empty/notes.txt", "");
    expect_refusal(lcdlab("grade", "avr8-buss", "empty"), "did you mean 'avr8-bus'?");
    expect_refusal(in_course("grade", "one", "empty"), "empty");
    expect_refusal(in_course("grade", "one", "nowhere"), "cannot read nowhere");
    expect_refusal(in_course("grade", "one", "nowhere"), "`lcdlab start one DIR` makes one");
    expect_refusal(in_course("grade", "one", "empty", "--check", "x"), "as five does");
    command("cp", "/bin/true", "foreign.elf");
    expect_refusal(in_course("grade", "one", "foreign.elf"), "not for an AVR");
}

Test(cli_bad_input, a_missing_function_is_traced_to_a_misspelling_or_the_skeleton)
{
    put_file("slip/iofn.c", "char fiev(void) { return 5; }\n");
    g_autoptr(json_t) slip = json_of(in_course("grade", "one", "slip", "--format", "json"));
    assert_contains(text_in(slip, "checks/five/findings/0/detail"), "nearest name is fiev");
    assert_contains(text_in(slip, "checks/six/findings/0/detail"), "`lcdlab start one DIR`");
}

Test(cli_bad_input, an_elf_is_graded_only_if_whole_and_with_names)
{
    command("avr-gcc", "-mmcu=atmega16", "-o", "a.elf", "course/reference/one/iofn.c",
            put_file("main.c", MAIN));
    const Ran whole = in_course("grade", "one", "a.elf");
    assert_status(whole, 0);
    expect_refusal(in_course("grade", "one", "a.elf", "main.c"), "name it alone");
    command("avr-strip", "-o", "bare.elf", "a.elf");
    expect_refusal(in_course("grade", "one", "bare.elf"), "has no names of functions");
    command("truncate", "-s", "300", "a.elf");
    expect_refusal(in_course("grade", "one", "a.elf"), "cut short or damaged");
}

Test(cli_bad_input, a_failed_build_scores_nothing_and_says_why)
{
    put_file("my work/iofn.c", "char five(void)\n{ return 5 }\n");
    const Ran ran = in_course("grade", "one", "my work", "--format", "json");
    assert_status(ran, 1);
    g_autoptr(json_t) grade = json_of(ran);
    assert_text(grade, "status", "build-failed");
    assert_number(grade, "score", 0);
    assert_number(grade, "max_score", 2);
    assert_contains(text_in(grade, "build_output"), "my work/iofn.c:2:");
    assert_lacks(ran.out, "lcdlab-");

    put_file("two/a.c", MAIN);
    put_file("two/b.c", MAIN);
    const Ran twice = in_course("grade", "one", "two");
    assert_status(twice, 1);
    assert_contains(twice.out, "two/a.c:1");
    assert_contains(twice.out, "two/b.c:1");
    assert_contains(twice.out, "The code does not build");
}

Test(cli_bad_input, a_static_function_fails_only_its_check)
{
    put_file("work/iofn.c",
             "static char five(void) { return 5; }\nchar six(void) { return five() + 1; }\n");
    const Ran ran = in_course("grade", "one", "work");
    assert_contains(ran.out, "five is static");
    assert_contains(ran.out, "pass  1/1  six");
}

static const char *after_the_files(const char *report)
{
    assert_contains(report, "\nGraded: ");
    return strstr(strstr(report, "\nGraded: "), "\n\n");
}

static void assert_same_grade(const char *clean, const char *folder, const char *name,
                              const char *text, const char *encoding)
{
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autofree char *path = g_build_filename(in_scratch(folder), name, NULL);
    cr_assert(bytes != NULL && file_write(path, bytes, size, NULL));
    const Ran ran = lcdlab("grade", "avr8-bus", folder);
    cr_expect_str_eq(after_the_files(ran.out), after_the_files(clean), "%s:\n%s%s", folder, ran.out,
                     ran.err);
}

Test(cli_bad_input, windows_forms_grade_as_the_clean_reference)
{
    const char *reference = in_repository("reference/avr8-bus/iofn.c");
    const Ran clean = lcdlab("grade", "avr8-bus", reference);
    assert_status(clean, 0);
    g_autoptr(GString) text = g_string_new(get_file(reference));
    g_string_prepend(text, "// Întârziere în ţară\n");
    cr_assert_eq(g_string_replace(text, "\"defs.h\"", "\"Defs.h\"", 0), 1);
    g_string_replace(text, "\n", "\r\n", 0);
    put_file("Lucrări de laborator/Debug/iofn.c", "not C");
    put_file("Lucrări de laborator/default/main.c", "not C");
    put_file("Lucrări de laborator/defs.h", get_file(in_repository("skeletons/avr8-bus/defs.h")));
    assert_same_grade(clean.out, "Lucrări de laborator", "IOfn.c", text->str, "WINDOWS-1250");
    g_string_prepend(text, "\xEF\xBB\xBF");
    assert_same_grade(clean.out, "bom", "IOFN.C", text->str, "UTF-8");
    assert_same_grade(clean.out, "wide", "iofn.c", text->str, "UTF-16LE");
}

Test(cli_bad_input, run_without_a_board_names_the_boards)
{
    put_file("course/labs/boards/mine.yaml", "");
    put_file("course/labs/boards/avr8.yaml", "");
    expect_refusal(in_course("run", "main.c"), "NAME is avr8, mine, avr4, ");
}
