#include "experiment/curves.h"

#include "base/decibel.h"

const char *const cbw_snr_unit_names[] = {"esn0", "ebn0", "word", "ior", "complex", NULL};
const char *const cbw_snr_unit_titles[] = {
    "Es/N0", "Eb/N0", "Eword/N0", "Ior/Ioc", "Es/N0 per complex symbol", NULL};

/* The usual range: so many points, of which so many lie under the SNR for 1 % misdetection. */
enum { USUAL_POINTS = 10, POINTS_BELOW = 6 };

double cbw_word_energy_db(const CbwBook *book) {
    double energy = 0;
    for (size_t i = 0; i < book->size; i++)
        energy += book->entries[i].prior * book->symbol_energy * cbw_book_energy(book, i);
    return cbw_to_db(energy);
}

CbwCurves cbw_curves_create(const char *name, const CbwLink *link, CbwSnrUnit unit,
                            double threshold) {
    const CbwBook *book = link->receiver;
    double words = 0;
    for (size_t i = 0; i < book->size; i++)
        words += !cbw_message_is_marker(book->entries[i].message) && !cbw_book_is_dtx(book, i);
    const double energy_db = cbw_word_energy_db(book),
                 offsets_db[] = {[CBW_ESN0] = 0,
                                 [CBW_EBN0] = energy_db - cbw_to_db(log2(fmax(2, words))),
                                 [CBW_WORD_ENERGY] = energy_db,
                                 [CBW_IOR_IOC] = cbw_to_db(link->channel.own_cell),
                                 [CBW_COMPLEX_ESN0] = cbw_to_db(2)};
    return (CbwCurves){name, *link, unit, offsets_db[unit], threshold, NAN};
}

static CbwBoundModel model_of(const CbwChannel *channel, double threshold) {
    return (CbwBoundModel){cbw_channel_branches(channel), threshold};
}

static double centre_by_bound(const CbwBook *book, CbwBoundModel model) {
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, 1, CBW_BY_SQUARED_EUCLIDEAN);
    spectrum->weight[CBW_MISDETECTION][0] = 0;
    return cbw_bound_needed(book, spectrum, CBW_MISDETECTION, model, 0.01);
}

static void choose_range(const CbwCurves *curves, CbwSimulation *sampling) {
    const CbwBoundModel model = model_of(&curves->link.channel, -INFINITY);
    const double needed = isnan(curves->centre_db) ? centre_by_bound(curves->link.receiver, model)
                                                   : curves->centre_db,
                 step = model.branches ? 3 : 1;
    const double centre = round(((isnan(needed) ? 0 : needed) + curves->offset_db) / step);
    for (sampling->count = 0; sampling->count < USUAL_POINTS; sampling->count++)
        sampling->esn0_db[sampling->count] =
            (centre - POINTS_BELOW + (double)sampling->count) * step;
}

void cbw_curves_place(CbwCurves *curves, CbwSimulation *sampling) {
    if (!sampling->count)
        choose_range(curves, sampling);
    curves->sampling = *sampling;
    for (size_t i = 0; i < sampling->count; i++)
        curves->sampling.esn0_db[i] -= curves->offset_db;
}

CbwCurves cbw_curves_by_bound(CbwExperiment *experiment, const CbwLink *link, CbwSnrUnit unit,
                              CbwSimulation sampling, bool all_metrics) {
    g_autoptr(CbwDetector) detector =
        !*experiment->error && link->pfa < 1
            ? cbw_detector_create(link, NULL, &experiment->job, experiment->error)
            : NULL;
    if (*experiment->error)
        return (CbwCurves){0};
    CbwCurves curves = cbw_curves_create(link->sender->name, link, unit,
                                         detector ? detector->threshold : -INFINITY);
    const size_t metrics = cbw_metric_count(link->sender->carriers, all_metrics);
    curves.spectrum =
        cbw_pool_own(experiment->pool,
                     cbw_spectrum_weigh(link->sender, metrics, CBW_BY_SQUARED_EUCLIDEAN), g_free);
    cbw_curves_place(&curves, &sampling);
    return curves;
}

double cbw_curves_bound(const CbwCurves *curves, CbwMetric metric, double esn0_db) {
    return cbw_bound_rate(curves->link.sender, curves->spectrum, metric,
                          model_of(&curves->link.channel, curves->threshold), esn0_db);
}

double cbw_curves_bound_required(const CbwCurves *curves, CbwMetric metric) {
    return cbw_bound_needed(curves->link.sender, curves->spectrum, metric,
                            model_of(&curves->link.channel, curves->threshold),
                            cbw_metric_target(metric));
}
