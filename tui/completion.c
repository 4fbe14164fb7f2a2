#include "tui/completion.h"

#include "commands/table.h"
#include "reports/glossary.h"
#include "store/catalogue.h"
#include "studies/studies.h"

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

static void offer_all(const Completion *completion, const char *lead, const char *const *names) {
    for (; names && *names; names++)
        offer(completion, lead, *names);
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

static void offer_studies(const Completion *completion) {
    for (size_t i = 0; cbw_studies[i].name; i++)
        offer(completion, "", cbw_studies[i].name);
}

static void offer_values(const Completion *completion, const CbwOption *option) {
    offer_all(completion, "", option->choices);
    if (strstr(option->value, "BOOK"))
        offer_books(completion);
    else if (g_str_equal(option->value, "FILE") || g_str_equal(option->value, "FOLDER"))
        offer_files(completion);
    else if (g_str_equal(option->name, "study"))
        offer_studies(completion);
}

/* The option whose value comes after these words, or NULL. */
static const CbwOption *awaiting_value(const char *before) {
    const char *last = strrchr(before, ' ') ? strrchr(before, ' ') + 1 : before;
    const CbwOption *option = g_str_has_prefix(last, "--") ? cbw_option_find(last + 2) : NULL;
    return option && option->value ? option : NULL;
}

/* The next word of each command whose name goes on from `before`. */
static void offer_commands(const Completion *completion, const char *before) {
    g_autofree char *lead = g_strconcat(before, *before ? " " : "", NULL);
    for (CbwCommandTable command = cbw_commands; *command; command++) {
        if (!g_str_has_prefix((*command)->name, lead))
            continue;
        const char *rest = (*command)->name + strlen(lead);
        g_autofree char *next = g_strndup(rest, strcspn(rest, " "));
        offer(completion, "", next);
    }
}

static const CbwCommand *command_of(const char *before) {
    for (CbwCommandTable command = cbw_commands; *command; command++) {
        const size_t length = strlen((*command)->name);
        if (!strncmp(before, (*command)->name, length) && before[length] <= ' ')
            return *command;
    }
    return NULL;
}

static void offer_arguments(const Completion *completion, const CbwCommand *command) {
    g_auto(GStrv) options = cbw_command_options(command), terms = cbw_glossary_names();
    if (*completion->word == '-') {
        offer_all(completion, "--", (const char *const *)options);
    } else if (g_str_equal(command->name, "help")) {
        offer_commands(completion, "");
        offer_all(completion, "", (const char *const *)terms);
    } else if (g_str_equal(command->name, "study")) {
        offer_studies(completion);
    } else if (strstr(command->operands, "BOOK") || strstr(command->operands, "NAME")) {
        offer_books(completion);
    } else if (strstr(command->operands, "FILE")) {
        offer_files(completion);
    }
}

static void offer_words(const Completion *completion, CbwExpected expected, const char *before) {
    if (g_str_has_prefix(before, "cbw"))
        before += strlen("cbw") + strspn(before + strlen("cbw"), " ");
    if (awaiting_value(before))
        offer_values(completion, awaiting_value(before));
    else if (expected.kind == CBW_EXPECT_OPTIONS)
        offer_all(completion, "--", expected.options);
    else if (command_of(before))
        offer_arguments(completion, command_of(before));
    else
        offer_commands(completion, before);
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
        offer_values(&completion, cbw_option_find(*expected.options));
    else if (expected.kind != CBW_EXPECT_TEXT)
        offer_words(&completion, expected, before);
    return completion.found;
}
