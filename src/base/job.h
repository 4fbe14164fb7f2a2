/* What every long computation shares: its workers, its progress callback and its cancel flag.
 * Under MPI all ranks run the same control flow; calls marked collective keep them in step. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* A computation reports only while the result that it is filling is fit to be read or saved. */
typedef struct {
    const char *stage;
    double fraction; /* of this stage, 0..1 */
} CbwProgress;

/* All zero is a valid job: every core, no progress, no way to cancel, no deadline. */
typedef struct CbwJob {
    size_t threads;
    const atomic_bool *cancel;
    void (*report)(void *listener, const CbwProgress *progress); /* on the caller's thread */
    void *listener;
    double deadline; /* on cbw_now's clock; 0 for none */
} CbwJob;

/* Seconds on a monotonic clock. */
double cbw_now(void);

void cbw_job_report(const CbwJob *job, CbwProgress progress);

/* Whether this process is cancelled or past the deadline: for workers, which must not make
 * collective calls. It is cheap enough for inner loops. */
bool cbw_job_must_stop(const CbwJob *job);

/* The same job, with no progress, that ends at `deadline` at the latest, unless that is 0. */
CbwJob cbw_job_until(const CbwJob *job, double deadline);

/* Collective: whether any rank was cancelled, whether any must stop, and the longest time since
 * `start` on any rank. */
bool cbw_job_cancelled(const CbwJob *job);
bool cbw_job_stopped(const CbwJob *job);
double cbw_job_elapsed(double start);

/* Collective: threads over all ranks. */
size_t cbw_job_workers(const CbwJob *job);

/* Collective: fills `count` zeroed, pointer-free records on all workers. The caller frees them. */
typedef void CbwWork(const void *context, size_t index, void *record);
void *cbw_job_map(const CbwJob *job, size_t count, size_t record_size, CbwWork *work,
                  const void *context);
