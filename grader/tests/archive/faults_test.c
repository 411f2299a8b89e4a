/* A zip that cannot be read is refused with its true cause. */
#include "lab/made_up.h"
#include "support/zip.h"

#define SOLVED "char five(void) { return 5; }\nchar six(void) { return 6; }\n"
#define batch(source) in_course("batch", "one", source, "--no-sandbox", "--out", "out")

/* Places in a file's header. The zip's index has the same fields, two bytes later. */
enum {
    FLAGS = 6,
    METHOD = 8,
};

enum {
    ENCRYPTED = 1,
    IMPLODE = 6,
    DEFLATE64 = 9,
};

TestSuite(archive_faults, .init = put_small_course);

/* Changes what the zip says of its last file, since libarchive cannot write such zips. */
static void relabel(const char *path, size_t field, char value)
{
    g_autoptr(GString) zip = file_read(in_scratch(path), NULL);
    size_t header = 0;
    size_t index = 0;
    for (size_t at = 0; at + 4 <= zip->len; at++) {
        header = memcmp(zip->str + at, "PK\3\4", 4) == 0 ? at : header;
        index = memcmp(zip->str + at, "PK\1\2", 4) == 0 ? at : index;
    }
    zip->str[header + field] = value;
    zip->str[index + field + 2] = value;
    cr_assert(file_write(in_scratch(path), zip->str, zip->len, NULL));
}

static void expect_batch_stops(size_t field, char value, const char *message)
{
    put_zip("class.zip", "a/a.c", SOLVED, "b/a.c", SOLVED);
    relabel("class.zip", field, value);
    const Ran ran = batch("class.zip");
    assert_status(ran, 2);
    assert_contains(ran.err, message);
    cr_expect_not(g_file_test(in_scratch("out"), G_FILE_TEST_EXISTS));
}

Test(archive_faults, a_download_that_cannot_be_read_gives_no_marks)
{
    expect_batch_stops(
        METHOD, DEFLATE64,
        "class.zip: it is compressed with Deflate64, which lcdlab cannot read; unzip");
    expect_batch_stops(METHOD, IMPLODE, "class.zip: it is compressed in a way that lcdlab cannot");
    expect_batch_stops(FLAGS, ENCRYPTED, "class.zip: it is locked by a password; unzip");
}

Test(archive_faults, a_students_own_zip_costs_only_that_student)
{
    put_zip("class/a/own.zip", "a.c", SOLVED);
    relabel("class/a/own.zip", METHOD, DEFLATE64);
    put_zip("class/b/own.zip", "a.c", SOLVED, ".git/pack", "This file is never read.");
    relabel("class/b/own.zip", METHOD, DEFLATE64);
    const Ran ran = batch("class");
    assert_status(ran, 0);
    const char *grades = get_file("out/grades.csv");
    assert_contains(grades, "\na,0,2,refused,0,0,,\"cannot unpack own.zip: it is compressed with "
                            "Deflate64");
    assert_contains(grades, "\nb,2,2,passed");
}

Test(archive_faults, a_damaged_file_is_called_damaged)
{
    put_zip("own.zip", "a.c", SOLVED);
    g_autoptr(GString) zip = file_read(in_scratch("own.zip"), NULL);
    const size_t data = 30 + (size_t)zip->str[26] + (size_t)zip->str[28];
    memset(zip->str + data, 0xFF, 4);
    cr_assert(file_write(in_scratch("own.zip"), zip->str, zip->len, NULL));
    expect_refusal(in_course("grade", "one", "own.zip"), "own.zip/a.c is damaged in its archive");
}
