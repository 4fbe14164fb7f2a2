#include "run/history.h"
#include "run/sweep.h"
#include "run/values.h"

static void batch(CbwTask *task) {
    const GArray *numbers = cbw_sweep_queue(task, cbw_operand(task, 0));
    if (!task->error)
        cbw_history_work_through(task, numbers);
}

const CbwCommand cbw_command_batch = {
    "batch", "FILE", "run every combination of the settings in a job file", .run = batch,
    .everyday = CBW_OPTS(CBW_OPT_THREADS, CBW_OPT_OUTPUT, CBW_OPT_ENCODING)};
