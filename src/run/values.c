#include "run/values.h"

#include "base/text.h"

size_t cbw_operand_count(const CbwTask *task) {
    return task->request->operands->len;
}

const char *cbw_operand(const CbwTask *task, size_t index) {
    return index < cbw_operand_count(task) ? task->request->operands->pdata[index] : NULL;
}

const char *cbw_value(const CbwTask *task, CbwOptionId option) {
    return cbw_request_value(task->request, option);
}

bool cbw_value_reject(CbwTask *task, CbwOptionId option, const char *format, ...) {
    CBW_FORMATTED(cause, format);
    task->culprit = task->error ? task->culprit : option;
    return cbw_setting_reject(cbw_request_last(task->request, option), cause, &task->error);
}

void cbw_value_excludes(CbwTask *task, CbwOptionId option, const CbwOptionId *others) {
    for (; cbw_value(task, option) && *others; others++)
        if (cbw_value(task, *others))
            cbw_value_reject(task, option, "cannot go with --%s", cbw_options[*others].name);
}

static const GArray *parsed(CbwTask *task, CbwOptionId option, CbwOption form) {
    GArray *items = cbw_pool_array(task->pool, sizeof(CbwItem));
    g_autofree char *doubt = NULL;
    if (!task->error &&
        !cbw_request_read(task->request, option, &form, items, &doubt, &task->error))
        task->culprit = option;
    else if (doubt)
        cbw_task_note(task, "%s", doubt);
    return task->error ? g_array_set_size(items, 0) : items;
}

const GArray *cbw_value_items(CbwTask *task, CbwOptionId option) {
    return parsed(task, option, cbw_command_option(task->command, option));
}

void cbw_value_within(CbwTask *task, CbwOptionId option, double least, double most) {
    CbwOption form = cbw_command_option(task->command, option);
    form.least = least;
    form.most = most;
    parsed(task, option, form);
}

CbwItem cbw_value_item(CbwTask *task, CbwOptionId option) {
    CbwOption form = cbw_command_option(task->command, option);
    form.most_items = 0;
    const GArray *items = parsed(task, option, form);
    const uint32_t whole = isfinite(form.usual) ? (uint32_t)fmax(0, form.usual) : 0;
    return items->len ? g_array_index(items, CbwItem, 0) : (CbwItem){form.usual, whole, whole};
}

double cbw_value_number_or(CbwTask *task, CbwOptionId option, double otherwise) {
    const double number = cbw_value_number(task, option);
    return cbw_value(task, option) && !task->error ? number : otherwise;
}

uint64_t cbw_value_count_or(CbwTask *task, CbwOptionId option, uint64_t otherwise) {
    const uint64_t count = cbw_value_count(task, option);
    return cbw_value(task, option) && !task->error ? count : otherwise;
}

size_t cbw_value_numbers(CbwTask *task, CbwOptionId option, double *numbers, size_t capacity) {
    CbwOption form = cbw_command_option(task->command, option);
    form.most_items = MIN(form.most_items, capacity);
    const GArray *items = parsed(task, option, form);
    for (guint i = 0; i < items->len; i++)
        numbers[i] = g_array_index(items, CbwItem, i).number;
    return items->len;
}

const char *const *cbw_value_list(CbwTask *task, CbwOptionId option) {
    g_autoptr(GStrvBuilder) items = g_strv_builder_new();
    cbw_value_items(task, option);
    for (const CbwSetting *each = cbw_request_settings(task->request); each->option; each++) {
        g_auto(GStrv) parts = g_strsplit(each->option == option ? each->value : "", ",", -1);
        for (size_t k = 0; parts[k]; k++)
            g_strv_builder_add(items, g_strstrip(parts[k]));
    }
    return cbw_pool_own(task->pool, g_strv_builder_end(items), g_strfreev);
}
