#include "run/request.h"

#include "base/text.h"

/* A stored run holds UTF-8 alone, so a file name's other bytes are kept as these private
 * characters. */
enum { RAW_BYTES = 0x10fe00 };

static char *stored(const CbwRequest *request, const char *bytes) {
    GString *text = g_string_new(NULL);
    for (const char *end = NULL; !g_utf8_validate(bytes, -1, &end); bytes = end + 1)
        g_string_append_unichar(g_string_append_len(text, bytes, end - bytes),
                                RAW_BYTES + (guchar)*end);
    return cbw_pool_own(request->pool, g_string_free(g_string_append(text, bytes), false), g_free);
}

char *cbw_request_bytes(const char *text) {
    GString *bytes = g_string_new(NULL);
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar character = g_utf8_get_char(text);
        if (character >> 8 == RAW_BYTES >> 8)
            g_string_append_c(bytes, (char)character);
        else
            g_string_append_unichar(bytes, character);
    }
    return g_string_free(bytes, false);
}

CbwRequest *cbw_request_create(const char *command) {
    CbwPool *pool = cbw_pool_create();
    g_autofree char *directory = g_get_current_dir();
    CbwRequest request = {pool,
                          .operands = cbw_pool_own(pool, g_ptr_array_new(), g_ptr_array_unref),
                          .settings = cbw_pool_array(pool, sizeof(CbwSetting))};
    request.command = stored(&request, command);
    request.directory = stored(&request, directory);
    return cbw_pool_copy(pool, &request, 1);
}

void cbw_request_destroy(CbwRequest *request) {
    cbw_pool_release(request ? request->pool : NULL);
}

CbwRequest *cbw_request_add_operand(CbwRequest *request, const char *operand) {
    g_ptr_array_add(request->operands, stored(request, operand));
    return request;
}

/* Just past the option's last setting; 0 if it has none. */
static guint end_of(const CbwRequest *request, CbwOptionId option) {
    guint end = request->settings->len;
    while (end && cbw_request_settings(request)[end - 1].option != option)
        end--;
    return end;
}

CbwRequest *cbw_request_put(CbwRequest *request, CbwSetting setting) {
    const guint end = end_of(request, setting.option);
    const CbwSetting copy = {setting.option, stored(request, setting.value),
                             setting.origin ? stored(request, setting.origin) : NULL};
    g_array_insert_val(request->settings, end ? end : request->settings->len, copy);
    return request;
}

CbwRequest *cbw_request_add(CbwRequest *request, CbwOptionId option, const char *format, ...) {
    CBW_FORMATTED(value, format);
    return cbw_request_put(request, (CbwSetting){option, value});
}

CbwRequest *cbw_request_remove(CbwRequest *request, CbwOptionId option) {
    while (end_of(request, option))
        g_array_remove_index(request->settings, end_of(request, option) - 1);
    return request;
}

CbwSetting cbw_request_last(const CbwRequest *request, CbwOptionId option) {
    const guint end = end_of(request, option);
    return end ? cbw_request_settings(request)[end - 1] : (CbwSetting){option};
}

CbwRequest *cbw_request_assign(CbwRequest *request, const CbwRequest *from) {
    g_ptr_array_set_size(request->operands, 0);
    g_array_set_size(request->settings, 0);
    for (guint i = 0; i < from->operands->len; i++)
        cbw_request_add_operand(request, from->operands->pdata[i]);
    for (const CbwSetting *each = cbw_request_settings(from); each->option; each++)
        cbw_request_put(request, *each);
    return request;
}

CbwRequest *cbw_request_copy(const CbwRequest *request, const char *command) {
    return cbw_request_assign(cbw_request_create(command), request);
}

CbwRequest *cbw_request_set(CbwRequest *request, CbwOptionId option, const char *value) {
    cbw_request_remove(request, option);
    return value ? cbw_request_add(request, option, "%s", value) : request;
}

bool cbw_setting_reject(CbwSetting setting, const char *cause, GError **error) {
    const char *origin = setting.origin, *value = setting.value ? setting.value : "";
    return cbw_fail(error, "%s%s--%s%s%s: %s", origin ? origin : "", origin ? ": " : "",
                    cbw_options[setting.option].name, *value ? " " : "", value, cause);
}

bool cbw_request_read(const CbwRequest *request, CbwOptionId option, const CbwOption *form,
                      GArray *items, char **doubt, GError **error) {
    g_autoptr(GError) cause = NULL;
    for (const CbwSetting *each = cbw_request_settings(request); each->option; each++) {
        const bool counts =
            each->option == option && (form->most_items || each[1].option != option);
        if (counts && !cbw_option_parse(form, each->value, items, doubt, &cause))
            return cbw_setting_reject(*each, cause->message, error);
    }
    return true;
}

CbwOptionId cbw_request_check(const CbwRequest *request, const CbwCommand *command,
                              GError **error) {
    for (const CbwSetting *each = cbw_request_settings(request); each->option; each++) {
        g_autoptr(GArray) items = g_array_new(false, false, sizeof(CbwItem));
        const CbwOption form = cbw_command_option(command, each->option);
        if (each[1].option != each->option &&
            !cbw_request_read(request, each->option, &form, items, NULL, error))
            return each->option;
    }
    return CBW_OPT_NONE;
}

static bool is_flag(const char *word) {
    return word[0] == '-' && word[1] && !g_ascii_isdigit(word[1]);
}

/* Returns how many words the option took, or 0. Its name waits for the command to be known. */
static size_t parse_option(CbwRequest *request, const char *const *words, GPtrArray *names,
                           GError **error) {
    const char *flag = g_str_equal(*words, "-h")   ? "help"
                       : g_str_equal(*words, "-o") ? "output"
                                                   : *words + strspn(*words, "-");
    const char *equals = strchr(flag, '=');
    g_autofree char *raw = g_strndup(flag, strcspn(flag, "=")), *name = cbw_text_printable(raw);
    const CbwOptionId id = cbw_option_named(name);
    const CbwOption *option = &cbw_options[id];
    const bool takes_next = option->value && !equals;
    if (takes_next && (!words[1] || g_str_has_prefix(words[1], "--")))
        return cbw_fail(error, "--%s needs a value: %s", name, option->value);
    if (id && !option->value && equals)
        return cbw_fail(error, "--%s takes no value", name);
    if (id)
        cbw_request_add(request, id, "%s", takes_next ? words[1] : equals ? equals + 1 : "");
    g_ptr_array_add(names, g_steal_pointer(&name));
    return takes_next ? 2 : 1;
}

/* Moves the command's name, of one word or two, out of the operands. */
static const CbwCommand *take_command(CbwCommandTable commands, CbwRequest *request,
                                      GError **error) {
    const char *const *words = (const char *const *)request->operands->pdata;
    const guint count = g_str_equal(words[0], "scch") ? 2 : 1;
    if (request->operands->len < count) {
        g_auto(GStrv) rest = cbw_command_next_words(commands, words[0]);
        g_autofree char *listed = g_strjoinv(", ", rest);
        return cbw_fail_null(error, "%s needs one of %s", words[0], listed);
    }
    request->command = count > 1 ? cbw_pool_printf(request->pool, "scch %s", words[1]) : words[0];
    g_ptr_array_remove_range(request->operands, 0, count);
    return cbw_command_find(commands, request->command, error);
}

CbwRequest *cbw_request_parse(CbwCommandTable commands, const char *const *words, GError **error) {
    g_autoptr(CbwRequest) request = cbw_request_create("");
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (size_t taken = 1, literal = false; *words; words += taken) {
        taken = 1;
        if (!literal && g_str_equal(*words, "--"))
            literal = true;
        else if (literal || !is_flag(*words))
            cbw_request_add_operand(request, *words);
        else if (taken = parse_option(request, words, names, error), !taken)
            return NULL;
    }
    if (cbw_request_value(request, CBW_OPT_HELP) || cbw_request_value(request, CBW_OPT_VERSION)) {
        request->command = "help";
        return g_steal_pointer(&request);
    }
    const CbwCommand *command = request->operands->len ? take_command(commands, request, error)
                                                       : cbw_command_find(commands, "help", error);
    for (guint i = 0; command && i < names->len; i++)
        if (!cbw_command_accepts(command, names->pdata[i], error))
            return NULL;
    return command && !cbw_request_check(request, command, error) ? g_steal_pointer(&request)
                                                                  : NULL;
}

CbwRequest *cbw_request_parse_line(CbwCommandTable commands, const char *line, GError **error) {
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(line, NULL, &words, error))
        return NULL;
    return cbw_request_parse(commands, (const char *const *)words + g_str_equal(words[0], "cbw"),
                             error);
}

static void append_word(GString *line, const char *word) {
    g_autofree char *quoted = cbw_text_shell_word(word);
    g_string_append_printf(line, " %s", quoted);
}

char *cbw_request_line(const CbwRequest *request) {
    const CbwOptionId *incidental =
        CBW_OPTS(CBW_OPT_DB, CBW_OPT_QUIET, CBW_OPT_FORMAT, CBW_OPT_THREADS);
    GString *line = g_string_append(g_string_new("cbw "), request->command);
    for (guint i = 0; i < request->operands->len; i++)
        append_word(line, request->operands->pdata[i]);
    for (const CbwSetting *each = cbw_request_settings(request); each->option; each++) {
        if (cbw_options_contain(incidental, each->option))
            continue;
        g_string_append_printf(line, " --%s", cbw_options[each->option].name);
        if (cbw_options[each->option].value)
            append_word(line, each->value);
    }
    return g_string_free(line, false);
}
