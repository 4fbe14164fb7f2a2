#include "run/binding.h"

static void print(CbwBinding binding, CbwOptionId id, const double *values, size_t count) {
    const CbwOption *option = &cbw_options[id];
    g_auto(GStrv) choices = cbw_option_choices(option);
    g_autoptr(GString) text = g_string_new(NULL);
    bool even = count > 3 && values[1] != values[0] && option->type == CBW_TAKES_NUMBER;
    for (size_t i = 0; i < count && option->value; i++) {
        even &= i < 2 || fabs(values[i] - 2 * values[i - 1] + values[i - 2]) < 1e-12;
        if (option->type == CBW_TAKES_CHOICE)
            g_string_append_printf(text, "%s%s", i ? "," : "", choices[(size_t)values[i]]);
        else
            g_string_append_printf(text, "%s%.10g", i ? "," : "", values[i]);
    }
    if (even)
        g_string_printf(text, "%.10g:%.10g:%.10g", *values, values[1] - *values, values[count - 1]);
    g_autofree char *usual = option->unset ? NULL : cbw_option_default(option);
    if (count && isfinite(*values) && g_strcmp0(text->str, usual) != 0)
        cbw_request_add(binding.printed, id, "%s", text->str);
}

double cbw_bind_value(CbwBinding binding, CbwOptionId option, double value, bool *stated) {
    if (binding.printed) {
        print(binding, option, &value, stated ? *stated : value != 0);
        return value;
    }
    const CbwOptionType type = cbw_options[option].type;
    if (stated)
        *stated = cbw_value(binding.task, option);
    return type == CBW_TAKES_NOTHING  ? cbw_value(binding.task, option) != NULL
           : type == CBW_TAKES_CHOICE ? cbw_value_choice(binding.task, option)
                                      : cbw_value_number(binding.task, option);
}

size_t cbw_bind_list(CbwBinding binding, CbwOptionId option, double *values, size_t count,
                     size_t capacity) {
    if (binding.printed)
        print(binding, option, values, count);
    return binding.printed ? count : cbw_value_numbers(binding.task, option, values, capacity);
}

const char *const *cbw_bind_texts(CbwBinding binding, CbwOptionId option,
                                  const char *const *texts) {
    if (!binding.printed)
        return cbw_value(binding.task, option) ? cbw_value_list(binding.task, option) : NULL;
    g_autofree char *joined = texts ? g_strjoinv(",", (char **)texts) : NULL;
    if (joined && *joined)
        cbw_request_add(binding.printed, option, "%s", joined);
    return texts;
}
