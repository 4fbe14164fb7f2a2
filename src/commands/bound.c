#include "reports/rates.h"
#include "run/link_options.h"

static void bound(CbwTask *task) {
    const CbwLink link = cbw_link_of_operand(task, false);
    const CbwSnrUnit unit = cbw_value_choice(task, "snr-unit", CBW_ESN0);
    const CbwSimulation range = cbw_link_read_sampling(task, 0);
    if (link.channel.kind > CBW_RAYLEIGH)
        cbw_value_reject(task, "channel", "there are union bounds for awgn and rayleigh");
    if (link.channel.two_antennas && link.channel.kind == CBW_AWGN)
        cbw_value_reject(task, "antennas",
                         "needs --channel rayleigh; in AWGN a second antenna gains 3.01 dB");
    if (unit == CBW_IOR_IOC)
        cbw_value_reject(task, "snr-unit", "Ior/Ioc is for simulations with --own-cell");
    const CbwCurves curves =
        cbw_curves_by_bound(&task->experiment, &link, unit, range, cbw_value(task, "all-metrics"));
    if (!task->error)
        cbw_report_bounds(task->document, &curves);
}

const CbwCommand cbw_command_bound = {
    "bound",
    "BOOK",
    "union bounds on the error rates",
    "snr snr-unit pfa channel antennas all-metrics threads per-schedule" CBW_REPORT_OPTIONS
        CBW_BOOK_OPTIONS,
    "bound 3c-proposal-rel8 --snr 0:0.5:6 --pfa 1\nbound rel8-dc --channel rayleigh --antennas 2",
    bound};
