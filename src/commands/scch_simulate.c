#include "base/decibel.h"
#include "commands/budget.h"
#include "commands/link.h"
#include "commands/record.h"
#include "commands/values.h"
#include "reports/rates.h"
#include "scch/chain.h"
#include "scch/sampling.h"

enum { LISTED_WEIGHTS = 8 };

static CbwTrellis read_pattern(CbwTask *task, size_t bits, size_t outputs, size_t coded) {
    const char *pattern = cbw_value(task, "puncture");
    const size_t mother = (bits + CBW_TAIL) * outputs;
    if (!pattern || g_str_equal(pattern, "even"))
        return pattern ? cbw_code_even(bits, outputs, coded) : cbw_code_usual(bits, outputs, coded);
    bool dropped[CBW_MAX_CODED_BITS] = {false};
    for (const char *const *item = cbw_value_list(task, "puncture");
         !g_str_equal(pattern, "none") && *item; item++) {
        g_auto(GStrv) positions = g_regex_split_simple(" +", *item, 0, 0);
        for (size_t i = 0; positions[i]; i++)
            dropped[cbw_item_count(task, "puncture", positions[i], 1, mother) - 1] = true;
    }
    const CbwTrellis code = cbw_code_punctured(bits, outputs, dropped);
    if (!code.coded || (cbw_value(task, "coded-bits") && code.coded != coded))
        cbw_value_reject(task, "puncture", "that leaves %zu of %zu bits, not %zu", code.coded,
                         mother, coded);
    return code;
}

static CbwTrellis read_code(CbwTask *task, bool first_part) {
    const size_t bits = cbw_value_count(task, "bits", first_part ? CBW_PART1_REL6 : CBW_PART2_REL6,
                                        1, CBW_MAX_PAYLOAD_BITS);
    const size_t coded = cbw_value_count(
        task, "coded-bits", first_part ? CBW_PART1_CODED : CBW_PART2_CODED, 1, CBW_MAX_CODED_BITS);
    return read_pattern(
        task, bits,
        2 + cbw_value_choice(task, "rate", (uint32_t)cbw_code_usual_outputs(bits, coded) - 2),
        coded);
}

static void tell_spectrum(CbwTask *task, const CbwTrellis *code, const double *spectrum) {
    json_t *rows = cbw_json_child(task->data, "spectrum", json_array());
    g_autoptr(json_t) lightest = json_array();
    for (size_t weight = 0; weight <= code->coded; weight++) {
        const double words = spectrum[weight];
        if (words > 0)
            json_array_append_new(
                rows,
                json_pack("{sI so}", "distance", (json_int_t)weight, "words",
                          words < 0x1p53 ? json_integer((json_int_t)words) : json_real(words)));
        if (words > 0 && json_array_size(lightest) < LISTED_WEIGHTS)
            json_array_append(lightest, json_array_get(rows, json_array_size(rows) - 1));
    }
    json_object_set(task->data, "min_distance",
                    json_object_get(json_array_get(rows, 0), "distance"));
    cbw_document_table(task->document, "The start of the distance spectrum",
                       (CbwColumn[]){{"distance", "distance", CBW_AS_NUMBER},
                                     {"words", "words", CBW_AS_NUMBER},
                                     {0}},
                       lightest);
}

static void tell_curve(CbwTask *task, const CbwTrellis *code, const double *spectrum,
                       const CbwCurve *curve) {
    CbwScale scale = {.name = cbw_task_printf(task, "%zu bits", code->bits)};
    json_t *table = cbw_section_curve(task->document, task->data, scale, curve,
                                      cbw_scch_metric_names, (1U << curve->metrics) - 1);
    cbw_table_column(table, (CbwColumn){"bound", "bound on error", CBW_AS_RATE});
    json_t *figure = cbw_document_figure(
        task->document,
        cbw_rate_figure("frame", CBW_ESN0, cbw_json_get_text(task->document, "title")));
    for (uint32_t metric = 0; metric < MIN(curve->metrics, CBW_SCCH_FAILURE); metric++) {
        scale.name = cbw_scch_metric_names[metric];
        cbw_figure_add_curve(figure, scale, curve->points, curve->count, metric, metric);
    }
    json_t *bounds = cbw_figure_series(figure, "error, union bound", CBW_SCCH_ERROR, true);
    for (size_t i = 0; i < curve->count; i++) {
        const double esn0_db = curve->points[i].esn0_db,
                     bound = cbw_code_bound(code, spectrum, esn0_db);
        json_object_set_new(json_array_get(json_object_get(task->data, "points"), i), "bound",
                            cbw_json_number(bound));
        cbw_series_add(bounds, (CbwSample){esn0_db, bound, NAN, NAN});
    }
}

static void tell_needed(CbwTask *task, const CbwSource *source, CbwGoal goal) {
    json_t *needed = cbw_json_child(task->data, "needed", json_pack("{sf}", "target", goal.target));
    g_autoptr(json_t) rows = json_pack("[O]", needed);
    json_t *table = cbw_document_table(task->document, "Es/N0 needed, in dB, with 95 % intervals",
                                       (CbwColumn[]){{"target", "rate", CBW_AS_NUMBER}, {0}}, rows);
    const size_t metrics = MIN(source->metrics, CBW_SCCH_FAILURE);
    for (goal.metric = 0; goal.metric < metrics; goal.metric++) {
        const double share = 1 / (double)(metrics - goal.metric);
        goal.seconds = cbw_budget_share(task, share, 15);
        const char *name = cbw_scch_metric_names[goal.metric];
        cbw_job_report(&task->job,
                       (CbwProgress){"measuring the SNR needed", (double)goal.metric / 2});
        json_object_set_new(needed, name,
                            cbw_needed_json(cbw_record_needed(task, source, &goal, share), 0));
        cbw_table_column(table, (CbwColumn){name, name, CBW_AS_DECIBELS});
    }
}

static void simulate(CbwTask *task) {
    const bool first_part = cbw_value_count(task, "part", 2, 1, 2) == 1;
    CbwScchLink link = {read_code(task, first_part),
                        cbw_kernel_find(cbw_value(task, "kernel"), &task->error),
                        .others = cbw_value_count(task, "channels", 1, 1, CBW_SCCH_CHANNELS) - 1};
    if (link.others && (!first_part || link.code.coded != CBW_PART1_CODED))
        cbw_value_reject(task, "channels",
                         "the UE picks its channel by part I, of %d bits: use --part 1",
                         CBW_PART1_CODED);
    const double pfa = cbw_value_number(task, "pfa", first_part ? 0.01 : 1, 1e-4, 1);
    CbwSimulation settings = cbw_link_read_sampling(task, 1000000);
    const CbwGoal goal = {.target = cbw_value_number(task, "target", 0.005, 1e-6, 0.9),
                          .tolerance_db = cbw_value_number(task, "tolerance", 0.03, 1e-3, 10),
                          .seed = settings.seed};
    const bool finds_needed = !settings.count || cbw_value(task, "target");
    if (!cbw_record_begin(task))
        return;
    const CbwTrellis *code = &link.code;
    for (size_t i = 0, given = settings.count; !given && i < 8; i++)
        settings.esn0_db[settings.count++] =
            round(cbw_to_db((double)(code->bits + CBW_TAIL) / (double)code->coded)) - 4 + (double)i;
    const size_t frames =
        cbw_scch_calibration_frames(code, pfa, task->budget > 0 ? task->budget / 2 : INFINITY);
    if (frames < cbw_scch_calibration_frames(code, pfa, INFINITY))
        cbw_document_add(task->document, CBW_PARAGRAPH,
                         "In this --time, the threshold gives the Pfa only to within %.0f %%.",
                         200 / sqrt(pfa * (double)frames));
    link.threshold = cbw_scch_threshold(code, link.kernel, pfa, frames, &task->job);
    const CbwSource source = cbw_scch_source(&link);
    settings.stop.watched = source.possible;
    settings.stop.seconds = cbw_budget_share(task, finds_needed ? 0.5 : 1, settings.stop.seconds);
    cbw_document_title(task->document,
                       pfa < 1 ? "%zu bits at rate 1/%zu in %zu, AWGN, Pfa %g, threshold %.3f"
                               : "%zu bits at rate 1/%zu in %zu, AWGN",
                       code->bits, code->outputs, code->coded, pfa, link.threshold);
    json_object_update_new(task->data, json_pack("{sI sI so sf so}", "bits", (json_int_t)code->bits,
                                                 "coded_bits", (json_int_t)code->coded, "rate",
                                                 json_sprintf("1/%zu", code->outputs), "pfa", pfa,
                                                 "threshold", cbw_json_number(link.threshold)));
    g_autofree double *spectrum = cbw_code_spectrum(code);
    g_autoptr(CbwCurve) curve = cbw_curve_create(&source, &settings);
    cbw_record_simulate(task, &source, &settings, curve, (CbwWatch){"simulating"});
    json_object_set_new(task->data, "seconds", json_real(curve->seconds));
    tell_curve(task, code, spectrum, curve);
    tell_spectrum(task, code, spectrum);
    if (finds_needed)
        tell_needed(task, &source, goal);
    cbw_record_summarise(task, cbw_json_get_text(task->document, "title"), NULL, NAN);
}

const CbwCommand cbw_command_scch_simulate = {
    "scch simulate",
    "",
    0,
    0,
    "error rates, spectrum and union bound of one part of the HS-SCCH",
    "part bits coded-bits rate puncture pfa channels target tolerance" CBW_SAMPLING_OPTIONS
        CBW_REPORT_OPTIONS,
    "scch simulate --part 2 --bits 39\nscch simulate --part 1 --bits 13 --channels 4 --snr -4:1:0 "
    "--frames 1e5\nscch simulate --bits 12 --rate 1/2 --puncture 1,2,39,40",
    simulate};
