/* A link made ready to simulate, and the loop that sends words through its stages. */
#pragma once

#include "base/decibel.h"
#include "base/random.h"
#include "book/schedule.h"
#include "detect/kernels/kernel.h"
#include "detect/monte_carlo.h"

/* It is constant once created, and shared by all threads. */
struct CbwDetector {
    CbwLink link;        /* complete; its books are the two below */
    CbwBook *sender;     /* a copy */
    CbwBook *candidates; /* the words that the receiver tries; decision `size` is DTX */
    size_t carriers;     /* the larger count of the two ends; 0 for plain labels */
    double threshold;    /* -INFINITY for none */
    const CbwKernel *kernel;
    CbwReceiver receiver;
    CbwFading fading;
    struct {
        size_t noise_rows, rows; /* of a batch's `own_noise`, an even number, and `estimates` */
        const void *tables;
    } estimator;
    CbwNearest nearest;     /* without places where the tuned path does not apply */
    CbwPosterior posterior; /* for the bitwise receiver */
    bool matched;           /* the receiver's model of sender and channel is the true one */
    float *sent_symbols;    /* [word][symbol] of the sender */
    int32_t *right;         /* per word sent: the decision that means the same, or -1 */
    size_t *order; /* the sender's words by label, so books draw alike whatever their order */
    /* A book that is read per schedule has a detector for each, and the highest of their
     * thresholds. */
    size_t schedule_count;
    const CbwSchedule *schedules;
    const CbwDetector **by_schedule;
    CbwPool *memory; /* owns all of this */
};

/* The amplitude of a book's symbols against unit noise. */
static inline double cbw_amplitude(const CbwBook *book, double esn0_db) {
    return sqrt(2 * cbw_from_db(esn0_db) * book->symbol_energy);
}

/* The kernels' constants, which the pool owns. The tuned path's are for distinct binary words. */
CbwFading cbw_fading_create(const CbwChannel *channel, const CbwBook *sender, CbwPool *pool);
CbwNearest cbw_nearest_create(const CbwBook *book, size_t min_distance, double threshold,
                              CbwPool *pool);
CbwPosterior cbw_posterior_create(const CbwBook *book, bool gain_varies, CbwPool *pool);

/* A binary word's place in each chunk. */
void cbw_nearest_place(const CbwWord *word, size_t length, uint16_t *places);

/* The DTX threshold: the level that the best normalised correlation passes with probability `pfa`
 * on noise alone; -INFINITY for 1. It depends on the words, never on a run's seed. Collective. */
double cbw_threshold_calibrate(const CbwDetector *detector, const CbwJob *job);

/* With the rows that the detector's stages need. */
CbwBatch cbw_batch_create(const CbwDetector *detector);
void cbw_batch_clear(CbwBatch *batch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwBatch, cbw_batch_clear)

CbwNoise cbw_noise_create(uint64_t seed, CbwStream purpose, uint64_t index);

/* Noise comes in pairs of rows. */
static inline size_t cbw_even(size_t rows) {
    return rows + rows % 2;
}

typedef struct {
    size_t word, first, end;
} CbwRun;

/* A batch whose noise is drawn. Its frames carry one word, unless the receiver is bitwise. */
typedef struct {
    const CbwDetector *detector; /* of their schedule */
    const CbwBlockPlan *plan;
    const CbwBatch *batch;
    size_t count, run_count;
    size_t of_word; /* all the frames of its last word in the block, if they end here; else 0 */
    CbwRun runs[CBW_BATCH];
} CbwFrames;

typedef void CbwFramesReader(void *reader, const CbwFrames *frames);

/* Both hand the frames of a plan to a reader, until the job must stop. The first draws words by
 * their priors; the second is told how often to send each, in the detector's `order`. */
void cbw_chain_send(const CbwDetector *detector, const CbwBlockPlan *plan, CbwFramesReader *read,
                    void *reader);
void cbw_chain_send_words(const CbwDetector *detector, const CbwBlockPlan *plan,
                          const uint32_t *counts, CbwNoise noise, CbwFramesReader *read,
                          void *reader);

/* One batch of a large book can take seconds over a long curve. */
static inline bool cbw_chain_is_due(const CbwFrames *frames, size_t point) {
    return point < frames->plan->count && (!point || !cbw_job_must_stop(frames->plan->job));
}

/* Takes the frames through channel and estimator, if the point is due. Begin with the first. */
bool cbw_chain_receive(const CbwFrames *frames, size_t point);

/* Fills the peaks, and decides nothing. */
void cbw_chain_find_peaks(const CbwDetector *detector, CbwBatch batch, size_t frames);
