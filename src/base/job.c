#include "base/job.h"

#include "base/cluster.h"

#include <omp.h>
#include <time.h>

double cbw_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

void cbw_job_report(const CbwJob *job, CbwProgress progress) {
    if (job->report)
        job->report(job->listener, &progress);
}

static bool cancel_requested(const CbwJob *job) {
    return job->cancel && atomic_load(job->cancel);
}

bool cbw_job_must_stop(const CbwJob *job) {
    struct timespec now;
    return cancel_requested(job) ||
           (job->deadline > 0 && clock_gettime(CLOCK_MONOTONIC_COARSE, &now) == 0 &&
            (double)now.tv_sec + 1e-9 * (double)now.tv_nsec > job->deadline);
}

CbwJob cbw_job_until(const CbwJob *job, double deadline) {
    const bool earlier = deadline > 0 && (job->deadline == 0 || deadline < job->deadline);
    return (CbwJob){job->threads, job->cancel, .deadline = earlier ? deadline : job->deadline};
}

bool cbw_job_cancelled(const CbwJob *job) {
    return cbw_cluster_max(cancel_requested(job)) > 0;
}

bool cbw_job_stopped(const CbwJob *job) {
    return cbw_cluster_max(cbw_job_must_stop(job)) > 0;
}

double cbw_job_elapsed(double start) {
    return cbw_cluster_max(cbw_now() - start);
}

static size_t local_threads(const CbwJob *job) {
    return job->threads ? job->threads : (size_t)omp_get_max_threads();
}

size_t cbw_job_workers(const CbwJob *job) {
    return (size_t)cbw_cluster_max((double)local_threads(job)) * cbw_cluster_size();
}

void *cbw_job_map(const CbwJob *job, size_t count, size_t record_size, CbwWork *work,
                  const void *context) {
    char *records = g_malloc0_n(count, record_size);
    const size_t first = cbw_cluster_rank(), stride = cbw_cluster_size();
#pragma omp parallel for schedule(dynamic) num_threads((int)local_threads(job)) if (count > 1)
    for (size_t index = first; index < count; index += stride)
        work(context, index, records + index * record_size);
    cbw_cluster_merge(records, count * record_size);
    return records;
}
