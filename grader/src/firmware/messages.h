/* Brings the messages of every release of the compiler and the linker to one form. */
#ifndef FIRMWARE_MESSAGES_H
#define FIRMWARE_MESSAGES_H

#include "firmware/stage.h"

/* The messages must still have the names of the copies. */
void messages_unify(GString *messages, const Stage *stage);

#endif
