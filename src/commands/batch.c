#include "run/record.h"
#include "run/runs.h"
#include "run/settings.h"

/* The values that a setting sweeps: A | B | C, where each may be FIRST..LAST. */
static const char *const *alternatives(CbwTask *task, const CbwSettingLine *setting) {
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    g_auto(GStrv) parts = g_strsplit(*setting->value ? setting->value : " ", "|", -1);
    for (size_t i = 0; parts[i]; i++) {
        if (!g_regex_match_simple("^[0-9]{1,18}\\.\\.[0-9]{1,18}$", g_strstrip(parts[i]), 0, 0)) {
            g_strv_builder_add(values, parts[i]);
            continue;
        }
        const uint64_t first = g_ascii_strtoull(parts[i], NULL, 10),
                       last = g_ascii_strtoull(strrchr(parts[i], '.') + 1, NULL, 10);
        if (last - first >= CBW_MAX_BATCH_RUNS)
            cbw_fail_at(&task->error, setting->origin, 0,
                        "a range goes upwards, over at most %d values", CBW_MAX_BATCH_RUNS);
        for (uint64_t value = first; value <= last && !task->error; value++)
            g_strv_builder_add(values, cbw_pool_printf(task->pool, "%" G_GUINT64_FORMAT, value));
    }
    return cbw_pool_own(task->pool, g_strv_builder_end(values), g_strfreev);
}

/* {NAME} in a value, in any letter case, stands for that setting's value in the same run. */
static const char *expanded(CbwTask *task, const char *text, const CbwSettingLine *settings) {
    g_autoptr(GString) value = g_string_new(text);
    for (const CbwSettingLine *each = settings; each->name && strchr(value->str, '{'); each++) {
        const char *name = cbw_pool_printf(task->pool, "{%s}", each->name);
        for (char *at = value->str; (at = strchr(at, '{')); at++)
            if (!g_ascii_strncasecmp(at, name, strlen(name)))
                g_string_overwrite(value, (size_t)(at - value->str), name);
        g_string_replace(value, name, each->value, 0);
    }
    return cbw_pool_printf(task->pool, "%s", value->str);
}

static const char *lower_case(CbwTask *task, const char *text) {
    return cbw_pool_own(task->pool, g_ascii_strdown(text, -1), g_free);
}

static CbwRequest *request_of(CbwTask *task, const CbwSettingLine *settings) {
    static const char *const runnable[] = {"search", "simulate",      "compare",
                                           "study",  "scch simulate", NULL};
    CbwRequest *request = cbw_request_create(runnable[0]);
    for (const CbwSettingLine *each = settings; each->name; each++)
        if (g_str_equal(each->name, "command") &&
            !g_strv_contains(runnable, request->command = lower_case(task, each->value)))
            cbw_fail_at(&task->error, each->origin, 0,
                        "a job's command is search, simulate, compare, study or scch simulate");
    for (const CbwSettingLine *each = settings; each->name && !task->error; each++) {
        CbwSettingLine setting = *each;
        setting.value = expanded(task, each->value, settings);
        if (g_str_equal(setting.name, "study"))
            cbw_request_add_operand(request, lower_case(task, setting.value));
        else if (g_str_equal(setting.name, "book"))
            cbw_request_add_operand(request, setting.value);
        else if (!g_str_equal(setting.name, "command"))
            cbw_settings_apply(task, request, setting);
    }
    return request;
}

static void claim_outputs(CbwTask *task, const CbwRequest *request, GHashTable *claimed) {
    static const CbwOptionId outputs[] = {CBW_OPT_OUTPUT, CBW_OPT_REPORT, CBW_OPT_SAVE,
                                          CBW_OPT_FIGURES};
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
        const char *value = cbw_request_value(request, outputs[i]);
        if (value && !g_hash_table_add(claimed, g_strdup_printf("%zu %s", i, value)))
            cbw_fail_at(&task->error, cbw_request_last(request, outputs[i]).origin, 0,
                        "several runs would write '%s'; put {seed}, or another swept name, in it",
                        value);
    }
}

static int64_t queue(CbwTask *task, const CbwSettingLine *settings, const char *path,
                     GHashTable *claimed) {
    g_autoptr(CbwTask) run = cbw_task_create(task->host, request_of(task, settings));
    run->mode = CBW_QUEUE_ONLY;
    claim_outputs(task, run->request, claimed);
    if (!task->error)
        cbw_task_run(run);
    if (!task->error && run->error && g_str_has_prefix(run->error->message, path))
        task->error = g_steal_pointer(&run->error);
    else if (!run->record || run->error)
        cbw_fail_at(&task->error, path, 0, "%s",
                    run->error ? run->error->message : "these settings make no run");
    return task->error ? 0 : run->record->run;
}

/* Stores a run for every combination, or none, and returns their numbers (int64_t). */
static const GArray *queue_sweep(CbwTask *task, const char *path) {
    g_autoptr(GPtrArray) values = g_ptr_array_new();
    g_autoptr(GHashTable) claimed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GArray *numbers = cbw_pool_array(task->pool, sizeof(int64_t));
    CbwSettingLine *settings = cbw_settings_read(task, path);
    size_t runs = 1;
    for (const CbwSettingLine *setting = settings; setting->name && !task->error; setting++) {
        g_ptr_array_add(values, (void *)alternatives(task, setting));
        runs *= g_strv_length(values->pdata[values->len - 1]);
        if (runs > CBW_MAX_BATCH_RUNS)
            cbw_fail_at(&task->error, setting->origin, 0, "the sweep is past the limit of %d runs",
                        CBW_MAX_BATCH_RUNS);
    }
    if (task->error || !cbw_store_begin(task->host->store, &task->error))
        return numbers;
    while (numbers->len < runs && !task->error) {
        for (guint i = values->len, rest = numbers->len; i-- > 0;
             rest /= g_strv_length(values->pdata[i]))
            settings[i].value = ((char **)values->pdata[i])[rest % g_strv_length(values->pdata[i])];
        g_array_append_val(numbers, (int64_t){queue(task, settings, path, claimed)});
    }
    cbw_store_end(task->host->store, !task->error, &task->error);
    return numbers;
}

static void batch(CbwTask *task) {
    const GArray *numbers = queue_sweep(task, cbw_operand(task, 0));
    if (!task->error)
        cbw_history_work_through(task, numbers);
}

const CbwCommand cbw_command_batch = {
    "batch", "FILE", "run every combination of the settings in a job file", .run = batch,
    .everyday = CBW_OPTS(CBW_OPT_THREADS, CBW_OPT_OUTPUT, CBW_OPT_ENCODING)};
