#include "tui/shared_link.h"

#include "commands/table.h"
#include "reports/sections.h"
#include "run/runs.h"
#include "run/settings.h"
#include "tui/app.h"
#include "tui/jobs.h"

/* Without those that pick messages of one book, or say how its file is read. */
const CbwOptionId cbw_shared_link_options[] = {
    CBW_OPTS_CHANNEL, CBW_OPTS_RECEIVER, CBW_OPTS_TRAFFIC, CBW_OPT_PER_SCHEDULE, CBW_OPT_NONE};

static struct {
    CbwSetting values[G_N_ELEMENTS(cbw_shared_link_options)]; /* interned, to CBW_OPT_NONE */
    CbwLink link;                                             /* as they read, without books */
    const char *line;
} shared = {.line = ""};

static char *flags_of(const CbwRequest *request) {
    g_autofree char *line = cbw_request_line(request);
    return g_strdup(g_strchug(line + strlen("cbw ") + strlen(request->command)));
}

const char *cbw_shared_link_line(void) {
    return g_intern_string(shared.line);
}

CbwRequest *cbw_shared_link_apply(CbwRequest *request) {
    const CbwCommand *command = cbw_command_find(cbw_commands, request->command, NULL);
    if (!command || !cbw_command_takes(command, CBW_OPT_PFA) ||
        !cbw_command_takes(command, CBW_OPT_PRIORS))
        return request;
    for (const CbwSetting *each = shared.values; each->option; each++)
        if (cbw_command_takes(command, each->option) && !cbw_request_value(request, each->option))
            cbw_request_put(request, *each);
    return request;
}

CbwRequest *cbw_shared_link_with(const CbwRequest *comparison) {
    return cbw_shared_link_apply(comparison ? cbw_request_copy(comparison, "compare")
                                            : cbw_request_create("compare"));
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

static void take_options(CbwRequest *wanted) {
    CbwSetting *end = shared.values;
    for (const CbwOptionId *option = cbw_shared_link_options; *option; option++) {
        if (cbw_request_value(wanted, *option))
            *end++ = (CbwSetting){*option, g_intern_string(cbw_request_value(wanted, *option))};
        cbw_request_remove(wanted, *option);
    }
    *end = (CbwSetting){0};
    g_autoptr(CbwRequest) link = cbw_shared_link_with(NULL);
    g_autofree char *flags = flags_of(link);
    shared.line = g_intern_string(flags);
}

/* Such as the K factor of a channel that is no longer Rician: it is at fault on its own account,
 * whatever the books. */
static bool is_left_over(const CbwTask *task, const CbwRequest *wanted, const CbwRequest *before) {
    const char *value = task->culprit ? cbw_request_value(wanted, task->culprit) : NULL;
    return value && wanted->operands->len == before->operands->len &&
           g_strcmp0(value, cbw_request_value(before, task->culprit)) == 0;
}

bool cbw_shared_link_change(CbwRequest *comparison, const CbwRequest *wanted, GError **error) {
    g_autoptr(CbwRequest) after = cbw_request_copy(wanted, "compare"),
                          before = cbw_shared_link_with(comparison);
    g_autoptr(GString) dropped = g_string_new(NULL);
    for (;;) {
        g_autoptr(CbwTask) task = cbw_jobs_trial(cbw_request_copy(after, "compare"));
        const CbwLink link = check(task);
        if (!task->error) {
            shared.link = (CbwLink){.channel = link.channel, .rule = link.rule};
            break;
        }
        if (!is_left_over(task, after, before))
            return cbw_fail(error, "%s", task->error->message);
        g_string_append_printf(dropped, " --%s", cbw_options[task->culprit].name);
        cbw_request_remove(after, task->culprit);
    }
    take_options(after);
    if (dropped->len)
        cbw_app_tell("No longer applies, and is cleared:%s", dropped->str);
    if (comparison)
        cbw_request_assign(comparison, after);
    return true;
}

char *cbw_shared_link_text(const CbwLink *used, bool by_bound) {
    if (!used)
        return g_strdup(*shared.line ? shared.line : "the defaults");
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(CbwRequest) others = cbw_shared_link_with(NULL);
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
