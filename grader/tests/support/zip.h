#ifndef TESTS_SUPPORT_ZIP_H
#define TESTS_SUPPORT_ZIP_H

/* Pairs of a name and its text. "<path" stands for that file's bytes, and ">path" for a link. */
#define put_zip(path, ...) write_zip(path, (const char *const[]){__VA_ARGS__, NULL})

void write_zip(const char *path, const char *const *pairs);

#endif
