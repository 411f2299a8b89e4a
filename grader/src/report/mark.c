#include "report/mark.h"

const char *mark_status_name(MarkStatus status)
{
    static const char *const WORDS[MARK_STATUS_COUNT] = {"error",        "passed", "failed",
                                                         "build-failed", "empty",  "refused"};
    return WORDS[status];
}
