#include "commands/request.h"

#include "base/error.h"
#include "base/text.h"

/* JSON holds UTF-8 alone, so a file name's other bytes are kept as these private characters. */
enum { RAW_BYTES = 0x10fe00 };

static json_t *stored(const char *bytes) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *end = NULL; !g_utf8_validate(bytes, -1, &end); bytes = end + 1)
        g_string_append_unichar(g_string_append_len(text, bytes, end - bytes),
                                RAW_BYTES + (guchar)*end);
    return json_string(g_string_append(text, bytes)->str);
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
    g_autofree char *directory = g_get_current_dir();
    return json_pack("{ss s[] s{} s{} so}", "command", command, "operands", "options", "origins",
                     "directory", stored(directory));
}

void cbw_request_add_operand(CbwRequest *request, const char *operand) {
    json_array_append_new(json_object_get(request, "operands"), stored(operand));
}

void cbw_request_add(CbwRequest *request, const char *option, const char *value) {
    json_t *options = json_object_get(request, "options"),
           *values = json_object_get(options, option);
    json_array_append_new(values ? values : cbw_json_child(options, option, json_array()),
                          stored(value));
}

const char *cbw_request_value(const CbwRequest *request, const char *option) {
    const json_t *values = json_object_get(json_object_get(request, "options"), option);
    return json_string_value(json_array_get(values, json_array_size(values) - 1));
}

bool cbw_request_accepts(const CbwCommand *command, const char *option, GError **error) {
    g_auto(GStrv) names = cbw_command_options(command);
    if (g_strv_contains((const char *const *)names, option))
        return true;
    for (size_t i = 0; names[i]; i++) {
        g_autofree char *bare = names[i];
        names[i] = g_strconcat("--", bare, NULL);
    }
    g_autofree char *flag = g_strconcat("--", option, NULL);
    g_autofree char *suggestion = cbw_option_find(option)
                                      ? g_strdup("")
                                      : cbw_text_suggestion(flag, (const char *const *)names);
    return *suggestion ? cbw_fail(error, "%s takes no option %s%s", command->name, flag, suggestion)
                       : cbw_fail(error, "%s takes no option %s; see 'cbw help %s'", command->name,
                                  flag, command->name);
}

static bool is_flag(const char *word) {
    return word[0] == '-' && word[1] && !g_ascii_isdigit(word[1]);
}

/* Returns how many words the option took, or 0. */
static size_t parse_option(CbwRequest *request, const char *const *words, GError **error) {
    const char *flag = g_str_equal(*words, "-h")   ? "help"
                       : g_str_equal(*words, "-o") ? "output"
                                                   : *words + strspn(*words, "-");
    const char *equals = strchr(flag, '=');
    g_autofree char *raw = g_strndup(flag, strcspn(flag, "=")), *name = cbw_text_printable(raw);
    const CbwOption *option = cbw_option_find(name);
    const bool takes_next = option && option->value && !equals;
    if (takes_next && (!words[1] || g_str_has_prefix(words[1], "--")))
        return cbw_fail(error, "--%s needs a value: %s", name, option->value);
    if (option && !option->value && equals)
        return cbw_fail(error, "--%s takes no value", name);
    cbw_request_add(request, name, takes_next ? words[1] : equals ? equals + 1 : "");
    return takes_next ? 2 : 1;
}

/* Moves the command's name, of one word or two, out of the operands. */
static const CbwCommand *take_command(CbwRequest *request, GError **error) {
    json_t *operands = json_object_get(request, "operands");
    const char *first = json_string_value(json_array_get(operands, 0));
    if (g_str_equal(first, "scch") && json_array_size(operands) == 1) {
        cbw_fail(error, "scch needs one of encode, decode and simulate");
        return NULL;
    }
    const size_t words = g_str_equal(first, "scch") ? 2 : 1;
    g_autofree char *name = g_strjoin(
        " ", first, words > 1 ? json_string_value(json_array_get(operands, 1)) : NULL, NULL);
    json_object_set_new(request, "command", json_string(name));
    for (size_t i = 0; i < words; i++)
        json_array_remove(operands, 0);
    return cbw_command_find(name, error);
}

CbwRequest *cbw_request_parse(const char *const *words, GError **error) {
    g_autoptr(json_t) request = cbw_request_create("");
    for (size_t taken = 1, literal = false; *words; words += taken) {
        taken = 1;
        if (!literal && g_str_equal(*words, "--"))
            literal = true;
        else if (literal || !is_flag(*words))
            cbw_request_add_operand(request, *words);
        else if (taken = parse_option(request, words, error), !taken)
            return NULL;
    }
    const bool asks_help =
        cbw_request_value(request, "help") || cbw_request_value(request, "version");
    const CbwCommand *command = &cbw_command_help;
    if (asks_help)
        json_object_set_new(request, "command", json_string(command->name));
    else if (json_array_size(json_object_get(request, "operands")))
        command = take_command(request, error);
    const char *name = NULL;
    const json_t *values = NULL;
    json_object_foreach(json_object_get(request, "options"), name, values) {
        if (command && !asks_help && !cbw_request_accepts(command, name, error))
            return NULL;
    }
    return command ? g_steal_pointer(&request) : NULL;
}

CbwRequest *cbw_request_parse_line(const char *line, GError **error) {
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(line, NULL, &words, error))
        return NULL;
    return cbw_request_parse((const char *const *)words + g_str_equal(words[0], "cbw"), error);
}

static void append_word(GString *line, const json_t *word) {
    g_autofree char *quoted =
        cbw_text_shell_word(json_string_value(word) ? json_string_value(word) : "");
    g_string_append_printf(line, " %s", quoted);
}

char *cbw_request_line(const CbwRequest *request) {
    static const char *const incidental[] = {"db", "quiet", "format", "threads", NULL};
    GString *line = g_string_append(g_string_new("cbw "), cbw_json_get_text(request, "command"));
    const json_t *operands = json_object_get(request, "operands"), *values = NULL;
    for (size_t i = 0; i < json_array_size(operands); i++)
        append_word(line, json_array_get(operands, i));
    const char *name = NULL;
    json_object_foreach(json_object_get(request, "options"), name, values) {
        const CbwOption *option = cbw_option_find(name);
        for (size_t i = 0;
             option && !g_strv_contains(incidental, name) && i < json_array_size(values); i++) {
            g_string_append_printf(line, " --%s", name);
            if (option->value)
                append_word(line, json_array_get(values, i));
        }
    }
    return g_string_free(line, false);
}
