/* The search form. Its fields are options of the search command, which also checks them. */
#include "commands/table.h"
#include "run/runs.h"
#include "tui/form.h"
#include "tui/views/facts.h"
#include "tui/views/views.h"

/* The command's other options follow these, but for the link's and those about files. */
static const CbwOptionId first_fields[] = {
    CBW_OPT_CARRIERS, CBW_OPT_BASE,     CBW_OPT_MIN_DISTANCE, CBW_OPT_GUARD, CBW_OPT_OBJECTIVE,
    CBW_OPT_TIME,     CBW_OPT_SEED,     CBW_OPT_LENGTH,       CBW_OPT_MIMO,  CBW_OPT_PER_SCHEDULE,
    CBW_OPT_BEAT,     CBW_OPT_MESSAGES, CBW_OPT_NONE};
static const CbwOptionId left_out[] = {
    CBW_OPT_PROBLEM,   CBW_OPT_ENCODING,    CBW_OPT_SAVE,     CBW_OPT_FORCE,
    CBW_OPT_REPORT,    CBW_OPT_EXPORT_LP,   CBW_OPT_THREADS,  CBW_OPT_SCENARIO,
    CBW_OPT_PRIORS,    CBW_OPT_CORRELATION, CBW_OPT_PRE_POST, CBW_OPTS_CHANNEL,
    CBW_OPTS_RECEIVER, CBW_OPTS_REPORT,     CBW_OPTS_COMMON,  CBW_OPT_NONE};

static CbwRequest *request_of(const CbwForm *form) {
    return cbw_shared_link_apply(cbw_request_copy(form->values, "search"));
}

static void validate(void *view) {
    CbwForm *form = view;
    g_autoptr(CbwTask) task = cbw_jobs_trial(request_of(form));
    task->culprit = cbw_request_check(task->request, task->command, &task->error);
    cbw_task_run(task);
    form->fault = task->error ? cbw_pool_printf(form->view.pool, "%s", task->error->message) : NULL;
    form->culprit = task->culprit;
}

static bool take(void *form, const CbwRequest *values, G_GNUC_UNUSED GError **error) {
    CbwRequest *own = ((CbwForm *)form)->values;
    const bool had_bits = cbw_request_value(own, CBW_OPT_ACK_BITS);
    cbw_request_assign(own, values);
    /* ACK bits take the place of the three-carrier problem. */
    if (!had_bits && cbw_request_value(own, CBW_OPT_ACK_BITS))
        cbw_request_remove(
            cbw_request_remove(cbw_request_remove(own, CBW_OPT_CARRIERS), CBW_OPT_BASE),
            CBW_OPT_MIN_DISTANCE);
    validate(form);
    return true;
}

static void draw(void *view, CbwArea area) {
    g_autoptr(CbwRequest) request = request_of(view);
    g_autofree char *line = cbw_request_line(request);
    cbw_put_footer(&area, 4, CBW_LOOK_SERIES, "%s", line);
    cbw_facts_link(&area, NULL);
    cbw_form_draw(view, area);
}

static bool can_start(const void *view) {
    return !((const CbwForm *)view)->fault;
}

static bool on_start(const void *view) {
    return !((const CbwView *)view)->row.at && can_start(view);
}

static void start(void *view) {
    cbw_view_search(request_of(view));
}

static void reset(void *view) {
    g_autoptr(CbwRequest) values = cbw_request_parse_line(
        cbw_commands, "search --carriers 3 --base rel8-dc --min-distance 3 --time 10", NULL);
    take(view, values, NULL);
}

static const CbwAction actions[] = {{"Enter", "start", "start the search", start, on_start},
                                    {"s", "start", "start the search", start, can_start},
                                    {"R", "reset", "back to the three-carrier problem", reset},
                                    {0}};

void cbw_view_form(void) {
    static const CbwViewKind kind = {
        {actions, cbw_form_actions},
        draw,
        validate,
        .fixed_legend = "guard,PRE/POST,phy,rlc",
        .terms =
            "distance,base,guard,PRE/POST,objective,misdetection,phy,rlc,Pareto,schedule,peak"};
    CbwForm *form = cbw_app_open(&kind, sizeof *form, "Search for a better book");
    form->button = "Start the search";
    form->take = take;
    form->live = true;
    cbw_form_start(form, "search", first_fields, left_out);
    reset(form);
}
