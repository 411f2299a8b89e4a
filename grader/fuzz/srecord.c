/* S-records. */
#include "support/images.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const RecordFrame frame = {.first_digit = 2, .uncounted = 1, .sum = 0xFF};
    fuzz_records(srecord_read, frame, data, size);
    return 0;
}
