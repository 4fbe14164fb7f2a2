#include "tui/shared_link.h"

#include "commands/table.h"
#include "reports/rates.h"

#include "run/execute.h"
#include "run/link_options.h"
#include "tui/jobs.h"
#include "tui/options.h"

/* Without those that pick messages of one book, or say how its file is read. */
const CbwOptionId cbw_shared_link_options[] = {
    CBW_OPTS_CHANNEL, CBW_OPTS_RECEIVER, CBW_OPTS_TRAFFIC, CBW_OPT_PER_SCHEDULE, CBW_OPT_NONE};

static struct {
    CbwStore *store;
    CbwRequest *values;
    CbwLink link; /* as they read, without books */
} shared;

void cbw_shared_link_open(CbwStore *store) {
    shared.store = store;
    shared.values = cbw_request_create("compare");
}

void cbw_shared_link_close(void) {
    cbw_request_destroy(shared.values);
}

static char *flags_of(const CbwRequest *request) {
    g_autofree char *line = cbw_request_line(request);
    return g_strdup(g_strchug(line + strlen("cbw ") + strlen(request->command)));
}

const char *cbw_shared_link_line(void) {
    g_autofree char *flags = flags_of(shared.values);
    return g_intern_string(flags);
}

const char *cbw_shared_link_brief(void) {
    return shared.values->settings->len ? cbw_shared_link_line() : "the defaults";
}

CbwRequest *cbw_shared_link_apply(CbwRequest *request) {
    const CbwCommand *command = cbw_command_find(cbw_commands, request->command, NULL);
    if (!command || !cbw_command_takes(command, CBW_OPT_PFA) ||
        !cbw_command_takes(command, CBW_OPT_PRIORS))
        return request;
    for (const CbwSetting *each = cbw_request_settings(shared.values); each->option; each++)
        if (cbw_command_takes(command, each->option) && !cbw_request_value(request, each->option))
            cbw_request_put(request, *each);
    return request;
}

CbwRequest *cbw_shared_link_request(void) {
    return cbw_request_copy(shared.values, "compare");
}

/* All that can be told without calibrating a threshold, which is too slow for a prompt. */
static CbwLink check(CbwTask *task) {
    const CbwLinkSettings settings = cbw_link_read(task);

    if (cbw_operand_count(task) && !task->error) {
        cbw_request_add(task->request, CBW_OPT_PFA, "1");
        cbw_task_run(task);
    }
    return settings.link;
}

static void take_options(CbwRequest *wanted, CbwLink link) {
    cbw_request_destroy(shared.values);
    shared.values = cbw_request_create("compare");
    shared.link = (CbwLink){.channel = link.channel, .rule = link.rule};
    for (const CbwOptionId *option = cbw_shared_link_options; *option; option++) {
        if (cbw_request_value(wanted, *option))
            cbw_request_put(shared.values, cbw_request_last(wanted, *option));
        cbw_request_remove(wanted, *option);
    }
}

/* Such as the K factor of a channel that is no longer Rician: it is at fault on its own account,
 * whatever the books. */
static bool is_left_over(const CbwTask *task, const CbwRequest *wanted, const CbwRequest *before) {
    const char *value = task->culprit ? cbw_request_value(wanted, task->culprit) : NULL;
    return value && wanted->operands->len == before->operands->len &&
           g_strcmp0(value, cbw_request_value(before, task->culprit)) == 0;
}

bool cbw_shared_link_change(CbwRequest *wanted, const CbwRequest *before, GString *dropped,
                            GError **error) {
    const CbwHost host = {cbw_commands, shared.store, .reads_keys = true};
    for (;;) {
        g_autoptr(CbwTask) task = cbw_jobs_trial(&host, cbw_request_copy(wanted, "compare"));
        const CbwLink link = check(task);
        if (!task->error) {
            take_options(wanted, link);
            return true;
        }
        if (!is_left_over(task, wanted, before))
            return cbw_fail(error, "%s", task->error->message);
        g_string_append_printf(dropped, " --%s", cbw_options[task->culprit].name);
        cbw_request_remove(wanted, task->culprit);
    }
}

char *cbw_shared_link_text(const CbwLink *used, bool by_bound) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(CbwRequest) others = cbw_shared_link_request();
    /* cbw_link_description puts these in words. */
    for (const CbwOptionId *each = CBW_OPTS(CBW_OPT_PFA, CBW_OPT_RECEIVER, CBW_OPTS_CHANNEL); *each;
         each++)
        cbw_request_remove(others, *each);
    g_autofree char *flags = flags_of(others);
    CbwLink chosen = *used;
    chosen.channel = shared.link.channel;
    chosen.rule = shared.link.rule;
    const char *found_on = cbw_link_description(pool, used),
               *whole = by_bound ? cbw_link_description(pool, &chosen) : found_on;
    GString *text = g_string_new(whole);
    if (*flags)
        g_string_append_printf(text, ", %s", flags);
    if (!g_str_equal(whole, found_on))
        g_string_append_printf(text, ". It has no union bound; these are for %s", found_on);
    return g_string_free(text, false);
}
