/* A link made ready to simulate. It is constant once created, and shared by all threads. */
#pragma once

#include "base/job.h"
#include "book/schedule.h"
#include "detect/kernels/kernel.h"

typedef struct CbwDetector {
    CbwLink link;        /* its books are the two below */
    CbwBook *sender;     /* a copy */
    CbwBook *candidates; /* the words that the receiver tries; decision `size` is DTX */
    size_t carriers;     /* the larger count of the two ends; 0 for plain labels */
    double threshold;    /* -INFINITY for none */
    const CbwKernel *kernel;
    CbwReceiver receiver;
    CbwFading fading;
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
    const struct CbwDetector **by_schedule;
    CbwPool *memory; /* owns all of this */
} CbwDetector;

/* Calibrates the threshold. `kernel` is a name, or NULL for the fastest. Collective. */
CbwDetector *cbw_detector_create(const CbwLink *link, const char *kernel, const CbwJob *job,
                                 GError **error);
void cbw_detector_destroy(CbwDetector *detector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwDetector, cbw_detector_destroy)

/* A metric's events when a message is sent and a decision taken; none if they mean the same. */
uint32_t cbw_detector_events(const CbwDetector *detector, CbwMetric metric, size_t sent,
                             size_t decision);

const char *cbw_detector_label(const CbwDetector *detector, size_t decision);

/* Whether a sent word is a candidate too, with its own meaning and at the expected power. */
bool cbw_detector_expects(const CbwDetector *detector, size_t sent);

/* Whether the union bounds of the sender's book apply to this link. */
bool cbw_detector_has_bounds(const CbwDetector *detector);

/* The amplitude of a book's symbols against unit noise. */
double cbw_amplitude(const CbwBook *book, double esn0_db);
