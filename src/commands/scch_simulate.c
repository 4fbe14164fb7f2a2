#include "reports/results.h"
#include "run/record.h"
#include "run/runs.h"
#include "run/settings.h"

static CbwTrellis read_code(CbwTask *task, bool first_part) {
    const size_t bits =
        cbw_value_count_or(task, CBW_OPT_BITS, first_part ? CBW_PART1_REL6 : CBW_PART2_REL6);
    const size_t coded = cbw_value_count_or(task, CBW_OPT_CODED_BITS,
                                            first_part ? CBW_PART1_CODED : CBW_PART2_CODED);
    const size_t outputs = cbw_value(task, CBW_OPT_RATE) ? 2 + cbw_value_choice(task, CBW_OPT_RATE)
                                                         : cbw_code_usual_outputs(bits, coded);
    const char *pattern = cbw_value(task, CBW_OPT_PUNCTURE);
    const size_t mother = (bits + CBW_TAIL) * outputs;
    if (!pattern || !g_ascii_strcasecmp(pattern, "even"))
        return pattern ? cbw_code_even(bits, outputs, coded) : cbw_code_usual(bits, outputs, coded);
    bool dropped[CBW_MAX_CODED_BITS] = {false};
    cbw_value_within(task, CBW_OPT_PUNCTURE, 1, (double)mother);
    const GArray *positions = cbw_value_items(task, CBW_OPT_PUNCTURE);
    for (guint i = 0; i < positions->len; i++)
        dropped[g_array_index(positions, CbwItem, i).count - 1] = true;
    const CbwTrellis code = cbw_code_punctured(bits, outputs, dropped);
    if (!code.coded || (cbw_value(task, CBW_OPT_CODED_BITS) && code.coded != coded))
        cbw_value_reject(task, CBW_OPT_PUNCTURE, "that leaves %zu of %zu bits, not %zu", code.coded,
                         mother, coded);
    return code;
}

static void simulate(CbwTask *task) {
    const bool first_part = cbw_value_count(task, CBW_OPT_PART) == 1;
    CbwScchLink link = {read_code(task, first_part),
                        cbw_kernel_find(cbw_value(task, CBW_OPT_KERNEL), &task->error),
                        .others = cbw_value_count(task, CBW_OPT_CHANNELS) - 1};
    if (link.others && (!first_part || link.code.coded != CBW_PART1_CODED))
        cbw_value_reject(task, CBW_OPT_CHANNELS,
                         "the UE picks its channel by part I, of %d bits: use --part 1",
                         CBW_PART1_CODED);
    const double pfa = first_part ? cbw_value_number(task, CBW_OPT_PFA)
                                  : cbw_value_number_or(task, CBW_OPT_PFA, 1);
    CbwScchSettings settings = {first_part, .link = link, .pfa = pfa,
                                .sampling = cbw_link_read_sampling(task, 1000000)};
    settings.goal =
        (CbwGoal){.target = settings.sampling.count ? cbw_value_number_or(task, CBW_OPT_TARGET, 0)
                                                    : cbw_value_number(task, CBW_OPT_TARGET),
                  .tolerance_db = cbw_value_number(task, CBW_OPT_TOLERANCE),
                  .seed = settings.sampling.seed,
                  .most_frames = cbw_goal_frames_beside(settings.sampling.stop)};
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
    .run = simulate,
    .everyday = CBW_OPTS(CBW_OPT_PART, CBW_OPT_BITS, CBW_OPT_SNR, CBW_OPT_FRAMES, CBW_OPT_TARGET,
                         CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_CODED_BITS, CBW_OPT_RATE, CBW_OPT_PUNCTURE, CBW_OPT_PFA,
                        CBW_OPT_CHANNELS, CBW_OPT_TOLERANCE, CBW_OPTS_SAMPLING, CBW_OPTS_REPORT),
    .own = CBW_OWN({CBW_OPT_PFA, 1e-4, 1, 0.01, "0.01 for part I, 1 for part II"},
                   {CBW_OPT_TARGET, 1e-6, 0.9, 0.005, "0.005, or none with --snr",
                    "the error rate at which to read the SNR"})};
