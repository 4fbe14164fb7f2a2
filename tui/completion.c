#include "tui/completion.h"

#include "commands/table.h"
#include "reports/glossary.h"
#include "store/catalogue.h"

typedef struct {
    CbwStore *store;
    const char *word;
    GPtrArray *found;
} Completion;

char *cbw_path_expanded(const char *path) {
    return g_str_has_prefix(path, "~/") ? g_strconcat(g_get_home_dir(), path + 1, NULL)
                                        : g_strdup(path);
}

static void offer(const Completion *completion, const char *lead, const char *name) {
    g_autofree char *whole = g_strconcat(lead, name, NULL);
    if (!g_ascii_strncasecmp(whole, completion->word, strlen(completion->word)) &&
        g_utf8_validate(whole, -1, NULL) &&
        !g_ptr_array_find_with_equal_func(completion->found, whole, g_str_equal, NULL))
        g_ptr_array_add(completion->found, g_steal_pointer(&whole));
}

/* Takes the names. */
static void offer_all(const Completion *completion, GStrv names) {
    for (size_t i = 0; names[i]; i++)
        offer(completion, "", names[i]);
    g_strfreev(names);
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void offer_files(const Completion *completion) {
    const char *slash = strrchr(completion->word, '/'),
               *begun = slash ? slash + 1 : completion->word;
    g_autofree char *lead = g_strndup(completion->word, (size_t)(begun - completion->word));
    g_autofree char *folder = cbw_path_expanded(*lead ? lead : ".");
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_prefix(name, begun) && (*name != '.' || *begun))
            g_ptr_array_add(
                names, g_strconcat(name, g_file_test(path, G_FILE_TEST_IS_DIR) ? "/" : "", NULL));
    }
    g_ptr_array_sort(names, by_name);
    for (guint i = 0; i < names->len; i++)
        offer(completion, lead, names->pdata[i]);
}

/* Where none begins with the word, those that hold it. */
static void offer_books(const Completion *completion) {
    g_autoptr(GPtrArray) books = cbw_catalogue_list(completion->store, NULL);
    for (guint i = 0; i < books->len; i++)
        offer(completion, "", ((const CbwBook *)books->pdata[i])->name);
    offer_files(completion);
    for (guint i = completion->found->len ? books->len : 0; i < books->len; i++) {
        const char *name = ((const CbwBook *)books->pdata[i])->name;
        if (strcasestr(name, completion->word))
            g_ptr_array_add(completion->found, g_strdup(name));
    }
}

static void offer_values(const Completion *completion, CbwOption option) {
    if (option.type == CBW_TAKES_PATH)
        offer_files(completion);
    else
        offer_all(completion, cbw_option_choices(&option));
    if (option.type == CBW_TAKES_BOOK)
        offer_books(completion);
}

static const CbwCommand *command_of(const char *before) {
    for (CbwCommandTable command = cbw_commands; *command; command++) {
        const size_t length = strlen((*command)->name);
        if (!strncmp(before, (*command)->name, length) && before[length] <= ' ')
            return *command;
    }
    return NULL;
}

static void offer_words(const Completion *completion, CbwExpected expected, const char *before) {
    if (g_str_has_prefix(before, "cbw"))
        before += strlen("cbw") + strspn(before + strlen("cbw"), " ");
    const CbwCommand *command = command_of(before);
    const char *last = strrchr(before, ' ') ? strrchr(before, ' ') + 1 : before;
    const CbwOptionId option =
        g_str_has_prefix(last, "--") ? cbw_option_named(last + 2) : CBW_OPT_NONE;
    if (cbw_options[option].value) {
        offer_values(completion, cbw_command_option(command, option));
    } else if (expected.kind == CBW_EXPECT_OPTIONS) {
        for (const CbwOptionId *each = expected.options; *each; each++)
            offer(completion, "--", cbw_options[*each].name);
    } else if (command && *completion->word == '-') {
        offer_all(completion, cbw_command_flags(command));
    } else if (!command || (command->first_operand && last == before)) {
        offer_all(completion, cbw_command_next_words(cbw_commands, before));
    } else if (g_str_equal(command->name, "help")) {
        offer_all(completion, cbw_command_next_words(cbw_commands, ""));
        offer_all(completion, cbw_glossary_names());
    } else if (strstr(command->operands, "BOOK") || strstr(command->operands, "NAME")) {
        offer_books(completion);
    } else if (strstr(command->operands, "FILE")) {
        offer_files(completion);
    }
}

GPtrArray *cbw_completions(CbwStore *store, CbwExpected expected, const char *line, size_t *start) {
    const char *space = expected.kind >= CBW_EXPECT_OPTIONS ? strrchr(line, ' ') : NULL;
    *start = space ? (size_t)(space + 1 - line) : 0;
    g_autofree char *before = g_strstrip(g_strndup(line, *start));
    const Completion completion = {store, line + *start, g_ptr_array_new_with_free_func(g_free)};
    if (expected.kind == CBW_EXPECT_FILE)
        offer_files(&completion);
    else if (expected.kind == CBW_EXPECT_BOOK)
        offer_books(&completion);
    else if (expected.kind == CBW_EXPECT_VALUE)
        offer_values(&completion, cbw_options[*expected.options]);
    else if (expected.kind != CBW_EXPECT_TEXT)
        offer_words(&completion, expected, before);
    return completion.found;
}
