#include "experiment/thresholds.h"

#include "detect/detector.h"

#include <math.h>

typedef struct {
    uint64_t key;
    double threshold;
} Calibrated;

/* A book that changes gets another key, and is calibrated anew. tests/unit/experiment.c holds these
 * rows to the calibration, and prints any that is missing or wrong. */
static const Calibrated built_in[] = {
    {0xc5219d31f4f064ad, 2.631199448302441},  /* 3c-patent */
    {0xc5053f2b009f9023, 2.6316118487633253}, /* 3c-proposal-free */
    {0xb5593d7bd1318d73, 2.6269296814898713}, /* 3c-proposal-rel8 */
    {0x25bb61f76cb95f44, 2.6310627967499163}, /* 3c-searched-d4 */
    {0x8d8585bd2ff0d34b, 2.6050702226518618}, /* 3c-searched-free */
    {0x13c92a4c2d5f9884, 2.6115679412198367}, /* 3c-searched-rlc */
    {0x90670da34a161c29, 2.615081234058878},  /* 3c-searched */
    {0x6a68efaffd051ef3, 2.5246447634613838}, /* 3c-sf128 */
    {0x230990a5246b3a2b, 2.8838319992857042}, /* 4c-searched */
    {0x5691a9e1e6c493c1, 2.5967615285031331}, /* dc-mimo-searched */
    {0x5d5bbe8dd5d1783b, 2.0238957100694428}, /* ehich-a */
    {0x27262e9d079b74dd, 2.0721187433216648}, /* ehich-b */
    {0x118e5c92c39e0cf5, 2.889313086339182},  /* rel10-4c */
    {0xc8c47e053e108dda, 2.6216124658162232}, /* rel11-multiflow-mimo */
    {0x7425dc22979c2fb7, 1.928263195944649},  /* rel6 */
    {0xc6cb4fe38c28c72a, 1.9580585282490401}, /* rel7-block-7 */
    {0xe29a158c6992d094, 1.9555881227984053}, /* rel7-block */
    {0x7d090784afdccbb5, 2.2098382803671588}, /* rel7-mimo */
    {0x597011c327bbafdf, 2.1103034138752186}, /* rel7-proposal */
    {0x98d8ae1f26b1a801, 1.9486228082108961}, /* rel7-repetition */
    {0x9cb9fa2e7fb6b560, 2.3004587280067597}, /* rel8-dc */
    {0x8ff300a60909591b, 2.6122710076375215}, /* rel9-dc-mimo */
};

static GMutex lock;
static GArray *learnt;

uint64_t cbw_threshold_key(const CbwLink *link) {
    const CbwBook *book = link->receiver;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%.17g %d\n", link->pfa, book->per_schedule);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *word = cbw_book_word_text(book, i);
        /* A schedule that is never used has no threshold. */
        g_string_append_printf(text, "%s %s %d\n", book->entries[i].label, word,
                               book->per_schedule && book->entries[i].prior > 0);
    }
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
    digest[2 * sizeof(uint64_t)] = '\0';
    return g_ascii_strtoull(digest, NULL, 16);
}

static double find(const Calibrated *rows, size_t count, uint64_t key) {
    for (size_t i = 0; i < count; i++)
        if (rows[i].key == key)
            return rows[i].threshold;
    return NAN;
}

double cbw_threshold_recall(uint64_t key) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    const double threshold = find(built_in, G_N_ELEMENTS(built_in), key);
    return isnan(threshold) && learnt ? find((const Calibrated *)learnt->data, learnt->len, key)
                                      : threshold;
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
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    learnt = learnt ? learnt : g_array_new(false, false, sizeof(Calibrated));
    g_array_append_val(learnt, ((Calibrated){key, detector->threshold}));
    return detector->threshold;
}
