/* Paths with Gaussian gains that move as in Clarke's model. */
#include "detect/chain.h"

#include <gsl/gsl_sf_bessel.h>

enum { MOST_PATHS = 6, CHIPS_PER_SLOT = 2560 };

typedef struct {
    double delay_ns[MOST_PATHS], power_db[MOST_PATHS]; /* a later delay of 0 ends the paths */
} Profile;

/* All but the first are ITU-R M.1225's, at second hand. */
static const Profile flat = {{0}, {0}}, ped_a = {{0, 110, 190, 410}, {0, -9.7, -19.2, -22.8}},
                     ped_b = {{0, 200, 800, 1200, 2300, 3700}, {0, -0.9, -4.9, -8, -7.8, -23.9}},
                     veh_a = {{0, 310, 710, 1090, 1730, 2510}, {0, -1, -9, -10, -15, -20}},
                     veh_b = {{0, 300, 8900, 12900, 17100, 20000},
                              {-2.5, 0, -12.8, -10, -25.2, -16}};

/* Paths that round to the same chip are one tap to a rake. */
static void place_taps(const CbwChannel *channel, CbwFading *fading, CbwPool *pool) {
    const Profile *profile = channel->model->profile;
    const double chip_ns = 1e9 / channel->chip_rate_hz,
                 rice = channel->model->has_rice_factor ? channel->rice_factor : 0,
                 direct = channel->model->fades ? rice / (rice + 1) : 1;
    double powers[MOST_PATHS] = {0}, total = 0;
    for (size_t path = 0; path < MOST_PATHS && (!path || profile->delay_ns[path] > 0); path++) {
        fading->taps += !path || lround(profile->delay_ns[path] / chip_ns) !=
                                     lround(profile->delay_ns[path - 1] / chip_ns);
        powers[fading->taps - 1] += cbw_from_db(profile->power_db[path]);
        total += cbw_from_db(profile->power_db[path]);
    }
    fading->line_of_sight = (float)sqrt(direct);
    fading->scatter = cbw_pool_zeros(pool, float, fading->taps);
    for (size_t tap = 0; tap < fading->taps; tap++)
        fading->scatter[tap] = (float)sqrt((1 - direct) * powers[tap] / total / 2);
}

/* A pivoted Cholesky factor of Clarke's correlation J0(2 pi fd dt). It stops at the rank that
 * matters, which is small: a word is short against the coherence time. */
static void factor_correlation(const double *times, size_t count, double radians_per_slot,
                               CbwFading *fading, CbwPool *pool) {
    g_autofree double *columns = g_new0(double, count *count), *left = g_new(double, count);
    for (size_t i = 0; i < count; i++)
        left[i] = 1;
    for (size_t pivot = 0; fading->rank < count && left[pivot] > 1e-9; fading->rank++) {
        double *column = columns + fading->rank * count;
        const double scale = sqrt(left[pivot]);
        for (size_t i = 0; i < count; i++) {
            column[i] = gsl_sf_bessel_J0(radians_per_slot * (times[i] - times[pivot]));
            for (size_t r = 0; r < fading->rank; r++)
                column[i] -= columns[r * count + i] * columns[r * count + pivot];
            column[i] /= scale;
            left[i] -= column[i] * column[i];
        }
        for (size_t i = 0; i < count; i++)
            pivot = left[i] > left[pivot] ? i : pivot;
    }
    fading->factor = cbw_pool_zeros(pool, float, count * fading->rank);
    for (size_t i = 0; i < count; i++)
        for (size_t r = 0; r < fading->rank; r++)
            fading->factor[i * fading->rank + r] = (float)columns[r * count + i];
}

static void prepare(const CbwChannel *channel, const double *times, CbwFading *fading,
                    CbwPool *pool) {
    const double doppler_hz = channel->speed_kmh / 3.6 / (299792458 / channel->carrier_hz);
    place_taps(channel, fading, pool);
    if (channel->model->fades)
        factor_correlation(times, fading->symbols + fading->slots,
                           2 * M_PI * doppler_hz * (CHIPS_PER_SLOT / channel->chip_rate_hz), fading,
                           pool);
}

static void draw(const CbwDetector *detector, const CbwBatch *batch, size_t frames) {
    detector->kernel->fade(&detector->fading, batch, frames);
}

const CbwChannelModel cbw_channel_awgn = {"awgn", "AWGN", prepare, draw, &flat, .has_bounds = true},
                      cbw_channel_rayleigh = {"rayleigh", "Rayleigh fading", prepare, draw, &flat,
                                              true,       .has_bounds = true},
                      cbw_channel_rician = {"rician", "Rician fading",        prepare, draw, &flat,
                                            true,     .has_rice_factor = true},
                      cbw_channel_ped_a = {"ped-a", "ITU Pedestrian A", prepare, draw, &ped_a,
                                           true},
                      cbw_channel_ped_b = {"ped-b", "ITU Pedestrian B", prepare, draw, &ped_b,
                                           true},
                      cbw_channel_veh_a = {"veh-a", "ITU Vehicular A", prepare, draw, &veh_a, true},
                      cbw_channel_veh_b = {"veh-b", "ITU Vehicular B", prepare, draw, &veh_b, true};

CbwFading cbw_fading_create(const CbwChannel *channel, const CbwBook *sender, CbwPool *pool) {
    const bool varies = channel->speed_kmh > 0 || channel->pilot > 0 || channel->model->selective;
    CbwFading fading = {channel->antennas, .symbols = varies ? sender->length : 1};
    double times[2 * CBW_MAX_LENGTH] = {0}, *slot_centres = times + fading.symbols;
    for (size_t k = 0; k < fading.symbols; k++) {
        times[k] = cbw_book_symbol_time(sender, k);
        size_t slot = 0;
        while (slot < fading.slots && slot_centres[slot] != floor(times[k]) + 0.5)
            slot++;
        if (channel->pilot > 0 && slot == fading.slots)
            slot_centres[fading.slots++] = floor(times[k]) + 0.5;
        fading.slot_of[k] = (uint8_t)slot;
    }
    channel->model->prepare(channel, times, &fading, pool);
    return fading;
}
