/* What there is to say about a file or one of its tables. It is held back until the table is
 * chosen. Zeros are an empty set. */
#pragma once

#include "formats/reading.h"

/* A note tells what was passed over, a doubt what was assumed; a problem refuses the table. */
typedef enum { CBW_NOTE, CBW_DOUBT, CBW_PROBLEM } CbwSeverity;

typedef struct {
    GPtrArray *lines[CBW_PROBLEM + 1];
} CbwFindings;

void cbw_findings_clear(CbwFindings *findings);

/* Only the first few are kept. */
bool cbw_findings_has_room(const CbwFindings *findings, CbwSeverity severity);
void cbw_findings_add(CbwFindings *findings, CbwSeverity severity, const char *line);
void cbw_findings_merge(CbwFindings *findings, const CbwFindings *more);

static inline bool cbw_findings_refuse(const CbwFindings *findings) {
    return findings->lines[CBW_PROBLEM];
}

/* Fails with the first problem, or else hands the notes and doubts to the reading. */
bool cbw_findings_deliver(const CbwFindings *findings, const CbwReading *reading, GError **error);
