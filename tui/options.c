#include "tui/options.h"

#include "base/text.h"
#include "commands/table.h"

GStrv cbw_options_without(const char *names, const char *excluded) {
    g_auto(GStrv) all = g_strsplit(names, " ", -1);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    g_autoptr(GString) seen = g_string_new(NULL);
    g_string_printf(seen, " %s ", excluded);
    for (size_t i = 0; all[i]; i++) {
        g_autofree char *spaced = g_strdup_printf(" %s ", all[i]);
        if (*all[i] && !strstr(seen->str, spaced))
            g_strv_builder_add(kept, all[i]);
        g_string_append(seen, spaced);
    }
    return g_strv_builder_end(kept);
}

char *cbw_option_usual(const CbwOption *option) {
    const char *open = g_strrstr(option->help, " (");
    return open ? g_strndup(open + 2, strcspn(open + 2, ")"))
                : g_strdup(option->choices ? *option->choices
                           : option->value ? "not set"
                                           : "no");
}

const char *cbw_option_next(const CbwOption *option, const char *value) {
    if (!option->choices)
        return value ? NULL : "";
    g_autofree char *usual = cbw_option_usual(option);
    const char *next = option->choices[cbw_text_find(value ? value : usual, option->choices) + 1];
    if (!next && cbw_text_find(usual, option->choices) >= 0)
        next = *option->choices;
    return g_strcmp0(next, usual) ? next : NULL;
}

CbwRequest *cbw_request_assign(CbwRequest *request, const CbwRequest *from) {
    g_ptr_array_set_size(request->operands, 0);
    g_array_set_size(request->settings, 0);
    for (guint i = 0; i < from->operands->len; i++)
        cbw_request_add_operand(request, from->operands->pdata[i]);
    for (const CbwSetting *each = cbw_request_settings(from); each->name; each++)
        cbw_request_put(request, *each);
    return request;
}

CbwRequest *cbw_request_copy(const CbwRequest *request, const char *command) {
    return cbw_request_assign(cbw_request_create(command), request);
}

CbwRequest *cbw_request_set(CbwRequest *request, const char *option, const char *value) {
    cbw_request_remove(request, option);
    return value ? cbw_request_put(request, (CbwSetting){option, value}) : request;
}

bool cbw_request_add_typed(CbwRequest *request, const char *text, const char *const *allowed,
                           GError **error) {
    g_autofree char *line = g_strconcat(request->command, " ", text, NULL);
    g_autoptr(CbwRequest) typed = cbw_request_parse_line(cbw_commands, line, error);
    if (!typed)
        return false;
    for (const CbwSetting *each = cbw_request_settings(typed); each->name; each++)
        if (!g_strv_contains(allowed, each->name))
            return cbw_fail(error, "--%s is not among these options; Tab lists them", each->name);
    if (typed->operands->len)
        return cbw_fail(error, "'%s' is not an option; they begin with --",
                        (const char *)typed->operands->pdata[0]);
    for (const CbwSetting *each = cbw_request_settings(typed); each->name; each++)
        cbw_request_set(request, each->name, each->value);
    return true;
}
