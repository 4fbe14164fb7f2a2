/* Options by name, for the callers that do not use identifiers yet. */
#pragma once

#ifndef CBW_BY_ID
static inline const CbwOptionId *cbw_same_options(const CbwOptionId *options) {
    return options;
}

static inline const CbwOptionId *cbw_options_named(const char *names) {
    static _Thread_local CbwOptionId list[2 * CBW_OPTION_COUNT];
    g_auto(GStrv) each = g_strsplit(names, " ", -1);
    size_t count = 0;
    for (size_t i = 0; each[i]; i++)
        count += !!(list[count] = cbw_option_named(each[i]));
    list[count] = CBW_OPT_NONE;
    return list;
}

static inline CbwItem cbw_item_by(CbwTask *task, const char *name, const char *text,
                                  CbwOption form) {
    g_autoptr(GArray) items = g_array_new(false, true, sizeof(CbwItem));
    g_autoptr(GError) cause = NULL;
    if (cbw_option_parse(&form, text, items, NULL, &cause))
        return g_array_index(items, CbwItem, 0);
    cbw_value_reject(task, cbw_option_named(name), "%s", cause->message);
    return (CbwItem){.count = (uint64_t)form.least};
}

#define CBW_IDS(x)                                                                                 \
    _Generic((x), char *: cbw_options_named, const char *: cbw_options_named, default: cbw_same_options)(x)
#define CBW_SIXTH(a, b, c, d, e, f, ...) f
#define cbw_item_count(t, o, x, l, m)                                                              \
    cbw_item_by(t, o, x,                                                                           \
                (CbwOption){.type = CBW_TAKES_COUNT, .least = (double)(l), .most = (double)(m)})   \
        .count
#define cbw_item_choice(t, o, x, c)                                                                \
    cbw_item_by(t, o, x, (CbwOption){.type = CBW_TAKES_CHOICE, .choices = (c)}).choice
#define CBW_WITHIN(t, o, l, m) cbw_value_within(t, CBW_ID(o), (double)(l), (double)(m))
#define CBW_OLD_NUMBER(t, o, d, l, m) (CBW_WITHIN(t, o, l, m), cbw_value_number_or(t, CBW_ID(o), d))
#define CBW_OLD_COUNT(t, o, d, l, m) (CBW_WITHIN(t, o, l, m), cbw_value_count_or(t, CBW_ID(o), d))
#define CBW_OLD_CHOICE(t, o, d) (cbw_value(t, o) ? (cbw_value_choice)(t, CBW_ID(o)) : (uint32_t)(d))
#define CBW_OLD_NUMBERS(t, o, a, n, l, m)                                                          \
    (CBW_WITHIN(t, o, l, m), (cbw_value_numbers)(t, CBW_ID(o), a, n))
#define cbw_value_number(...)                                                                      \
    CBW_SIXTH(__VA_ARGS__, CBW_OLD_NUMBER, 0, 0, cbw_value_number, 0)(__VA_ARGS__)
#define cbw_value_count(...)                                                                       \
    CBW_SIXTH(__VA_ARGS__, CBW_OLD_COUNT, 0, 0, cbw_value_count, 0)(__VA_ARGS__)
#define cbw_value_choice(...)                                                                      \
    CBW_SIXTH(__VA_ARGS__, 0, 0, CBW_OLD_CHOICE, cbw_value_choice, 0)(__VA_ARGS__)
#define cbw_value_numbers(t, ...)                                                                  \
    CBW_SIXTH(__VA_ARGS__, CBW_OLD_NUMBERS, 0, cbw_value_numbers, 0)(t, __VA_ARGS__)
#define cbw_value_seed(t) (cbw_value_count)(t, CBW_OPT_SEED)
#define cbw_value_seconds(t, d) cbw_value_number_or(t, CBW_OPT_TIME, d)
#define cbw_value(t, o) cbw_value(t, CBW_ID(o))
#define cbw_value_list(t, o) cbw_value_list(t, CBW_ID(o))
#define cbw_value_reject(t, o, ...) cbw_value_reject(t, CBW_ID(o), __VA_ARGS__)
#define cbw_value_excludes(t, o, ...) cbw_value_excludes(t, CBW_ID(o), CBW_IDS((__VA_ARGS__)))
#endif
#define CBW_READING_OPTIONS " table as index join encoding pad-to symbol-energy "
#define CBW_BOOK_OPTIONS                                                                           \
    " scenario ack-bits length priors correlation power peak schedule pre-post "                   \
    "only " CBW_READING_OPTIONS
#define CBW_CHANNEL_OPTIONS " channel rice speed antennas pilot own-cell "
#define CBW_RECEIVER_OPTIONS " pfa receiver ratio costs parts "
#define CBW_LINK_OPTIONS                                                                           \
    CBW_RECEIVER_OPTIONS CBW_CHANNEL_OPTIONS " sender send twice offset carriers "
#define CBW_SAMPLING_OPTIONS " snr frames errors precision time seed threads kernel "
#define CBW_COMPARISON_OPTIONS                                                                     \
    CBW_SAMPLING_OPTIONS                                                                           \
    " snr-unit metric all-metrics importance confusion per-schedule " CBW_LINK_OPTIONS
#define CBW_REPORT_OPTIONS " output figures title author "
