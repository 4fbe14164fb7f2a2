#include "detect/tables.h"

#include "base/decibel.h"

#include <gsl/gsl_sf_bessel.h>

const char *const cbw_channel_names[] = {"awgn",  "rayleigh", "rician", "ped-a",
                                         "ped-b", "veh-a",    "veh-b",  NULL};

static const double chip_ns = 1e9 / 3.84e6, slot_seconds = 2e-3 / 3, wavelength_m = 0.299792458 / 2;

typedef struct {
    size_t paths;
    double delay_ns[CBW_MAX_TAPS], power_db[CBW_MAX_TAPS];
} Profile;

/* ITU-R M.1225, at second hand. */
static const Profile profiles[] = {
    [CBW_AWGN] = {.paths = 1},
    [CBW_RAYLEIGH] = {.paths = 1},
    [CBW_RICIAN] = {.paths = 1},
    [CBW_PEDESTRIAN_A] = {4, {0, 110, 190, 410}, {0, -9.7, -19.2, -22.8}},
    [CBW_PEDESTRIAN_B] = {6, {0, 200, 800, 1200, 2300, 3700}, {0, -0.9, -4.9, -8.0, -7.8, -23.9}},
    [CBW_VEHICULAR_A] = {6, {0, 310, 710, 1090, 1730, 2510}, {0, -1, -9, -10, -15, -20}},
    [CBW_VEHICULAR_B] = {6, {0, 300, 8900, 12900, 17100, 20000}, {-2.5, 0, -12.8, -10, -25.2, -16}},
};

/* Paths that round to the same chip are one tap to a rake. */
static void place_taps(const CbwChannel *channel, CbwFading *fading) {
    const Profile *profile = &profiles[channel->kind];
    const double direct = channel->kind == CBW_AWGN ? 1
                          : channel->kind == CBW_RICIAN
                              ? channel->rice_factor / (channel->rice_factor + 1)
                              : 0;
    double powers[CBW_MAX_TAPS] = {0}, total = 0;
    for (size_t path = 0; path < profile->paths; path++) {
        fading->taps += !path || lround(profile->delay_ns[path] / chip_ns) !=
                                     lround(profile->delay_ns[path - 1] / chip_ns);
        powers[fading->taps - 1] += cbw_from_db(profile->power_db[path]);
        total += cbw_from_db(profile->power_db[path]);
    }
    fading->line_of_sight = (float)sqrt(direct);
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
    for (size_t i = 0; i < count * fading->rank; i++)
        fading->factor[i] = (float)columns[i % fading->rank * count + i / fading->rank];
}

CbwFading cbw_fading_create(const CbwChannel *channel, const CbwBook *sender, CbwPool *pool) {
    CbwFading fading = {.antennas = channel->two_antennas ? 2 : 1};
    place_taps(channel, &fading);
    fading.symbols = channel->speed_kmh > 0 || channel->pilot > 0 ? sender->length : 1;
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
    const double doppler_hz = channel->speed_kmh / 3.6 / wavelength_m;
    if (channel->kind != CBW_AWGN)
        factor_correlation(times, fading.symbols + fading.slots,
                           2 * M_PI * doppler_hz * slot_seconds, &fading, pool);
    return fading;
}
