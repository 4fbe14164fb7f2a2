#include "detect/chain.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_roots.h>

enum { BINS = 2048, SHARES = 16, RARE_SAMPLES = 4096 };

/* Under this Pfa, plain noise passes too seldom to calibrate on. */
static const double rare_pfa = 5e-3;

/* The peak is the noise's length times a cosine that depends on its direction alone. The length's
 * law is known, so only the cosine is sampled. */
typedef struct {
    double count[BINS], sum[BINS];
} Cosines;

typedef struct {
    const CbwDetector *detector;
    size_t frames; /* per share */
    double pfa, level;
    const Cosines *cosines;
} Calibration;

static void sample_cosines(const void *context, size_t share, void *record) {
    const Calibration *calibration = context;
    const size_t length = calibration->detector->receiver.length;
    Cosines *cosines = record;
    g_auto(CbwBatch) batch = cbw_batch_create(calibration->detector);
    batch.received = batch.noise;
    CbwNoise noise = cbw_noise_create(0, CBW_STREAM_THRESHOLD, share);
    for (size_t done = 0; done < calibration->frames; done += CBW_BATCH) {
        calibration->detector->kernel->noise(&noise, batch.noise, cbw_even(length), CBW_BATCH);
        cbw_chain_find_peaks(calibration->detector, batch, CBW_BATCH);
        float energy[CBW_BATCH] = {0};
        for (size_t k = 0; k < length; k++)
            for (size_t f = 0; f < CBW_BATCH; f++)
                energy[f] += batch.noise[k * CBW_ROW + f] * batch.noise[k * CBW_ROW + f];
        for (size_t f = 0; f < CBW_BATCH; f++)
            batch.peaks[f] /= sqrtf(energy[f] + FLT_MIN);
        for (size_t f = 0; f < CBW_BATCH; f++) {
            const int bin = (int)((batch.peaks[f] + 1.001F) * (BINS / 2.002F));
            cosines->count[bin]++;
            cosines->sum[bin] += batch.peaks[f];
        }
    }
}

static double excess_passes(double level, void *parameters) {
    const Calibration *calibration = parameters;
    const double length = (double)calibration->detector->receiver.length;
    double passes = 0;
    for (size_t bin = 0; bin < BINS; bin++) {
        const double count = calibration->cosines->count[bin];
        if (count == 0)
            continue;
        const double cosine = calibration->cosines->sum[bin] / count;
        const double longer =
            cosine * level > 0 ? gsl_cdf_chisq_Q(fmin(pow(level / cosine, 2), 1e4), length) : 0;
        passes += count * (level > 0 ? longer : 1 - longer);
    }
    return passes - calibration->pfa * SHARES * (double)calibration->frames;
}

static double calibrate_common(Calibration calibration, const CbwJob *job) {
    g_autofree Cosines *shares =
        cbw_job_map(job, SHARES, sizeof *shares, sample_cosines, &calibration);
    for (size_t share = 1; share < SHARES; share++)
        for (size_t bin = 0; bin < BINS; bin++) {
            shares->count[bin] += shares[share].count[bin];
            shares->sum[bin] += shares[share].sum[bin];
        }
    calibration.cosines = shares;
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gsl_function excess = {excess_passes, &calibration};
    gsl_root_fsolver_set(solver, &excess, -20, 20);
    for (size_t step = 0; step < 100 && solver->x_upper - solver->x_lower > 1e-6; step++)
        gsl_root_fsolver_iterate(solver);
    const double level = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return level;
}

static double projection(const CbwReceiver *receiver, size_t word, const double *noise) {
    double sum = 0;
    for (size_t k = 0; k < receiver->length; k++)
        sum += noise[k] * receiver->symbols[word * receiver->length + k];
    return sum * receiver->inverse_norms[word];
}

/* With noise made to pass on one word, the mean of 1 / (words passed) is Pfa / union bound. */
static void sample_overlap(const void *context, size_t share, void *record) {
    const Calibration *calibration = context;
    const CbwReceiver *receiver = &calibration->detector->receiver;
    CbwRandom random = cbw_random_create(0, CBW_STREAM_THRESHOLD, share);
    for (size_t sample = 0; sample < calibration->frames; sample++) {
        const size_t word = cbw_random_below(&random, receiver->size);
        double noise[CBW_MAX_LENGTH];
        for (size_t k = 0; k < receiver->length; k++)
            noise[k] = cbw_random_normal(&random);
        const double push =
            cbw_random_normal_tail(&random, calibration->level) - projection(receiver, word, noise);
        for (size_t k = 0; k < receiver->length; k++)
            noise[k] += push * receiver->symbols[word * receiver->length + k] *
                        receiver->inverse_norms[word];
        double passed = 1;
        for (size_t other = 0; other < receiver->size; other++)
            passed += other != word && projection(receiver, other, noise) > calibration->level;
        *(double *)record += (receiver->inverse_norms[word] > 0) / passed;
    }
}

static double calibrate_rare(Calibration calibration, const CbwJob *job) {
    const double pfa = calibration.pfa, words = (double)calibration.detector->receiver.size;
    calibration.frames = MIN(RARE_SAMPLES, calibration.frames / 16);
    calibration.level = gsl_cdf_ugaussian_Qinv(pfa / words);
    for (size_t step = 0; step < 4; step++) {
        g_autofree double *shares =
            cbw_job_map(job, SHARES, sizeof *shares, sample_overlap, &calibration);
        double overlap = 0;
        for (size_t share = 0; share < SHARES; share++)
            overlap += shares[share] / (SHARES * (double)calibration.frames);
        calibration.level = gsl_cdf_ugaussian_Qinv(fmin(pfa / (words * overlap), 0.5));
    }
    return calibration.level;
}

double cbw_threshold_calibrate(const CbwDetector *detector, const CbwJob *job) {
    const CbwReceiver *receiver = &detector->receiver;
    const double pfa = detector->link.pfa;
    if (pfa >= 1)
        return -INFINITY;
    const size_t affordable = ((size_t)1 << 27) / (receiver->length * MAX(receiver->size, 25));
    const Calibration calibration = {detector,
                                     MAX(1, MIN(affordable / CBW_BATCH, 1024)) * CBW_BATCH, pfa};
    return pfa < rare_pfa ? calibrate_rare(calibration, job) : calibrate_common(calibration, job);
}
