/* Help, the manual page and the completion script, all from the tables of commands and options. */
#include "base/text.h"
#include "config.h"
#include "reports/edition.h"
#include "reports/glossary.h"
#include "run/synonyms.h"
#include "run/values.h"

enum { WIDTH = 80, NAME_WIDTH = 17, FLAG_WIDTH = 26, TERM_WIDTH = 23 };

static void append_entry(GString *out, int indent, const char *term, const char *meaning) {
    g_auto(GStrv) lines = cbw_text_wrap(meaning, WIDTH - (size_t)indent);
    g_autofree char *lead = g_strconcat(*term ? "  " : "", term, NULL);
    for (size_t i = 0; lines[i]; i++)
        g_string_append_printf(out, "%-*s%s\n", indent, i ? "" : lead, lines[i]);
}

static const char *listed(CbwTask *task, GStrv words, const char *separator) {
    return cbw_pool_own(task->pool,
                        g_strjoinv(separator, cbw_pool_own(task->pool, words, g_strfreev)), g_free);
}

/* Those of a template that begin so. */
static const char *const *lines_of(CbwTask *task, const char *template, const char *start) {
    g_auto(GStrv) lines = g_strsplit(cbw_edition_template(template), "\n", -1);
    g_autoptr(GStrvBuilder) chosen = g_strv_builder_new();
    for (size_t i = 0; lines[i]; i++)
        if (*lines[i] && g_str_has_prefix(cbw_pool_printf(task->pool, "%s ", lines[i]), start))
            g_strv_builder_add(chosen, lines[i]);
    return cbw_pool_own(task->pool, g_strv_builder_end(chosen), g_strfreev);
}

static const char *summary_of(CbwTask *task, const CbwCommand *command) {
    return command->first_operand
               ? cbw_pool_printf(task->pool, "%s: %s", command->summary,
                                 listed(task, cbw_option_choices(command->first_operand), ", "))
               : command->summary;
}

static const char *flag_of(CbwTask *task, const CbwOption *option) {
    return cbw_pool_printf(task->pool, "--%s %s", option->name, option->value ? option->value : "");
}

/* Starts a subject of options if `heading` is not NULL. */
typedef void OptionWriter(CbwTask *task, const char *heading, CbwOption option);

static void append_option(CbwTask *task, const char *heading, CbwOption option) {
    g_autofree char *meaning = cbw_option_meaning(&option);
    if (heading)
        g_string_append_printf(task->text, "\n%s:\n", heading);
    append_entry(task->text, FLAG_WIDTH, flag_of(task, &option), meaning);
}

/* A command's everyday options, and then the rest by subject. Without a command, all there are. */
static void write_options(CbwTask *task, const CbwCommand *command, OptionWriter *write) {
    const CbwOptionId *everyday = command ? command->everyday : NULL;
    const bool grouped = !command || command->further;
    const char *heading = grouped ? "Everyday options" : "Options";
    for (size_t i = 0; everyday && everyday[i]; i++)
        write(task, g_steal_pointer(&heading), cbw_command_option(command, everyday[i]));
    for (CbwOptionId id = 1; id < CBW_OPTION_COUNT; id++) {
        heading = grouped && cbw_options[id].subject ? cbw_options[id].subject : heading;
        if (!command || (cbw_command_takes(command, id) && !cbw_options_contain(everyday, id)))
            write(task, g_steal_pointer(&heading), cbw_command_option(command, id));
    }
}

static void describe_program(CbwTask *task) {
    g_autoptr(GString) body = g_string_new(NULL);
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        append_entry(body, NAME_WIDTH, (*command)->name, summary_of(task, *command));
    g_string_append_c(body, '\n');
    for (const char *const *line = lines_of(task, "overview", ""); *line; line++)
        append_entry(body, 0, "", *line);
    g_string_printf(task->text, cbw_edition_template("usage"), body->str);
}

static void describe_command(CbwTask *task, const CbwCommand *command) {
    const char *call = cbw_pool_printf(task->pool, "cbw %s ", command->name);
    g_string_append_printf(task->text, "%scbw %s: %s\n\nUsage: %s%s%s[OPTION]...\n\nExamples:\n",
                           task->text->len ? "\n" : "", command->name, summary_of(task, command),
                           call, command->operands, *command->operands ? " " : "");
    for (const char *const *example = lines_of(task, "examples", call); *example; example++)
        g_string_append_printf(task->text, "  %s\n", *example);
    write_options(task, command, append_option);
}

static void list_terms(CbwTask *task) {
    g_string_append(task->text, "Terms:\n");
    for (const CbwDefinition *term = cbw_glossary(); term->name; term++)
        append_entry(task->text, TERM_WIDTH, term->name, term->brief);
    g_string_append(task->text, "\n'cbw help TERM' says more.\n");
}

/* A paragraph, set off from any that came before. */
static void append_paragraph(CbwTask *task, const char *text) {
    append_entry(g_string_append(task->text, task->text->len ? "\n" : ""), 0, "", text);
}

static void describe_option(CbwTask *task, CbwOptionId option) {
    g_autoptr(GString) takers = g_string_new(NULL);
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        if (cbw_command_takes(*command, option))
            g_string_append_printf(takers, "%s%s", takers->len ? ", " : "An option of ",
                                   (*command)->name);
    append_paragraph(task, g_string_append_c(takers, ':')->str);
    append_option(task, NULL, cbw_options[option]);
}

static void fail_topic(CbwTask *task, const char *topic) {
    g_auto(GStrv) terms = cbw_glossary_names();
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, true);
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        g_ptr_array_add(names, (char *)(*command)->name);
    for (size_t i = 0; terms[i]; i++)
        g_ptr_array_add(names, terms[i]);
    for (CbwOptionId id = 1; id < CBW_OPTION_COUNT; id++)
        if (!cbw_glossary_find(cbw_options[id].name))
            g_ptr_array_add(names, (char *)cbw_options[id].name);
    g_autofree char *suggestion = cbw_suggestion(topic, (const char *const *)names->pdata);
    cbw_fail(&task->error, "no command, term or option '%s'%s", topic,
             *suggestion ? suggestion : "; 'cbw help' and 'cbw help terms' list them");
}

/* A command's own operands may follow its name, as in "cbw show rel6 --help". */
static void describe_topic(CbwTask *task) {
    g_autoptr(GString) typed = g_string_new(NULL);
    for (size_t i = 0; cbw_operand(task, i); i++)
        g_string_append_printf(typed, "%s%s", i ? " " : "", cbw_operand(task, i));
    g_autofree char *topic = g_ascii_strdown(typed->str, -1);
    const char *line = cbw_pool_printf(task->pool, "%s ", topic);
    for (const CbwCommand *const *command = task->host->commands; *command; command++) {
        const char *name = cbw_pool_printf(task->pool, "%s ", (*command)->name);
        if (g_str_has_prefix(line, name) || g_str_has_prefix(name, line))
            describe_command(task, *command);
    }
    if (g_str_equal(topic, "terms") || g_str_equal(topic, "glossary"))
        list_terms(task);
    const CbwDefinition *term = cbw_glossary_find(topic);
    if (term)
        append_paragraph(
            task, cbw_pool_printf(task->pool, "%s: %s. %s", term->name, term->brief, term->more));
    const CbwOptionId option =
        cbw_option_named(g_strdelimit(topic, " _", '-') + strspn(topic, "-"));
    if (option && !cbw_command_find(task->host->commands, cbw_options[option].name, NULL))
        describe_option(task, option);
    if (!task->text->len)
        fail_topic(task, typed->str);
}

G_GNUC_PRINTF(3, 4)
static void append_roff(CbwTask *task, const char *request, const char *format, ...) {
    CBW_FORMATTED(text, format);
    g_string_append_printf(task->text, "%s\\&%s\n", request,
                           listed(task, g_strsplit(text, "-", -1), "\\-"));
}

/* The section on options describes them, but for what is the command's own. */
static void name_option(CbwTask *task, const char *heading, CbwOption option) {
    g_autofree char *meaning = cbw_option_meaning(&option),
                    *common = cbw_option_meaning(&cbw_options[cbw_option_named(option.name)]);
    if (heading)
        append_roff(task, ".PP\n", "%s:", heading);
    append_roff(task, "", g_str_equal(meaning, common) ? "--%s" : "--%s (%s)", option.name,
                meaning);
}

static void write_option(CbwTask *task, const char *heading, CbwOption option) {
    g_autofree char *meaning = cbw_option_meaning(&option);
    if (heading)
        append_roff(task, ".SS ", "%s", heading);
    append_roff(task, ".TP\n.B ", "%s", flag_of(task, &option));
    append_roff(task, "", "%s", meaning);
}

static void write_command(CbwTask *task, const CbwCommand *command) {
    const char *call = cbw_pool_printf(task->pool, "cbw %s ", command->name), *const *examples =
                                                                                  lines_of(
                                                                                      task,
                                                                                      "examples",
                                                                                      call);
    append_roff(task, ".SS ", "%s%s", call, command->operands);
    append_roff(task, "", "%c%s.", g_ascii_toupper(*command->summary),
                summary_of(task, command) + 1);
    for (size_t i = 0; examples[i]; i++)
        append_roff(task, i ? ".br\n" : ".IP\n", "%s", examples[i]);
    write_options(task, command, name_option);
}

static void write_manual(CbwTask *task) {
    for (const char *const *line = lines_of(task, "overview", ""); *line; line++)
        append_roff(task, ".PP\n", "%s", *line);
    g_string_append(task->text, ".SH COMMANDS\n");
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        write_command(task, *command);
    g_string_append(task->text, ".SH OPTIONS\n");
    write_options(task, NULL, write_option);
    g_string_append(task->text, ".SH TERMS\n");
    for (const CbwDefinition *term = cbw_glossary(); term->name; term++) {
        g_autofree char *explanation = cbw_term_explanation(term);
        append_roff(task, ".TP\n.B ", "%s", term->name);
        append_roff(task, "", "%s", explanation);
    }
    g_autofree char *body = g_strdup(task->text->str);
    g_string_printf(task->text, cbw_edition_template("manual"), PACKAGE_VERSION, PACKAGE_NAME,
                    body);
}

static void add_case(CbwTask *task, GString *cases, const char *pattern, GStrv words) {
    const char *line =
        cbw_pool_printf(task->pool, "    %s) words='%s' ;;\n", pattern, listed(task, words, " "));
    if (*words && !strstr(cases->str, line))
        g_string_append(cases, line);
}

static void add_values(CbwTask *task, GString *cases, const char *lead, CbwOption option) {
    if (option.type != CBW_TAKES_PATH)
        add_case(task, cases, cbw_pool_printf(task->pool, "%s--%s", lead, option.name),
                 cbw_option_choices(&option));
}

static void write_completion(CbwTask *task) {
    const CbwCommandTable commands = task->host->commands;
    g_autoptr(GString) values = g_string_new(NULL), own = g_string_new(NULL),
                       flags = g_string_new(NULL);
    for (CbwOptionId id = 1; id < CBW_OPTION_COUNT; id++)
        add_values(task, values, "", cbw_options[id]);
    for (const CbwCommand *const *each = commands; *each; each++) {
        g_autofree char *word = g_strndup((*each)->name, strcspn((*each)->name, " "));
        add_case(task, values, word,
                 cbw_command_next_words(commands, *each == task->command ? "" : word));
        add_case(task, flags, cbw_pool_printf(task->pool, "'%s '*", (*each)->name),
                 cbw_command_flags(*each));
        for (const CbwOwnOption *differs = (*each)->own; differs && differs->option; differs++)
            add_values(task, own, cbw_pool_printf(task->pool, "%s\\ ", word),
                       cbw_command_option(*each, differs->option));
    }
    g_string_append_printf(task->text, cbw_edition_template("completion"), values->str, own->str,
                           flags->str, listed(task, cbw_command_next_words(commands, ""), " "));
}

static void help(CbwTask *task) {
    task->text = g_string_new(NULL);
    if (cbw_value(task, CBW_OPT_VERSION))
        g_string_append(task->text, "cbw " PACKAGE_VERSION "\n");
    else if (cbw_value(task, CBW_OPT_MANUAL))
        write_manual(task);
    else if (cbw_value(task, CBW_OPT_COMPLETION))
        write_completion(task);
    else if (!cbw_operand(task, 0))
        describe_program(task);
    else
        describe_topic(task);
}

const CbwCommand cbw_command_help = {
    "help", "[COMMAND|TERM|OPTION]...",
    "this list, a command's options and examples, or what a term means", .run = help,
    .everyday = CBW_OPTS(CBW_OPT_MANUAL, CBW_OPT_COMPLETION, CBW_OPT_VERSION)};
