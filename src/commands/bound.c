#include "commands/books.h"
#include "commands/link.h"
#include "commands/values.h"
#include "reports/rates.h"

static double threshold_of(CbwTask *task, const CbwLink *link) {
    g_autoptr(CbwDetector) detector =
        link->pfa < 1 ? cbw_detector_create(link, NULL, &task->job, &task->error) : NULL;
    return detector ? detector->threshold : -INFINITY;
}

static void tell_needed(CbwTask *task, CbwScale scale, const CbwWeightedSpectrum *spectrum,
                        CbwBoundModel model) {
    json_t *rows = cbw_json_child(task->data, "needed", json_array());
    for (CbwMetric metric = 0; metric < spectrum->metrics; metric++) {
        const double target = cbw_metric_target(metric),
                     esn0_db = cbw_bound_needed(scale.book, spectrum, metric, model, target);
        json_array_append_new(rows,
                              json_pack("{ss sf so so}", "metric", cbw_metric_names[metric],
                                        "target", target, "esn0_db", cbw_json_number(esn0_db),
                                        "snr_db", cbw_json_number(esn0_db + scale.offset_db)));
    }
    cbw_document_table(
        task->document, "Where each bound meets its target",
        (CbwColumn[]){{"metric", "metric", CBW_AS_TEXT},
                      {"target", "target", CBW_AS_NUMBER},
                      {"snr_db", cbw_task_printf(task, "%s dB", cbw_snr_unit_titles[scale.unit]),
                       CBW_AS_DECIBELS},
                      {0}},
        rows);
}

static void bound(CbwTask *task) {
    const CbwLink link = cbw_link_read(task, cbw_books_open(task, cbw_operand(task, 0)));
    const CbwSnrUnit unit = cbw_value_choice(task, "snr-unit", CBW_ESN0);
    CbwSimulation range = cbw_link_read_sampling(task, 0);
    if (link.channel.kind > CBW_RAYLEIGH)
        cbw_value_reject(task, "channel", "there are union bounds for awgn and rayleigh");
    if (link.channel.two_antennas && link.channel.kind == CBW_AWGN)
        cbw_value_reject(task, "antennas",
                         "needs --channel rayleigh; in AWGN a second antenna gains 3.01 dB");
    if (unit == CBW_IOR_IOC)
        cbw_value_reject(task, "snr-unit", "Ior/Ioc is for simulations with --own-cell");
    const CbwBoundModel model = cbw_bound_model(&link, task->error ? 0 : threshold_of(task, &link));
    if (task->error)
        return;
    const CbwScale scale = cbw_scale_of(link.sender->name, &link, unit);
    if (!range.count)
        cbw_link_default_range(&link, scale.offset_db, &range);
    for (size_t i = 0; i < range.count; i++)
        range.esn0_db[i] -= scale.offset_db;
    g_autofree CbwWeightedSpectrum *spectrum = cbw_spectrum_weigh(
        scale.book, cbw_metric_count(scale.book->carriers, cbw_value(task, "all-metrics")),
        CBW_BY_SQUARED_EUCLIDEAN);
    g_autofree char *conditions = cbw_link_description(&link);
    cbw_document_title(task->document, "%s: %s", scale.name, conditions);
    json_object_update_new(task->data,
                           json_pack("{ss ss sf so}", "name", scale.name, "link", conditions, "pfa",
                                     link.pfa, "threshold", cbw_json_number(model.threshold)));
    cbw_section_bounds(task->document, task->data, scale, spectrum, model, &range);
    tell_needed(task, scale, spectrum, model);
    for (CbwMetric metric = 0; metric < spectrum->metrics; metric++)
        cbw_figure_add_bound(
            cbw_document_figure(task->document,
                                cbw_rate_figure(cbw_metric_names[metric], unit, conditions)),
            scale, spectrum, model, &range, metric, 0);
}

const CbwCommand cbw_command_bound = {
    "bound",
    "BOOK",
    1,
    1,
    "union bounds on the error rates",
    "snr snr-unit pfa channel antennas all-metrics threads" CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "bound 3c-proposal-rel8 --snr 0:0.5:6 --pfa 1\nbound rel8-dc --channel rayleigh --antennas 2",
    bound};
