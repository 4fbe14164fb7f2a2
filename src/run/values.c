#include "run/values.h"

#include "base/text.h"
#include "run/synonyms.h"

enum { MOST_CHOICES_LISTED = 12 }; /* beside a suggestion */

size_t cbw_operand_count(const CbwTask *task) {
    return task->request->operands->len;
}

const char *cbw_operand(const CbwTask *task, size_t index) {
    return index < cbw_operand_count(task) ? task->request->operands->pdata[index] : NULL;
}

const char *cbw_value(const CbwTask *task, const char *option) {
    return cbw_request_value(task->request, option);
}

bool cbw_value_reject(CbwTask *task, const char *option, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const char *origin = cbw_request_last(task->request, option).origin,
               *value = cbw_value(task, option);
    task->culprit = task->error ? task->culprit : option;
    return cbw_fail(&task->error, "%s%s--%s%s%s: %s", origin ? origin : "", origin ? ": " : "",
                    option, value && *value ? " " : "", value ? value : "", cause);
}

void cbw_value_excludes(CbwTask *task, const char *option, const char *others) {
    g_auto(GStrv) names = g_strsplit(others, " ", -1);
    for (size_t i = 0; cbw_value(task, option) && names[i]; i++)
        if (cbw_value(task, names[i]))
            cbw_value_reject(task, option, "cannot go with --%s", names[i]);
}

/* Each is a pattern for a whole value, and what it should have been. */
#define NUMBER "([-+]?[0-9]+(?:\\.[0-9]+)?)"
#define UP_TO " *(?:-|–|~|to|\\.\\.\\.?) *"
static const char *const range_spellings[] = {NUMBER UP_TO NUMBER "( ?dB)?", "\\1:\\2", NULL};
static const char *const number_spellings[] = {
    "(-?[0-9]+),([0-9]+)", "\\1.\\2", "10\\^(-?[0-9]+)", "1e\\1", "−(.*)", "-\\1", NULL};
static const char *const count_spellings[] = {NUMBER "k",
                                              "\\1e3",
                                              NUMBER "m",
                                              "\\1e6",
                                              "10\\^([0-9]+)",
                                              "1e\\1",
                                              "([0-9]+)[,_ ]([0-9]{3})(?:[,_ ]([0-9]{3}))?",
                                              "\\1\\2\\3",
                                              NULL};

/* "; did you mean 'x'?", or "". */
static const char *respelling(CbwTask *task, const char *item, const char *const *spellings) {
    for (; *spellings; spellings += 2) {
        g_autoptr(GRegex) pattern =
            g_regex_new(cbw_pool_printf(task->pool, "^%s$", *spellings), G_REGEX_CASELESS, 0, NULL);
        g_autofree char *meant = g_regex_replace(pattern, item, -1, 0, spellings[1], 0, NULL);
        if (meant && !g_str_equal(meant, item))
            return cbw_pool_printf(task->pool, "; did you mean '%s'?", meant);
    }
    return "";
}

/* What may follow an option's numbers. One that is at most 1 is a chance or a share. */
static const char *unit_of(const char *option, double most) {
    static const char *const values[] = {"DB", "KMH", "SECONDS", NULL}, *const units[] = {
                                                                            "dB", "km/h", "s"};
    const int known = cbw_text_find(cbw_option_find(option)->value, values);
    return known >= 0 ? units[known] : most <= 1 ? "%" : "";
}

static bool read_number(const char *item, const char *unit, double *number) {
    const size_t digits = strlen(item) - MIN(strlen(item), strlen(unit));
    if (!*unit || g_ascii_strcasecmp(item + digits, unit) != 0)
        return cbw_text_number(item, number);
    g_autofree char *bare = g_strchomp(g_strndup(item, digits));
    if (!cbw_text_number(bare, number))
        return false;
    /* Dividing would leave 0.07% a little off 0.0007. */
    g_autofree char *hundredth = g_strconcat(bare, "e-2", NULL);
    const double given = *number;
    if (*unit == '%' && !cbw_text_number(hundredth, number))
        *number = given / 100;
    return true;
}

static double item_number(CbwTask *task, const char *option, const char *item, double least,
                          double most) {
    const char *unit = unit_of(option, most);
    double number = 0;
    if (!read_number(item, unit, &number))
        cbw_value_reject(task, option, "'%s' is not a number%s", item,
                         respelling(task, item, number_spellings));
    else if (*unit == '%' && number > 1 && number <= 100 * most && !strchr(item, '%'))
        cbw_value_reject(task, option, "the limits are %g and %g; did you mean '%s%%'?", least,
                         most, item);
    else if (number < least || number > most)
        cbw_value_reject(task, option, "the limits are %g and %g", least, most);
    return task->error ? least : number;
}

double cbw_value_number(CbwTask *task, const char *option, double otherwise, double least,
                        double most) {
    const double number = cbw_value(task, option)
                              ? item_number(task, option, cbw_value(task, option), least, most)
                              : otherwise;
    return task->error ? otherwise : number;
}

uint64_t cbw_item_count(CbwTask *task, const char *option, const char *item, uint64_t least,
                        uint64_t most) {
    const bool hexadecimal = g_ascii_strncasecmp(item, "0x", 2) == 0;
    guint64 count = 0;
    double number = 0;
    if (!g_ascii_string_to_unsigned(item + (hexadecimal ? 2 : 0), hexadecimal ? 16 : 10, 0,
                                    INT64_MAX, &count, NULL)) {
        if (!cbw_text_number(item, &number) || number != floor(number))
            cbw_value_reject(task, option, "'%s' is not a whole number%s", item,
                             respelling(task, item, count_spellings));
        count = number >= 0 && number < 0x1p63 ? (uint64_t)number : UINT64_MAX;
    }
    if (count < least || count > most)
        cbw_value_reject(task, option,
                         "the limits are %" G_GUINT64_FORMAT " and %" G_GUINT64_FORMAT, least,
                         most);
    return task->error ? least : count;
}

uint64_t cbw_value_count(CbwTask *task, const char *option, uint64_t otherwise, uint64_t least,
                         uint64_t most) {
    const uint64_t count = cbw_value(task, option)
                               ? cbw_item_count(task, option, cbw_value(task, option), least, most)
                               : otherwise;
    return task->error ? otherwise : count;
}

uint32_t cbw_item_choice(CbwTask *task, const char *option, const char *item,
                         const char *const *choices) {
    g_autofree char *lower = g_ascii_strdown(item, -1);
    const int position = cbw_text_find(lower, choices);
    if (position >= 0)
        return (uint32_t)position;
    g_autofree char *all = g_strjoinv(", ", (char **)choices),
                    *suggestion = cbw_suggestion(item, choices);
    if (*suggestion && g_strv_length((char **)choices) > MOST_CHOICES_LISTED)
        cbw_value_reject(task, option, "'%s' is not known%s", item, suggestion);
    else
        cbw_value_reject(task, option, "not one of %s%s", all, suggestion);
    return 0;
}

uint32_t cbw_value_choice(CbwTask *task, const char *option, uint32_t otherwise) {
    const char *value = cbw_value(task, option);
    return value ? cbw_item_choice(task, option, value, cbw_option_find(option)->choices)
                 : otherwise;
}

const char *const *cbw_value_list(CbwTask *task, const char *option) {
    g_autoptr(GStrvBuilder) items = g_strv_builder_new();
    for (const CbwSetting *each = cbw_request_settings(task->request); each->name; each++) {
        if (!g_str_equal(each->name, option))
            continue;
        g_auto(GStrv) parts = g_strsplit(each->value, ",", -1);
        if (!parts[0])
            cbw_value_reject(task, option, "the value is empty");
        for (size_t k = 0; parts[k]; k++)
            g_strv_builder_add(items, g_strstrip(parts[k]));
    }
    return cbw_pool_own(task->pool, g_strv_builder_end(items), g_strfreev);
}

size_t cbw_value_numbers(CbwTask *task, const char *option, double *numbers, size_t capacity,
                         double least, double most) {
    size_t count = 0;
    for (const char *const *item = cbw_value_list(task, option); *item && !task->error; item++) {
        const char *range = respelling(task, *item, range_spellings);
        if (*range)
            cbw_value_reject(task, option, "a range is FIRST:LAST or FIRST:STEP:LAST%s", range);
        g_auto(GStrv) parts = g_strsplit(**item ? *item : " ", ":", 3);
        const guint given = g_strv_length(parts);
        const double first = item_number(task, option, parts[0], least, most),
                     last = item_number(task, option, parts[given - 1], least, most);
        const double step =
            given == 3 ? item_number(task, option, parts[1], -INFINITY, INFINITY) : 1;
        const double steps = floor((last - first) / step + 1e-9);
        if (step == 0 || steps < 0)
            cbw_value_reject(
                task, option,
                "a range is FIRST:STEP:LAST, with a step that leads from first to last");
        else if (steps >= (double)(capacity - count))
            cbw_value_reject(task, option, "more than the limit of %zu value%s", capacity,
                             capacity > 1 ? "s" : "");
        else if (given == 3 && steps == 0 && first != last && last > 0 && !task->error)
            cbw_task_note(
                task, "--%s %s is just %g, as a range is FIRST:STEP:LAST; did you mean '%s:%s:%s'?",
                option, *item, first, parts[0], parts[2], parts[1]);
        for (size_t i = 0; !task->error && i <= (size_t)steps; i++)
            numbers[count++] = i ? round((first + step * (double)i) * 1e9) / 1e9 + 0.0 : first;
    }
    return task->error ? 0 : count;
}

uint64_t cbw_value_seed(CbwTask *task) {
    return cbw_value_count(task, "seed", 1, 0, INT64_MAX);
}

double cbw_value_seconds(CbwTask *task, double otherwise) {
    return cbw_value_number(task, "time", otherwise, 1e-3, 1e8);
}
