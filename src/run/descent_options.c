#include "run/descent_options.h"

#include "book/ack_bits.h"
#include "run/books.h"

CbwDescentOutcome *cbw_descent_read(CbwTask *task) {
    cbw_value_excludes(task, "ack-bits",
                       "carriers mimo messages base min-distance guard distance pin forbid relabel "
                       "largest objective weights beat snr antennas schedule per-schedule pre-post "
                       "symbol-energy pareto method keep pfa ratio costs rice speed pilot own-cell "
                       "export-lp");
    if (cbw_value_choice(task, "channel", CBW_AWGN) != CBW_AWGN)
        cbw_value_reject(task, "channel", "a search for ACK bits is for awgn");
    if (cbw_value_choice(task, "receiver", CBW_RULE_BITWISE) != CBW_RULE_BITWISE)
        cbw_value_reject(task, "receiver", "a search for ACK bits is for the bitwise receiver");
    CbwTraffic traffic = cbw_books_traffic(task);
    CbwDescentSpec spec = {.binary = cbw_value_choice(task, "symbols", false),
                           .peak_db = traffic.shaping.peak_db,
                           .targets = {cbw_score_targets[0], cbw_score_targets[1]}};
    if (cbw_value_numbers(task, "target", spec.targets, CBW_SCORED_METRICS, 1e-5, 0.2) == 1)
        cbw_value_reject(task, "target", "give two rates: for ack_missed and for nack_as_ack");
    const size_t length =
        cbw_value_count(task, "length", CBW_USUAL_ACK_BITS_LENGTH, 1, CBW_MAX_LENGTH);
    const CbwDescentSettings settings = {cbw_value_seed(task),
                                         cbw_value_count(task, "steps", 0, 1, INT64_MAX), 0,
                                         cbw_value_count(task, "chains", CBW_USUAL_SHARES, 1, 256),
                                         cbw_kernel_find(cbw_value(task, "kernel"), &task->error)};
    if (task->error)
        return NULL;
    traffic.shaping = (CbwShaping){0};
    spec.messages = cbw_traffic_apply(
        task->pool, &traffic,
        cbw_book_pooled(task->pool, cbw_ack_bits_messages("found", traffic.ack_bits, length)),
        &task->error);
    return cbw_descent_search_prepare(&task->experiment, &spec, &settings);
}

CbwComparisonSettings cbw_descent_read_judging(CbwTask *task) {
    const CbwComparisonSettings judging = {.unit = cbw_value_choice(task, "snr-unit", CBW_ESN0),
                                           .kernel = cbw_value(task, "kernel"),
                                           .tolerance_db =
                                               cbw_value_number(task, "tolerance", 0, 1e-3, 10)};
    if (judging.unit == CBW_IOR_IOC)
        cbw_value_reject(task, "snr-unit", "Ior/Ioc is for simulations with --own-cell");
    return judging;
}

void cbw_descent_reject_options(CbwTask *task) {
    static const char *const options[] = {"symbols",  "peak",      "target",
                                          "snr-unit", "tolerance", "kernel"};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
        if (cbw_value(task, options[i]))
            cbw_value_reject(task, options[i], "needs --ack-bits");
}
