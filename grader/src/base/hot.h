/* Hints for the path of a pin change, which crosses many small functions millions of times. */
#ifndef BASE_HOT_H
#define BASE_HOT_H

/* Everything that the function calls is compiled into it, */
#define HOT_PATH __attribute__((flatten))

/* except these. */
#define RARE_PATH __attribute__((cold, noinline))

#endif
