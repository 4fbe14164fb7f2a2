#include "commands/settings.h"

#include "base/text.h"
#include "commands/files.h"

const CbwSetting *cbw_settings_read(CbwTask *task, const char *path) {
    GArray *settings = g_array_new(true, true, sizeof(CbwSetting));
    const char *const *lines = cbw_files_read_lines(task, path);
    g_autoptr(GRegex) syntax = g_regex_new(
        "^(?:--)?([A-Za-z][\\w-]*)(?:\\s*[:=]\\s*|\\s+|$)(.*?)(?:\\s+#.*)?$", 0, 0, NULL);
    for (size_t i = 0; lines[i] && !task->error; i++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (g_regex_match(syntax, lines[i], 0, &match)) {
            g_autofree char *name = g_match_info_fetch(match, 1);
            const CbwSetting setting = {
                cbw_task_own(task, g_strdelimit(g_ascii_strdown(name, -1), "_", '-'), g_free),
                cbw_task_own(task, g_match_info_fetch(match, 2), g_free),
                cbw_task_printf(task, "%s:%zu", path, i + 1)};
            g_array_append_val(settings, setting);
        } else if (*lines[i] && *lines[i] != '#') {
            cbw_fail_at(&task->error, path, i + 1, "expected 'name: value'");
        }
    }
    if (!settings->len)
        cbw_fail_at(&task->error, path, 0, "holds no 'name: value' line");
    return cbw_task_own(task, g_array_free(settings, false), g_free);
}

void cbw_settings_apply(CbwTask *task, CbwRequest *request, CbwSetting setting) {
    static const char *const answers[] = {"no", "false", "off", "yes", "true", "on", "", NULL};
    g_autoptr(GError) error = NULL;
    const CbwCommand *command = cbw_command_find(cbw_json_get_text(request, "command"), &error);
    const bool is_switch = command && cbw_request_accepts(command, setting.name, &error) &&
                           !cbw_option_find(setting.name)->value;
    g_autofree char *lower = g_ascii_strdown(setting.value, -1);
    const int answer = cbw_text_find(lower, answers);
    if (is_switch && answer < 0)
        cbw_fail(&error, "%s takes yes or no", setting.name);
    if (error) {
        cbw_fail_at(&task->error, setting.origin, 0, "%s", error->message);
    } else if (!is_switch || answer >= cbw_text_find("yes", answers)) {
        cbw_request_add(request, setting.name, is_switch ? "" : setting.value);
        json_object_set_new(json_object_get(request, "origins"), setting.name,
                            json_string(setting.origin));
    }
}
