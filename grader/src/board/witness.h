/* Sums up a whole simulation in a few bytes, so that two can be compared however long they are. */
#ifndef BOARD_WITNESS_H
#define BOARD_WITNESS_H

#include "findings/incident.h"

typedef struct {
    uint64_t digest; /* of each write to a port, sample of one and finding, with its moment */
    uint64_t cycles_skipped;
} Witness;

/* Each step can be undone, so one event that differs always changes the digest. */
static inline void witness_add(Witness *witness, Moment at, uint32_t event)
{
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    const uint64_t mixed = (witness->digest ^ (uint64_t)at.time) * odd + at.origin;
    witness->digest = ((mixed << 29 | mixed >> 35) ^ event) * odd;
}

#endif
