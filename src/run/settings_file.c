#include "base/text.h"
#include "run/files.h"
#include "run/settings.h"

CbwSettingLine *cbw_settings_read(CbwTask *task, const char *path) {
    GArray *settings = cbw_pool_array(task->pool, sizeof(CbwSettingLine));
    const GString *bytes = cbw_files_read(task, path);
    const CbwReading reading = {path, cbw_value(task, CBW_OPT_ENCODING)};
    g_autofree char *text = bytes ? cbw_reading_decode(&reading, bytes, &task->error) : NULL;
    g_autoptr(GRegex) syntax = g_regex_new(
        "^(?:--)?([A-Za-z][\\w-]*)(?:\\s*[:=]\\s*|\\s+|$)(.*?)(?:\\s+#.*)?$", 0, 0, NULL);
    char *rest = text;
    for (size_t number = 1; rest && !task->error; number++) {
        char *line = strsep(&rest, "\n");
        g_autoptr(GMatchInfo) match = NULL;
        if (g_regex_match(syntax, g_strstrip(line), 0, &match)) {
            g_autofree char *name = g_match_info_fetch(match, 1);
            const CbwSettingLine setting = {
                cbw_pool_own(task->pool, g_strdelimit(g_ascii_strdown(name, -1), "_", '-'), g_free),
                cbw_pool_own(task->pool, g_match_info_fetch(match, 2), g_free),
                cbw_pool_printf(task->pool, "%s:%zu", path, number)};
            g_array_append_val(settings, setting);
        } else if (*line && *line != '#') {
            cbw_fail_at(&task->error, path, number, "expected 'name: value'");
        }
    }
    if (!settings->len)
        cbw_fail_at(&task->error, path, 0, "holds no 'name: value' line");
    return (CbwSettingLine *)settings->data;
}

void cbw_settings_apply(CbwTask *task, CbwRequest *request, CbwSettingLine setting) {
    static const char *const answers[] = {"no", "false", "off", "yes", "true", "on", "", NULL};
    g_autoptr(GError) error = NULL;
    const CbwCommand *command = cbw_command_find(task->host->commands, request->command, &error);
    const CbwOptionId option =
        command ? cbw_command_accepts(command, setting.name, &error) : CBW_OPT_NONE;
    const bool is_switch = option && !cbw_options[option].value;
    g_autofree char *lower = g_ascii_strdown(setting.value, -1);
    const int answer = cbw_text_find(lower, answers);
    if (is_switch && answer < 0)
        cbw_fail(&error, "%s takes yes or no", setting.name);
    if (error) {
        cbw_fail_at(&task->error, setting.origin, 0, "%s", error->message);
    } else if (!is_switch || answer >= cbw_text_find("yes", answers)) {
        cbw_request_put(request,
                        (CbwSetting){option, is_switch ? "" : setting.value, setting.origin});
        cbw_request_check(request, command, &task->error);
    }
}
