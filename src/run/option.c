#include "run/option.h"

#include "base/text.h"
#include "run/synonyms.h"

#include <math.h>

enum { MOST_CHOICES_LISTED = 12 }; /* beside a suggestion */

GStrv cbw_option_choices(const CbwOption *option) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    if (option->choices)
        g_strv_builder_addv(names, (const char **)option->choices);
    for (size_t i = 0; option->choice_at && option->choice_at(i); i++)
        g_strv_builder_add(names, option->choice_at(i));
    return g_strv_builder_end(names);
}

/* Each is a pattern for a whole value, and what it should have been. */
#define NUMBER "([-+]?[0-9]+(?:\\.[0-9]+)?)"
#define UP_TO " *(?:-|–|~|to|\\.\\.\\.?) *"
#define THOUSANDS "([0-9]+)[,_ ]([0-9]{3})(?:[,_ ]([0-9]{3}))?"
static const char *const range_spellings[] = {NUMBER UP_TO NUMBER "( ?dB)?", "\\1:\\2", NULL};
static const char *const number_spellings[] = {
    "(-?[0-9]+),([0-9]+)", "\\1.\\2", "10\\^(-?[0-9]+)", "1e\\1", "−(.*)", "-\\1", NULL};
static const char *const count_spellings[] = {NUMBER "k", "\\1e3",         NUMBER "m",
                                              "\\1e6",    "10\\^([0-9]+)", "1e\\1",
                                              THOUSANDS,  "\\1\\2\\3",     NULL};

/* "; did you mean 'x'?", or "". */
static const char *respelling(const char *text, const char *const *spellings) {
    for (; *spellings; spellings += 2) {
        g_autofree char *whole = g_strconcat("^", *spellings, "$", NULL);
        g_autoptr(GRegex) pattern = g_regex_new(whole, G_REGEX_CASELESS, 0, NULL);
        g_autofree char *meant = g_regex_replace(pattern, text, -1, 0, spellings[1], 0, NULL);
        g_autofree char *question = g_strconcat("; did you mean '", meant, "'?", NULL);
        if (meant && !g_str_equal(meant, text))
            return g_intern_string(question);
    }
    return "";
}

static bool read_number(const char *text, const char *unit, double *number) {
    const size_t digits = strlen(text) - MIN(strlen(text), unit ? strlen(unit) : 0);
    if (!unit || g_ascii_strcasecmp(text + digits, unit) != 0)
        return cbw_text_number(text, number);
    g_autofree char *bare = g_strchomp(g_strndup(text, digits));
    if (!cbw_text_number(bare, number))
        return false;
    /* Dividing would leave 0.07% a little off 0.0007. */
    g_autofree char *hundredth = g_strconcat(bare, "e-2", NULL);
    const double given = *number;
    if (*unit == '%' && !cbw_text_number(hundredth, number))
        *number = given / 100;
    return true;
}

bool cbw_option_parse_number(const CbwOption *option, const char *text, GArray *items,
                             GError **error) {
    CbwItem item = {0};
    if (!read_number(text, option->unit, &item.number))
        return cbw_fail(error, "'%s' is not a number%s", text, respelling(text, number_spellings));
    if (item.number >= option->least && item.number <= option->most)
        return g_array_append_val(items, item);
    const bool percentage = !g_strcmp0(option->unit, "%") && item.number > 1 &&
                            item.number <= 100 * option->most && !strchr(text, '%');
    return cbw_fail(error,
                    percentage ? "the limits are %g and %g; did you mean '%s%%'?"
                               : "the limits are %g and %g",
                    option->least, option->most, text);
}

bool cbw_option_parse_count(const CbwOption *option, const char *text, GArray *items,
                            GError **error) {
    const bool hexadecimal = g_ascii_strncasecmp(text, "0x", 2) == 0;
    const guint64 most = option->most < 0x1p63 ? (guint64)option->most : INT64_MAX;
    guint64 count = 0;
    double number = 0;
    if (!g_ascii_string_to_unsigned(text + (hexadecimal ? 2 : 0), hexadecimal ? 16 : 10, 0,
                                    INT64_MAX, &count, NULL)) {
        if (!cbw_text_number(text, &number) || number != floor(number))
            return cbw_fail(error, "'%s' is not a whole number%s", text,
                            respelling(text, count_spellings));
        count = number >= 0 && number < 0x1p63 ? (guint64)number : UINT64_MAX;
    }
    if (count < (guint64)option->least || count > most)
        return cbw_fail(error, "the limits are %g and %" G_GUINT64_FORMAT, option->least, most);
    return g_array_append_vals(items, &(CbwItem){(double)count, count}, 1);
}

bool cbw_option_parse_choice(const CbwOption *option, const char *text, GArray *items,
                             GError **error) {
    g_auto(GStrv) choices = cbw_option_choices(option);
    g_autofree char *lower = g_ascii_strdown(text, -1);
    const int position = cbw_text_find(lower, (const char *const *)choices);
    if (position >= 0)
        return g_array_append_vals(items, &(CbwItem){position, .choice = (uint32_t)position}, 1);
    g_autofree char *all = g_strjoinv(", ", choices),
                    *suggestion = cbw_suggestion(text, (const char *const *)choices);
    return *suggestion && g_strv_length(choices) > MOST_CHOICES_LISTED
               ? cbw_fail(error, "'%s' is not known%s", text, suggestion)
               : cbw_fail(error, "not one of %s%s", all, suggestion);
}

static bool parse_item(const CbwOption *option, const char *text, GArray *items, GError **error) {
    static CbwItemParser *const parsers[] = {[CBW_TAKES_CHOICE] = cbw_option_parse_choice,
                                             [CBW_TAKES_COUNT] = cbw_option_parse_count,
                                             [CBW_TAKES_NUMBER] = cbw_option_parse_number};
    CbwItemParser *parse = option->parse ? option->parse : parsers[option->type];
    return !parse || parse(option, text, items, error);
}

/* A number, FIRST:LAST or FIRST:STEP:LAST. It stops at one item past the limit. */
static bool parse_range(const CbwOption *option, const char *text, GArray *items, char **doubt,
                        GError **error) {
    if (*respelling(text, range_spellings))
        return cbw_fail(error, "a range is FIRST:LAST or FIRST:STEP:LAST%s",
                        respelling(text, range_spellings));
    const CbwOption any = {.least = -INFINITY, .most = INFINITY, .unit = option->unit};
    g_auto(GStrv) parts = g_strsplit(*text ? text : " ", ":", 3);
    g_autoptr(GArray) read = g_array_new(false, false, sizeof(CbwItem));
    const guint given = g_strv_length(parts);
    if (!parse_item(option, parts[0], read, error) ||
        !parse_item(option, parts[given - 1], read, error) ||
        !cbw_option_parse_number(&any, given == 3 ? parts[1] : "1", read, error))
        return false;
    const CbwItem *ends = (const CbwItem *)read->data;
    const double first = ends[0].number, last = ends[1].number, step = ends[2].number,
                 steps = floor((last - first) / step + 1e-9);
    if (step == 0 || steps < 0 || (option->type == CBW_TAKES_COUNT && step != floor(step)))
        return cbw_fail(error,
                        "a range is FIRST:STEP:LAST, with a step that leads from first to last");
    if (given == 3 && steps == 0 && first != last && last > 0 && doubt && !*doubt)
        *doubt = g_strdup_printf(
            "--%s %s is just %g, as a range is FIRST:STEP:LAST; did you mean '%s:%s:%s'?",
            option->name, text, first, parts[0], parts[2], parts[1]);
    for (size_t i = 0; (double)i <= steps && items->len <= option->most_items; i++) {
        const double number = i ? round((first + step * (double)i) * 1e9) / 1e9 + 0.0 : first;
        g_array_append_vals(items, &(CbwItem){number, (uint64_t)fmax(0, number)}, 1);
    }
    return true;
}

bool cbw_option_parse(const CbwOption *option, const char *value, GArray *items, char **doubt,
                      GError **error) {
    const bool numeric = option->type >= CBW_TAKES_COUNT;
    if (numeric && option->choices && cbw_option_parse_choice(option, value, items, NULL))
        return g_array_set_size(items, 0);
    if (!option->most_items)
        return parse_item(option, value, items, error);
    g_auto(GStrv) parts = g_strsplit(value, ",", -1);
    for (size_t i = 0; parts[i]; i++) {
        if (numeric && !option->parse
                ? !parse_range(option, g_strstrip(parts[i]), items, doubt, error)
                : !parse_item(option, g_strstrip(parts[i]), items, error))
            return false;
        if (items->len > option->most_items)
            return cbw_fail(error, "more than the limit of %zu values", option->most_items);
    }
    return *parts || cbw_fail(error, "the value is empty");
}

char *cbw_option_default(const CbwOption *option) {
    g_auto(GStrv) choices = cbw_option_choices(option);
    const bool in_range = option->usual >= option->least && option->usual <= option->most;
    return option->unset                                 ? g_strdup(option->unset)
           : option->type == CBW_TAKES_CHOICE            ? g_strdup(choices[(size_t)option->usual])
           : option->type >= CBW_TAKES_COUNT && in_range ? cbw_text_from_number(option->usual)
                                                         : NULL;
}

char *cbw_option_meaning(const CbwOption *option) {
    g_auto(GStrv) choices = cbw_option_choices(option);
    g_autofree char *usual = cbw_option_default(option);
    GString *text = g_string_new(option->help);
    for (size_t i = 0; choices[i]; i++) {
        g_string_append_printf(text, "%s%s%s",
                               i                                 ? ", "
                               : option->type >= CBW_TAKES_COUNT ? "; or "
                                                                 : ": ",
                               option->type == CBW_TAKES_PATH ? "." : "", choices[i]);
        if (option->title_at)
            g_string_append_printf(text, " (%s)", option->title_at(i));
    }
    if (option->most > 0)
        g_string_append_printf(text, isfinite(option->most) ? " [%g to %g]" : " [from %g]",
                               option->least, option->most);
    if (usual)
        g_string_append_printf(text, " (default: %s)", usual);
    return g_string_free(text, false);
}
