#include "formats/cells/findings.h"

enum { MOST_LINES = 12 };

static guint count(const CbwFindings *findings, CbwSeverity severity) {
    return findings->lines[severity] ? findings->lines[severity]->len : 0;
}

void cbw_findings_clear(CbwFindings *findings) {
    for (CbwSeverity severity = CBW_NOTE; severity <= CBW_PROBLEM; severity++)
        g_clear_pointer(&findings->lines[severity], g_ptr_array_unref);
}

bool cbw_findings_has_room(const CbwFindings *findings, CbwSeverity severity) {
    return count(findings, severity) <= (severity == CBW_PROBLEM ? 0 : MOST_LINES);
}

void cbw_findings_add(CbwFindings *findings, CbwSeverity severity, const char *line) {
    if (!cbw_findings_has_room(findings, severity))
        return;
    if (!findings->lines[severity])
        findings->lines[severity] = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(
        findings->lines[severity],
        g_strdup(count(findings, severity) < MOST_LINES ? line : "further notes are left out"));
}

void cbw_findings_merge(CbwFindings *findings, const CbwFindings *more) {
    for (CbwSeverity severity = CBW_NOTE; severity <= CBW_PROBLEM; severity++)
        for (guint i = 0; i < count(more, severity); i++)
            cbw_findings_add(findings, severity, more->lines[severity]->pdata[i]);
}

bool cbw_findings_deliver(const CbwFindings *findings, const CbwReading *reading, GError **error) {
    if (cbw_findings_refuse(findings))
        return cbw_fail(error, "%s", (const char *)findings->lines[CBW_PROBLEM]->pdata[0]);
    for (CbwSeverity severity = CBW_NOTE; severity < CBW_PROBLEM; severity++) {
        GPtrArray *list =
            severity == CBW_DOUBT && reading->doubts ? reading->doubts : reading->notes;
        for (guint i = 0; list && i < count(findings, severity); i++)
            g_ptr_array_add(list, g_strdup(findings->lines[severity]->pdata[i]));
    }
    return true;
}
