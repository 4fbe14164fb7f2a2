#include "run/next.h"

#include "base/text.h"

CbwRequest *cbw_next_request(const CbwTask *task, const char *command, const CbwOptionId *options) {
    CbwRequest *request =
        cbw_pool_own(task->pool, cbw_request_create(command), cbw_request_destroy);
    const CbwCommand *next = cbw_command_find(task->host->commands, command, NULL);
    for (size_t i = 0; !options && i < cbw_operand_count(task); i++)
        cbw_request_add_operand(request, cbw_operand(task, i));
    for (const CbwSetting *each = cbw_request_settings(task->request); each->option; each++)
        if (options ? cbw_options_contain(options, each->option)
                    : cbw_command_takes(next, each->option))
            cbw_request_put(request, *each);
    return request;
}

void cbw_next_suggest(const CbwTask *task, const char *purpose, const CbwRequest *request) {
    if (task->experiment.interrupted)
        return;
    g_autofree char *line = cbw_request_line(request),
                    *database = cbw_value(task, CBW_OPT_DB)
                                    ? cbw_text_shell_word(cbw_value(task, CBW_OPT_DB))
                                    : NULL;
    cbw_document_add(task->document, CBW_PARAGRAPH, "Next, %s:", purpose)->place = CBW_AS_ADVICE;
    cbw_document_add(task->document, CBW_COMMAND, database ? "%s --db %s" : "%s", line, database)
        ->place = CBW_AS_ADVICE;
}
