#include "tui/options.h"

#include "commands/table.h"

CbwOptionId *cbw_options_listed(const CbwOptionId *first, const CbwCommand *command,
                                const CbwOptionId *left_out) {
    CbwOptionId *list = g_new0(CbwOptionId, CBW_OPTION_COUNT), *end = list;
    while (*first)
        *end++ = *first++;
    for (size_t pass = 0; command && pass < 2; pass++)
        for (CbwOptionId id = 1; id < CBW_OPTION_COUNT; id++)
            if ((pass ? cbw_command_takes(command, id)
                      : cbw_options_contain(command->everyday, id)) &&
                !cbw_options_contain(list, id) && !cbw_options_contain(left_out, id))
                *end++ = id;
    return list;
}

bool cbw_request_add_typed(CbwRequest *request, const char *text, const CbwOptionId *allowed,
                           GError **error) {
    g_autofree char *line = g_strconcat(request->command, " ", text, NULL);
    g_autoptr(CbwRequest) typed = cbw_request_parse_line(cbw_commands, line, error);
    if (!typed)
        return false;
    for (const CbwSetting *each = cbw_request_settings(typed); each->option; each++)
        if (!cbw_options_contain(allowed, each->option))
            return cbw_fail(error, "--%s is not among these options; Tab lists them",
                            cbw_options[each->option].name);
    if (typed->operands->len)
        return cbw_fail(error, "'%s' is not an option; they begin with --",
                        (const char *)typed->operands->pdata[0]);
    for (const CbwSetting *each = cbw_request_settings(typed); each->option; each++)
        cbw_request_set(request, each->option, each->value);
    return true;
}
