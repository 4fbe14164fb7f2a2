#include "experiment/thresholds.h"

#include "detect/detector.h"

#include <math.h>

static GMutex lock;
static GArray *known;

uint64_t cbw_threshold_key(const CbwLink *link) {
    const CbwBook *book = link->receiver;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%a %d", link->pfa, book->per_schedule);
    for (size_t i = 0; i < book->size; i++) {
        /* A schedule that is never used has no threshold. */
        g_string_append_printf(text, "\n%s %d", book->entries[i].label,
                               book->per_schedule && book->entries[i].prior > 0);
        for (size_t k = 0; k < book->length; k++)
            g_string_append_printf(text, " %a", cbw_book_symbol(book, i, k));
    }
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
    digest[2 * sizeof(uint64_t)] = '\0';
    return g_ascii_strtoull(digest, NULL, 16);
}

void cbw_thresholds_learn(const CbwCalibrated *rows, size_t count) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    known = known ? known : g_array_new(false, false, sizeof *rows);
    g_array_append_vals(known, rows, (guint)count);
}

double cbw_threshold_recall(uint64_t key) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    for (guint i = 0; known && i < known->len; i++)
        if (g_array_index(known, CbwCalibrated, i).key == key)
            return g_array_index(known, CbwCalibrated, i).threshold;
    return NAN;
}

double cbw_threshold_of(const CbwLink *link, const CbwJob *job, GError **error) {
    if (link->pfa >= 1)
        return -INFINITY;
    const uint64_t key = cbw_threshold_key(link);
    const double recalled = cbw_threshold_recall(key);
    g_autoptr(CbwDetector) detector =
        isnan(recalled) ? cbw_detector_create(link, NULL, job, error) : NULL;
    if (!detector)
        return recalled;
    cbw_thresholds_learn(&(CbwCalibrated){key, detector->threshold}, 1);
    return detector->threshold;
}
