#include "reports/sections.h"
#include "run/books.h"
#include "run/settings.h"

static void bound(CbwTask *task) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, 0));
    const CbwLinkSettings settings = cbw_link_read_bounded(task);
    const CbwScenario scenario =
        cbw_scenario_choose(task->pool, &settings, (const CbwBook *[]){book, NULL}, &task->error);
    const CbwLink link = cbw_scenario_link(task->pool, &scenario, book, &task->error);
    const CbwSnrUnit unit = cbw_value_choice(task, CBW_OPT_SNR_UNIT);
    const CbwSimulation range = cbw_link_read_sampling(task, 0);
    if (unit == CBW_IOR_IOC)
        cbw_value_reject(task, CBW_OPT_SNR_UNIT, "Ior/Ioc is for simulations with --own-cell");
    const CbwCurves curves = cbw_curves_by_bound(&task->experiment, &link, unit, range,
                                                 cbw_value(task, CBW_OPT_ALL_METRICS));
    if (task->error)
        return;
    cbw_section_scenario(task->document, &scenario, &link);
    cbw_document_add(task->document, CBW_PARAGRAPH, "Traffic: %s.",
                     cbw_traffic_in_words(task->pool, &scenario, &link));
    cbw_report_bounds(task->document, &curves);
}

const CbwCommand cbw_command_bound = {
    "bound",
    "BOOK",
    "union bounds on the error rates",
    .run = bound,
    .everyday = CBW_OPTS(CBW_OPT_SNR, CBW_OPT_CHANNEL, CBW_OPT_SCENARIO, CBW_OPT_PFA,
                         CBW_OPT_PRIORS, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_SNR_UNIT, CBW_OPT_ANTENNAS, CBW_OPT_ALL_METRICS, CBW_OPT_THREADS,
                        CBW_OPT_PER_SCHEDULE, CBW_OPTS_REPORT, CBW_OPTS_BOOK)};
