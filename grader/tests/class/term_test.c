/* What an instructor does after the first run. Every student and submission here is made up. */
#include "archive/entries.h"
#include "class/tiny_lab.h"
#include "support/zip.h"

#define ANN "Ann Lee_1_assignsubmission_file/"
#define BO "Bo Öst_2_assignsubmission_file_/"
#define HEAD "Identifier,Full name,Status,Group,Grade,Maximum Grade,Feedback comments\n"

static void assert_done(Ran ran)
{
    cr_assert_eq(ran.status, 0, "%s%s", ran.out, ran.err);
}

static void set_up(void)
{
    put_lab(42);
}

TestSuite(class_term, .init = set_up);

static bool add_name(void *names, Entry *entry)
{
    g_string_append_printf(names, "%s\n", entry->path);
    return true;
}

static void assert_feedback(const char *expected)
{
    g_autoptr(GString) names = g_string_new(NULL);
    cr_assert(entries_walk(in_scratch("out/feedback.zip"), "CP437", add_name, names, NULL));
    cr_assert_str_eq(names->str, expected, "%s", names->str);
}

Test(class_term, feedback_is_named_as_the_download_and_keeps_the_seed_secret)
{
    put_zip("in.zip", ANN "a.c", WRONG, BO "notes.txt", "", "Cy_3_assignsubmission_file_notes.txt",
            "", "Red_4_assignsubmission_file/notes.txt", "");
    put_file("sheet.csv", HEAD "P 1,Ann Lee,Submitted - 2 days late,,,10,\nP 4,Di Fox,-,,,10,\n");
    const Ran ran = batch("in.zip", "--seed", "987654", "--worksheet", "sheet.csv");
    assert_done(ran);
    assert_feedback(ANN "feedback.html\n" BO
                        "feedback.html\nCy_3_assignsubmission_file_feedback.html\n");
    const char *page = get_file("out/reports/Ann-Lee_1.html");
    assert_contains(page, "Ann Lee (1)");
    assert_contains(page, "<b>Graded:</b> a.c");
    assert_lacks(page, "987654");
    assert_contains(get_file("out/worksheet.csv"),
                    "0 of 3 points. These checks did not pass: \"\"It answers\"\".");
    assert_contains(grades(), "\n\"Ann Lee\",0,3,failed,0,1,,tiny,987654,,late,\r\n");
    const char *index = get_file("out/index.html");
    cr_assert_lt(strstr(index, ">Red<"), strstr(index, ">Ann Lee<"));
    assert_done(batch("in.zip", "--seed", "987654", "--show-hidden"));
    cr_assert_not(exists("out/feedback.zip"));
}

Test(class_term, an_override_lasts_and_is_shown_as_one)
{
    put_zip("in.zip", "Red_2_assignsubmission_file/a.c", WRONG);
    put_file("sheet.csv", HEAD "P 1,Ann Lee,-,Red,,30,\nP 2,Bo Öst,-,Red,,30,\n");
    put_file("mine.csv", "student;score;note\nRed;2,5;<b>A slip\nLee, Ann;1\nNobody;3;\n");
    const Ran ran = batch("in.zip", "--overrides", "mine.csv", "--worksheet", "sheet.csv");
    assert_done(ran);
    assert_contains(ran.err, "mine.csv:4: no single student is called 'Nobody'");
    assert_contains(get_file("out/worksheet.csv"), "Red,10.00,30,\"1 of 3 points, set by your");
    assert_contains(get_file("out/worksheet.csv"), "Red,25.00,30,");
    assert_contains(get_file("out/reports/Red_2.html"),
                    "mark to 2.5 of 3 points.</b> &lt;b&gt;A slip");
    assert_contains(lcdlab("gradebook", "out").out,
                    "\n\"Ann Lee\",,1,1,3,\r\n\"Bo Öst\",,2.5,2.5,3,\r\n");
    command("rm", "mine.csv");
    assert_contains(batch("in.zip").out, "(1 unchanged");
    assert_contains(grades(),
                    "\nRed,2.5,3,failed,0,2,,tiny,1,,,\"override in place of 0: <b>A slip\"\r\n");
    assert_contains(grades(), "\n\"Ann Lee\",1,3,empty");

    static const char *const BAD[][2] = {
        {"Red,4\n", "mine.csv:1: '4' is not a score from 0 to 3"},
        {"student,score\n2,1\n", "'2' fits both Red (2) and Bo Öst (2)"},
        {"student,score\nRed,1\nred,2\n", "mine.csv:3: an earlier row"},
        {"who,points\n", "must start with the header"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++) {
        put_file("mine.csv", BAD[i][0]);
        assert_contains(batch("in.zip").err, BAD[i][1]);
        assert_contains(grades(), "\nRed,2.5,");
    }
    put_file("mine.csv", "student,score,note\n");
    assert_contains(batch("in.zip").out, "Red (2) fell from 2.5 of 3 to 0 of 3");
    assert_lacks(get_file("out/reports/Red_2.html"), "Your instructor");
}

Test(class_term, late_work_is_added_and_a_rerun_tells_what_was_lost)
{
    put_zip("in.zip", ANN "a.c", WRONG, BO "a.c", SOLVED);
    put_file("late/lee ann/a.c", SOLVED);
    put_file("late/Cy/notes.txt", "");
    assert_contains(batch("late", "--add").err, "needs the folder of a finished run");
    assert_done(batch("in.zip", "--seed", "7"));
    const char *first = grades();
    assert_contains(batch("late", "--add", "--seed", "8").err, "cannot add to");
    assert_done(batch("late", "--add"));
    assert_contains(grades(), "\n\"Ann Lee\",3,3,passed,3,1,,tiny,7,,added,\r\n"
                              "\"Bo Öst\",3,3,passed,3,2,,tiny,7,,,\r\nCy,0,3,empty");
    assert_feedback(ANN "feedback.html\n" BO "feedback.html\n");
    assert_done(batch("late", "--add"));
    cr_assert_str_eq(get_file("out/grades.previous.csv"), first);

    for (int run = 0; run < 2; run++) {
        assert_lacks(batch("in.zip", "--seed", "7").out, "fell");
        assert_contains(grades(), "\n\"Ann Lee\",3,3,passed,3,1,,tiny,7,,added,\r\n");
    }

    put_file("out/grades.previous.csv", "mine");
    put_zip("in.zip", ANN "a.c", WRONG, ANN "new.txt", "");
    const Ran ran = batch("in.zip", "--seed", "7");
    assert_contains(ran.out, "  Ann Lee (1) fell from 3 of 3 to 0 of 3. To count their added work, "
                             "run --add on it again\n  Bo Öst (2) disappeared, and had 3 of 3\n");
    assert_contains(grades(), "\nCy,");
    cr_assert_str_eq(get_file("out/grades.previous.csv"), "mine");
    assert_contains(get_file("out/grades.previous-2.csv"), "Bo Öst");
    assert_contains(batch("in.zip", "--seed", "8").out, "Cy disappeared, and had 0 of 3. To count");
}

Test(class_term, new_points_keep_the_review_quiet_and_question_the_overrides)
{
    assert_done(lcdlab("solution", "avr8-text", "in/ann"));
    put_file("mine.csv", "ann,20\n");
    put_file("mine/labs/bus/lab.yaml", "adjusts: avr8-bus\n");
    const char *const script = "\"$0\" batch bus in --course mine --no-sandbox --out out $1";
    assert_done(command("sh", "-c", script, lcdlab_path(), "--overrides mine.csv"));
    assert_lacks(grades(), "is not needed");
    put_file("mine/labs/bus/lab.yaml", "adjusts: avr8-bus\npoints: {init-clear: 2}\n");
    assert_contains(command("sh", "-c", script, lcdlab_path()).err, "has 25 points, not 24");
}

/* The files that the first release wrote for one student, but for index.html and the JSON. */
static void put_released_folder(void)
{
    static const char GRADES[] = "\xEF\xBB\xBFstudent,score,max_score,status,answer,id,reason\r\n"
                                 "\"Bo Öst\",3,3,passed,3,2,\r\n";
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, GRADES, -1);
    put_file("out/grades.csv", GRADES);
    put_file("out/.lcdlab/grades.csv.sha256", digest);
    put_file("out/.lcdlab/format", "lcdlab batch 1\n");
    put_file("out/.lcdlab/subject", "tiny with seed 7");
    put_file("out/.lcdlab/records/Bo-Öst_2",
             "{\"schema\": 1, \"seal\": \"0\", \"status\": 1, \"score\": 3, \"reason\": null, "
             "\"passed\": [true], \"faults\": []}");
    put_file("out/reports/Bo-Öst_2.html",
             "<p class='label'>lcdlab grade · tiny · seed 7</p><h1>Tiny</h1>");
}

Test(class_term, a_folder_of_the_first_release_takes_late_work)
{
    put_released_folder();
    assert_contains(lcdlab("gradebook", "out").out, "\n\"Bo Öst\",,3,3,3,\r\n");
    put_zip("late.zip", ANN "notes.txt", "");
    put_file("sheet.csv", HEAD "P 2,Bo Öst,-,,,10,\n");
    assert_done(batch("late.zip", "--add", "--worksheet", "sheet.csv"));
    assert_contains(grades(), "\n\"Bo Öst\",3,3,passed,3,2,,tiny,7,,,\r\n");
    assert_contains(get_file("out/worksheet.csv"), ",10.00,10,");
    assert_feedback(ANN "feedback.html\n" BO "feedback.html\n");
    assert_lacks(get_file("out/reports/Bo-Öst_2.html"), "seed");
}

Test(class_term, a_clone_of_the_course_and_a_named_subfolder_are_graded)
{
    put_file("in/clone/grader/build.mk", "");
    put_file("in/clone/labs/README.md", "");
    put_file("in/clone/skeletons/a.c", WRONG);
    put_file("in/clone/work/a.c", SOLVED);
    put_file("in/idle/grader/build.mk", "");
    put_file("in/idle/labs/README.md", "");
    put_file("in/idle/reference/a.c", SOLVED);
    put_zip("in/other.zip", "repo/Lab1/a.c", SOLVED, "repo/lab2/a.c", WRONG, "repo/lab2/extra.c",
            "");
    assert_done(batch("in"));
    assert_contains(grades(), "\nclone,3,3,passed,3,,,tiny,1,,,\r\nidle,0,3,empty");
    assert_contains(grades(), "\nother,0,3,build-failed");
    assert_done(batch("in", "--path", "lab1/"));
    assert_contains(grades(), "\nother,3,3,passed,3,,,tiny,1,,,\r\n");
    assert_contains(grades(), "under a folder lab1/");
    assert_done(batch("in", "--path", "lab2"));
    assert_contains(
        grades(), "\nother,0,3,failed,0,,,tiny,1,\"other.zip/repo/lab2/extra.c is not needed\",,");
    assert_contains(batch("in", "--path", "../x").err, "--path takes a folder inside");
}

Test(class_term, a_gradebook_joins_by_name_but_never_two_of_one_name)
{
    put_file("course/labs/next/lab.yaml", get_file("course/labs/tiny/lab.yaml"));
    put_file("course/labs/next/board.yaml", get_file("course/labs/tiny/board.yaml"));
    put_zip("one.zip", (ANN "a.c"), SOLVED, "=X_5_assignsubmission_file/n", "",
            "=X_6_assignsubmission_file/n", "");
    put_zip("two.zip", "Ann Lee_9_assignsubmission_file/a.c", SOLVED,
            "Cy_1_assignsubmission_file/n", "");
    assert_done(batch("one.zip"));
    assert_done(lcdlab("batch", "next", "two.zip", "--course", "course", "--no-sandbox", "--out",
                       "second"));
    assert_done(lcdlab("gradebook", "out", "second", "--out", "term.csv"));
    const char *book = get_file("term.csv");
    assert_contains(
        book, "student,id,tiny,next,total,max_total,review\r\n'=X,5,0,,,6,\"one lab has several");
    assert_contains(book, "\n\"Ann Lee\",,3,3,6,6,\r\nCy,,,0,0,6,\"nothing handed in for tiny; see "
                          "the review of next\"\r\n");
    assert_contains(lcdlab("gradebook", "out", "--out", "term.csv").err, "term.csv exists");
    assert_contains(lcdlab("gradebook", "course").err, "not the folder of a finished");
}
