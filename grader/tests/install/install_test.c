/* make install, make uninstall, make deb and the man page, with the program that is already built.
 */
#include "support/support.h"

#include <glib/gstdio.h>

#define STAGED "a stage/opt/lcd"

static const char INSTALLED[] = STAGED "/bin/lcdlab";

static Ran make(const char *tree, const char *target, const char *setting)
{
    g_autofree char *program = g_strconcat("LCDLAB=", lcdlab_path(), NULL);
    g_autofree char *stage = g_strconcat("DESTDIR=", in_scratch("a stage"), NULL);
    return command("env", "-u", "MAKEFLAGS", "make", "-s", "-C", tree, "--old-file=all", target,
                   program, stage, "PREFIX=/opt/lcd", setting);
}

static const char *succeed(Ran ran)
{
    cr_assert_eq(ran.status, 0, "%s%s", ran.out, ran.err);
    return ran.out;
}

static bool exists(const char *path)
{
    return g_file_test(in_scratch(path), G_FILE_TEST_EXISTS);
}

static unsigned mode_of(const char *path)
{
    GStatBuf status;
    cr_assert_eq(g_stat(in_scratch(path), &status), 0, "%s is missing", path);
    return status.st_mode & 0777;
}

/* The HCS12 lab needs the headers in the installed tree too. */
static void assert_grades(const char *program, const char *lab)
{
    succeed(lcdlab("solution", lab, lab));
    assert_contains(succeed(command(program, "grade", lab, lab)), " 0 failed, 0 skipped");
}

Test(install, grades_through_a_link_and_uninstalls_only_its_own_files)
{
    succeed(make(in_repository(""), "install", NULL));
    cr_assert_eq(mode_of(STAGED "/share/lcdlab/reference"), 0700);
    cr_assert_eq(mode_of(STAGED "/share/lcdlab/labs"), 0755);
    cr_assert_not(exists(STAGED "/share/lcdlab/grader/tests"));
    succeed(command("ln", "-s", INSTALLED, "link"));
    assert_grades("./link", "hcs12-driver");
    succeed(command("./link", "solution", "avr8-bus"));
    assert_contains(succeed(command("./link", "--help")), STAGED "/share/lcdlab\n");
    assert_contains(succeed(command("./link", "explain", "pulse-width")),
                    STAGED "/share/lcdlab/datasheets_notes/hd44780.md");
    cr_assert(exists(STAGED "/share/lcdlab/datasheets_notes/hd44780.md"));

    put_file(STAGED "/share/lcdlab/labs/boards/mine.yaml", "");
    succeed(make(in_repository(""), "install", "REFERENCE=none"));
    cr_assert_not(exists(STAGED "/share/lcdlab/reference"));
    succeed(make(in_repository(""), "uninstall", NULL));
    cr_assert_str_eq(succeed(command("find", "a stage", "-type", "f")),
                     STAGED "/share/lcdlab/labs/boards/mine.yaml\n");
}

Test(install, refuses_what_it_cannot_do_safely)
{
    assert_contains(make(in_repository(""), "install", "REFERENCE=yes").err, "owner, all or none");
    assert_contains(make(in_repository(""), "uninstall", NULL).err, "nothing was installed");
    put_file(STAGED "/share/lcdlab/README.md", "mine");
    assert_contains(make(in_repository(""), "install", NULL).err, "was not put there");
    cr_assert_str_eq(get_file(STAGED "/share/lcdlab/README.md"), "mine");
}

Test(install, the_package_grades_and_keeps_the_answers_apart)
{
    g_autofree char *folder = g_strconcat("DEB_FOLDER=", in_scratch(""), NULL);
    succeed(make(in_repository(""), "deb", folder));
    const char *depends = succeed(command("sh", "-c", "dpkg-deb -f lcdlab_*.deb Depends"));
    assert_contains(depends, "libglib2.0-0");
    assert_contains(depends, "gcc-avr");
    succeed(command("sh", "-c", "dpkg-deb -x lcdlab_*.deb root"));
    assert_contains(get_file("root/usr/share/doc/lcdlab/copyright"), "Richard Hull");
    assert_contains(succeed(command("zcat", "root/usr/share/doc/lcdlab/changelog.gz")), "lcdlab (");
    cr_assert_eq(mode_of("root/usr/share/lcdlab/grader/scripts/stage.sh"), 0755);
    cr_assert(exists("root/usr/share/doc/lcdlab/datasheets_notes/hd44780.md"));
    cr_assert_not(exists("root/usr/share/lcdlab/reference"));
    assert_grades("root/usr/bin/lcdlab", "avr8-bus");
    cr_assert_eq(command("root/usr/bin/lcdlab", "solution", "avr8-bus").status, 2);

    /* That tree has no reference, like a student's. */
    assert_contains(succeed(make(in_scratch("root/usr/share/lcdlab"), "install", NULL)),
                    "were not installed");
    succeed(command(INSTALLED, "start", "avr8-bus", "work"));

    succeed(command("sh", "-c", "dpkg-deb -x lcdlab-reference_*.deb root"));
    succeed(command("root/usr/bin/lcdlab", "solution", "avr8-bus"));
}

static char *squeezed(const char *text)
{
    g_autoptr(GRegex) gaps = g_regex_new("[\\s`]+|Usage:|Options:", 0, 0, NULL);
    return g_regex_replace_literal(gaps, text, -1, 0, "", 0, NULL);
}

Test(install, the_man_page_holds_the_help_of_every_command)
{
    put_file("lcdlab.1",
             succeed(command("sh", in_repository("grader/scripts/man-page.sh"), lcdlab_path())));
    const Ran rendered = command("groff", "-man", "-ww", "-Tascii", "-P-cbou", "lcdlab.1");
    cr_assert_str_empty(rendered.err);
    g_autofree char *page = squeezed(rendered.out);
    assert_contains(page, "3thegraderfailed");
    g_auto(GStrv) lines = g_strsplit(lcdlab("--help").out, "\n  ", -1);
    cr_assert_gt(g_strv_length(lines), 7);
    for (size_t i = 1; lines[i] != NULL; i++) {
        g_autofree char *name = g_strndup(lines[i], strcspn(lines[i], " "));
        if (name[0] != '\0') {
            g_autofree char *help = squeezed(succeed(lcdlab(name, "--help")));
            assert_contains(page, help);
        }
    }
}
