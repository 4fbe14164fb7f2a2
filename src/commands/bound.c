#include "reports/rates.h"
#include "run/books.h"
#include "run/link_options.h"

static void bound(CbwTask *task) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, 0));
    const CbwLinkSettings settings = cbw_link_read_bounded(task);
    const CbwLink link = cbw_link_prepare(task->pool, &settings, book, &task->error);
    const CbwSnrUnit unit = cbw_value_choice(task, "snr-unit", CBW_ESN0);
    const CbwSimulation range = cbw_link_read_sampling(task, 0);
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
