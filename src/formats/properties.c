#include "formats/properties.h"

#include "base/text.h"

static const char *const text_keys[] = {"name", "title", "source", "note", "scenario", NULL};
static const char *const native_keys[] = {
    "name",  "title",    "source",   "note", CBW_FORMAT_KEY, "symbol-energy", "symbol-times",
    "table", "ack-bits", "scenario", NULL};

static const double longest_word_slots = 100;

int cbw_properties_format(const CbwBook *book) {
    const bool for_nr = book->scenario == CBW_SCENARIO_NR;
    if (!cbw_book_is_ack_bits(book) && (for_nr || book->own_scenario))
        return 3;
    return book->shaped || (for_nr && book->carriers <= CBW_MAX_HSDPA_CARRIERS) ? 2 : 1;
}

json_t *cbw_properties_of(const CbwBook *book) {
    const int format = cbw_properties_format(book);
    json_t *properties = json_pack("{si ss ss ss ss sf}", CBW_FORMAT_KEY, format, "name",
                                   book->name, "title", book->title, "source", book->source, "note",
                                   book->note, "symbol_energy", book->symbol_energy);
    if (book->own_scenario && format > 2)
        cbw_json_put(properties, "{ss}", "scenario", cbw_scenario_names[book->scenario]);
    else if (book->scenario == CBW_SCENARIO_NR && format > 1)
        cbw_json_put(properties, "{sI}", "ack_bits", (json_int_t)book->carriers);
    if (book->real)
        cbw_json_put(properties, "{sb}", "real", true);
    for (size_t k = 0; book->times[0] > 0 && k < book->length; k++)
        cbw_json_append(properties, "symbol_times", json_real(book->times[k]));
    for (size_t i = 0; book->own_priors && i < book->size; i++)
        cbw_json_append(properties, "priors", json_real(book->entries[i].prior));
    return properties;
}

/* A number, also in quotes; else NAN. */
static double number_in(const json_t *list, size_t index) {
    const json_t *item = json_array_get(list, index);
    double value = json_number_value(item);
    return json_is_number(item) ||
                   (json_is_string(item) && cbw_text_number(json_string_value(item), &value))
               ? value
               : NAN;
}

static bool holds_numbers(const json_t *list, size_t count, double least, double most) {
    for (size_t i = 0; i < count; i++)
        if (!(number_in(list, i) >= least && number_in(list, i) <= most))
            return false;
    return json_array_size(list) == count;
}

static bool is_known_version(double version, const char *origin, size_t line, GError **error) {
    return (version >= 1 && version <= CBW_NEWEST_FORMAT && version == floor(version)) ||
           cbw_fail_at(
               error, origin, line,
               "codebook format %g; this cbw reads formats 1 to %d, so a newer one is needed",
               version, CBW_NEWEST_FORMAT);
}

static bool is_known_scenario(const char *name, const char *origin, size_t line, GError **error) {
    return cbw_text_find(name, cbw_scenario_names) >= 0 ||
           cbw_fail_at(error, origin, line, "the scenario is hsdpa, nr or plain, not '%s'", name);
}

/* From format 3 on, a book of ACK bits may hold only some of their messages. */
static bool finish_for_scenario(const json_t *properties, CbwBook *book, const char *origin,
                                GError **error) {
    const double ack_bits = cbw_json_get_number(properties, "ack_bits", 0),
                 format = cbw_json_get_number(properties, CBW_FORMAT_KEY, 0);
    const char *scenario = cbw_json_get_text(properties, format > 0 ? "scenario" : "book_scenario");
    const int named = cbw_text_find(scenario, cbw_scenario_names);
    const bool stated = format > 0 && json_object_get(properties, "scenario"),
               holds_them = format > 2 || cbw_book_has_all_ack_bits(book);
    if (stated && !is_known_scenario(scenario, origin, 1, error))
        return false;
    if (ack_bits != 0 && holds_them)
        book->scenario = CBW_SCENARIO_NR;
    cbw_book_finish(book);
    if (stated || (named >= 0 && named != (int)book->scenario))
        cbw_book_state_scenario(book, (CbwScenarioKind)named);
    return ack_bits == 0 || format == 0 || (holds_them && ack_bits == (double)book->carriers) ||
           cbw_fail_at(error, origin, 1,
                       "the labels are not all the messages of %g ACK bits, each A or N", ack_bits);
}

bool cbw_properties_apply(const json_t *properties, CbwBook *book, const char *origin,
                          GError **error) {
    char **const texts[] = {&book->name, &book->title, &book->source, &book->note};
    const json_t *times = json_object_get(properties, "symbol_times"),
                 *priors = json_object_get(properties, "priors"),
                 *powers = json_object_get(properties, "powers");
    if (!is_known_version(cbw_json_get_number(properties, CBW_FORMAT_KEY, 1), origin, 1, error))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (*cbw_json_get_text(properties, text_keys[i]))
            cbw_book_set_text(texts[i], cbw_json_get_text(properties, text_keys[i]));
    book->symbol_energy = cbw_json_get_number(properties, "symbol_energy", 1);
    if (book->symbol_energy < 1e-3 || book->symbol_energy > 16)
        return cbw_fail_at(error, origin, 1, "the symbol energy must be from 0.001 to 16");
    if (times && !holds_numbers(times, book->length, 1e-6, longest_word_slots))
        return cbw_fail_at(error, origin, 1,
                           "the symbol times must be %zu numbers above 0, up to %g slots",
                           book->length, longest_word_slots);
    if (priors && !holds_numbers(priors, book->size, 0, 1e12))
        return cbw_fail_at(error, origin, 1, "the priors must be %zu numbers from 0 up",
                           book->size);
    if (powers && book->shaped)
        return cbw_fail_at(error, origin, 1,
                           "the words hold their powers already; delete the list of them");
    if (powers && !holds_numbers(powers, book->size, 0, 1e12))
        return cbw_fail_at(error, origin, 1, "the powers must be %zu numbers from 0 to 1e+12",
                           book->size);
    for (size_t i = 0; powers && i < book->size; i++)
        book->entries[i].power = number_in(powers, i);
    for (size_t k = 0; times && k < book->length; k++)
        book->times[k] = number_in(times, k);
    for (size_t i = 0; priors && i < book->size; i++)
        book->entries[i].prior = number_in(priors, i);
    book->own_priors |= priors != NULL;
    return finish_for_scenario(properties, book, origin, error);
}

static bool read_numbers(const char *key, const char *value, json_t *properties) {
    g_autofree char *name =
        g_strdelimit(g_strdup(key), g_str_equal(key, CBW_FORMAT_KEY) ? "" : "-", '_');
    g_auto(GStrv) items = g_strsplit(value, " ", CBW_MAX_LENGTH + 1);
    g_autoptr(json_t) numbers = json_array();
    double number = 0;
    for (size_t i = 0; items[i]; i++) {
        if (!cbw_text_number(items[i], &number))
            return false;
        json_array_append_new(numbers, json_real(number));
    }
    const bool list = g_str_equal(key, "symbol-times");
    json_object_set(properties, name, list ? numbers : json_array_get(numbers, 0));
    return list || json_array_size(numbers) == 1;
}

static bool read_property(const char *key, const char *value, CbwReading *reading, size_t line,
                          json_t *properties, GError **error) {
    if (cbw_text_find(key, native_keys) < 0) {
        g_autofree char *suggestion = cbw_text_suggestion(key, native_keys);
        return cbw_fail_at(error, reading->origin, line, "unknown property '%s'%s", key,
                           suggestion);
    }
    if (g_str_equal(key, "scenario") && !is_known_scenario(value, reading->origin, line, error))
        return false;
    if (cbw_text_find(key, text_keys) >= 0)
        return json_object_set_new(properties, key, json_string(value)) == 0;
    if (g_str_equal(key, "table")) {
        const int kind = cbw_text_find(value, cbw_matrix_names);
        reading->matrix = (CbwMatrixKind)MAX(kind, 0);
        return kind >= 0 ||
               cbw_fail_at(error, reading->origin, line,
                           "the table is words, basis, generator, parity or real, not '%s'", value);
    }
    if (!read_numbers(key, value, properties))
        return cbw_fail_at(error, reading->origin, line, "'%s' is not a number for %s", value, key);
    return is_known_version(cbw_json_get_number(properties, CBW_FORMAT_KEY, 0), reading->origin,
                            line, error);
}

const char *cbw_properties_read(const char *text, CbwReading *reading, json_t *properties,
                                size_t *line, GError **error) {
    *line = 1;
    const char *marked = text + strspn(text, "#%/<!- ");
    if (g_str_has_prefix(marked, CBW_FORMAT_KEY ": {")) {
        json_error_t cause;
        g_autoptr(json_t) object = json_loads(strchr(marked, '{'), JSON_DISABLE_EOF_CHECK, &cause);
        if (!object)
            cbw_fail_at(error, reading->origin, 1, "the book's description is damaged: %s",
                        cause.text);
        return json_object_update(properties, object) == 0 ? text : NULL;
    }
    const char *at = text;
    for (size_t number = 1; *at; number++, at += *at == '\n') {
        g_autofree char *content = g_strstrip(g_strndup(at, strcspn(at, "\n")));
        at += strcspn(at, "\n");
        const size_t key = strspn(content, G_CSET_a_2_z "-");
        if (!*content || *content == '#')
            continue;
        if (!key || content[key] != ':' ||
            (*line == 1 && !g_str_has_prefix(content, CBW_FORMAT_KEY ":")))
            break;
        content[key] = '\0';
        if (!read_property(content, g_strchug(content + key + 1), reading, number, properties,
                           error))
            return NULL;
        text = at + (*at == '\n');
        *line = number + 1;
    }
    return text;
}

void cbw_properties_write_native(GString *out, const CbwBook *book) {
    g_autoptr(json_t) properties = cbw_properties_of(book);
    g_string_append_printf(out, CBW_FORMAT_KEY ": %d\n", cbw_properties_format(book));
    for (const char *const *key = text_keys; *key; key++)
        if (*cbw_json_get_text(properties, *key))
            g_string_append_printf(out, "%s: %s\n", *key, cbw_json_get_text(properties, *key));
    if (json_object_get(properties, "ack_bits"))
        g_string_append_printf(out, "ack-bits: %zu\n", book->carriers);
    g_string_append(out, book->real ? "table: real\n" : "");
    g_autofree char *energy = cbw_text_from_number(book->symbol_energy);
    if (book->symbol_energy != 1)
        g_string_append_printf(out, "symbol-energy: %s\n", energy);
    for (size_t k = 0; book->times[0] > 0 && k < book->length; k++) {
        g_autofree char *time = cbw_text_from_number(book->times[k]);
        g_string_append_printf(out, "%s %s%s", k ? "" : "symbol-times:", time,
                               k + 1 < book->length ? "" : "\n");
    }
    g_string_append_c(out, '\n');
}

void cbw_properties_write_comment(GString *out, const CbwBook *book, const char *opening,
                                  const char *closing) {
    g_autoptr(json_t) properties = cbw_properties_of(book);
    g_autofree char *line = json_dumps(properties, JSON_ENSURE_ASCII);
    g_string_append_printf(out, "%s " CBW_FORMAT_KEY ": ", opening);
    g_autoptr(GString) inert = g_string_new(line);
    g_string_replace(inert, "coding", "codin\\u0067", 0); /* Python's name for its own encoding */
    for (const char *c = inert->str; *c; c++)
        g_string_append_printf(out, strchr("<>?", *c) ? "\\u%04x" : "%c", *c);
    g_string_append_printf(out, "%s\n", closing);
}
