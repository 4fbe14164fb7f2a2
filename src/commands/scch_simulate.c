#include "reports/scch.h"
#include "run/link_options.h"
#include "run/record.h"
#include "run/rows.h"
#include "scch/chain.h"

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
    CbwScchSettings settings = {first_part, .link = link, .pfa = pfa,
                                .sampling = cbw_link_read_sampling(task, 1000000)};
    settings.goal = (CbwGoal){
        .target = cbw_value_number(task, "target", settings.sampling.count ? 0 : 0.005, 1e-6, 0.9),
        .tolerance_db = cbw_value_number(task, "tolerance", CBW_USUAL_TOLERANCE_DB, 1e-3, 10),
        .seed = settings.sampling.seed};
    if (!cbw_record_begin(task))
        return;
    const CbwScchCurves *curves = cbw_scch_curves_run(&task->experiment, &settings);
    cbw_report_scch(task->document, curves);
    cbw_rows_add_scch(&task->result, curves);
}

const CbwCommand cbw_command_scch_simulate = {
    "scch simulate",
    "",
    "error rates, spectrum and union bound of one part of the HS-SCCH",
    "part bits coded-bits rate puncture pfa channels target tolerance" CBW_SAMPLING_OPTIONS
        CBW_REPORT_OPTIONS,
    "scch simulate --part 2 --bits 39\nscch simulate --part 1 --bits 13 --channels 4 --snr -4:1:0 "
    "--frames 1e5\nscch simulate --bits 12 --rate 1/2 --puncture 1,2,39,40",
    simulate};
