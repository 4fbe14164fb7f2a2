#include "run/options.h"

#include "base/text.h"
#include "book/cqi.h"
#include "experiment/search_methods.h"
#include "formats/reading.h"
#include "reports/writers.h"
#include "scch/chain.h"
#include "studies/studies.h"

static CbwItem *last_of(GArray *items) {
    return &g_array_index(items, CbwItem, items->len - 1);
}

static const char *study_at(size_t position) {
    return cbw_studies[position].name;
}

static bool parse_study(G_GNUC_UNUSED const CbwOption *option, const char *text,
                        G_GNUC_UNUSED GArray *items, GError **error) {
    return cbw_studies_find(text, error);
}

static const char *rule_title_at(size_t position) {
    return cbw_rules[position]->title;
}

static const char *unit_title_at(size_t position) {
    return cbw_snr_unit_titles[position];
}

static bool parse_kernel(const CbwOption *option, const char *text, GArray *items, GError **error) {
    return cbw_kernel_find(text, error) && cbw_option_parse_choice(option, text, items, error);
}

static bool parse_encoding(G_GNUC_UNUSED const CbwOption *option, const char *text,
                           G_GNUC_UNUSED GArray *items, GError **error) {
    g_autofree char *converted = g_convert("", 0, "UTF-8", text, NULL, NULL, NULL);
    return converted || cbw_fail(error, "no such character set; 'iconv -l' lists them");
}

static bool parse_count_or_book(const CbwOption *option, const char *text, GArray *items,
                                GError **error) {
    return !cbw_text_number(text, &(double){0}) ||
           cbw_option_parse_count(option, text, items, error);
}

/* The choice is 1 for sub-process a, 2 for b, and else 0. */
static bool parse_process(const CbwOption *option, const char *text, GArray *items,
                          GError **error) {
    const uint32_t letter = g_str_has_suffix(text, "a") + 2 * g_str_has_suffix(text, "b");
    g_autofree char *number = g_strndup(text, strlen(text) - (letter > 0));
    if (!cbw_option_parse_count(option, number, items, error))
        return false;
    last_of(items)->choice = letter;
    return true;
}

static bool parse_positions(const CbwOption *option, const char *text, GArray *items,
                            GError **error) {
    g_auto(GStrv) positions = g_regex_split_simple(" +", text, 0, 0);
    for (size_t i = 0; positions[i]; i++)
        if (!cbw_option_parse_count(option, positions[i], items, error))
            return false;
    return true;
}

/* The kind of pair is the choice, and the distance the count. */
static bool parse_distance(const CbwOption *option, const char *text, GArray *items,
                           GError **error) {
    g_autofree char *kind = g_strndup(text, strcspn(text, "="));
    if (!cbw_option_parse_choice(option, kind, items, error) ||
        !cbw_option_parse_count(option, text + strlen(kind) + !!text[strlen(kind)], items, error))
        return false;
    last_of(items)->choice = last_of(items)[-1].choice;
    return g_array_remove_index(items, items->len - 2);
}

/* A step's number is its size in dB. */
static bool parse_power(const CbwOption *option, const char *text, GArray *items, GError **error) {
    static const CbwOption step = {.least = -60, .most = 60, .unit = "dB"};
    if (g_ascii_strncasecmp(text, "step", strlen("step")) != 0)
        return cbw_option_parse_choice(option, text, items, error);
    g_autofree char *rest = g_strdup(text + strlen("step"));
    if (*rest != ':' || !cbw_option_parse_number(&step, g_strchug(rest + 1), items, NULL))
        return cbw_fail(error, "give a step from %g to %g dB, as in step:6", step.least, step.most);
    last_of(items)->choice = CBW_POWER_STEP - CBW_POWER_EQUAL;
    return true;
}

/* The number is the speed that a name such as PA3 or VA120 holds, and else NAN. */
static bool parse_channel(const CbwOption *option, const char *text, GArray *items,
                          GError **error) {
    g_auto(GStrv) parts = g_regex_split_simple(
        "^(p|ped|pedestrian|v|veh|vehicular)[-_ ]?([ab])[-_ ]?((?:[0-9]+(?:\\.[0-9]+)?)?)$", text,
        G_REGEX_CASELESS, 0);
    const bool profile = g_strv_length(parts) > 3;
    g_autofree char *name =
        profile ? g_strconcat(strchr("pP", *parts[1]) ? "ped-" : "veh-", parts[2], NULL) : NULL;
    const double speed = profile && *parts[3] ? g_ascii_strtod(parts[3], NULL) : NAN;
    if (speed > cbw_options[CBW_OPT_SPEED].most)
        return cbw_fail(error, "the limit is %g km/h", cbw_options[CBW_OPT_SPEED].most);
    if (!cbw_option_parse_choice(option, profile ? name : text, items, error))
        return false;
    last_of(items)->number = speed;
    return true;
}

#define WORDS(...) .choices = ((const char *const[]){__VA_ARGS__, NULL})
#define ANY_NUMBER .most_items = SIZE_MAX
#define OPTION(id, name, type, ...) [CBW_OPT_##id] = {name, CBW_TAKES_##type, __VA_ARGS__},
const CbwOption cbw_options[CBW_OPTION_COUNT] = {
#include "run/option_table.h"
};

CbwOptionId cbw_option_named(const char *name) {
    CbwOptionId option = CBW_OPTION_COUNT - 1;
    while (option && !g_str_equal(cbw_options[option].name, name))
        option--;
    return option;
}

bool cbw_options_contain(const CbwOptionId *list, CbwOptionId option) {
    while (list && *list && *list != option)
        list++;
    return list && *list;
}
