/* Help, the manual page and the completion script, all from the tables of commands and options. */
#include "base/text.h"
#include "config.h"
#include "reports/glossary.h"
#include "run/synonyms.h"
#include "run/values.h"

enum { WIDTH = 80, FLAG_WIDTH = 26, TERM_WIDTH = 23, MOST_UNGROUPED = 8 };

static const char purpose[] =
    "design, analyse and verify the short codes of radio control channels";
static const char *const general[] = {
    "Without a command, cbw opens its full-screen interface.",
    "BOOK is a name in the catalogue, a file, - for standard input, run:N or run:N.RANK for what a "
    "search found, or A+B for two books sent one after the other.",
    "Results go to standard output; progress and notes go to standard error.",
    "Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 undecided in the time given, "
    "130 interrupted."};

static void append_entry(GString *out, int indent, const char *term, const char *meaning) {
    g_auto(GStrv) lines = cbw_text_wrap(meaning, WIDTH - (size_t)indent);
    for (size_t i = 0; lines[i]; i++)
        g_string_append_printf(out, "%-*s%s\n", indent, i ? "" : term, lines[i]);
}

static const char *meaning_of(CbwTask *task, const CbwOption *option) {
    g_autofree char *choices = option->choices ? g_strjoinv(", ", (char **)option->choices) : NULL;
    return choices ? cbw_pool_printf(task->pool, "%s: %s", option->help, choices) : option->help;
}

static const char *flag_of(CbwTask *task, const CbwOption *option) {
    return cbw_pool_printf(task->pool, "--%s %s", option->name, option->value ? option->value : "");
}

static void append_option(CbwTask *task, const CbwOption *option) {
    append_entry(task->text, FLAG_WIDTH, cbw_pool_printf(task->pool, "  %s", flag_of(task, option)),
                 meaning_of(task, option));
}

static void describe_program(CbwTask *task) {
    g_string_append_printf(task->text, "cbw: %s\n\nUsage: cbw [COMMAND] [OPTION]...\n\nCommands:\n",
                           purpose);
    for (size_t i = 0; task->host->commands[i]; i++)
        append_entry(task->text, 17,
                     cbw_pool_printf(task->pool, "  %s", task->host->commands[i]->name),
                     task->host->commands[i]->summary);
    for (size_t i = 0; i < G_N_ELEMENTS(general); i++)
        append_entry(g_string_append(task->text, i ? "" : "\n"), 0, "", general[i]);
    g_string_append(task->text, "\n'cbw COMMAND --help' shows a command's options and "
                                "examples.\n'cbw help TERM' explains a term such as phy, rlc, "
                                "guard or Pfa, or an option.\n'cbw help terms' lists the terms.\n");
}

static void describe_command(CbwTask *task, const CbwCommand *command) {
    g_auto(GStrv) options = cbw_command_options(command),
                  examples = g_strsplit(command->examples, "\n", -1);
    g_string_append_printf(task->text,
                           "%scbw %s: %s\n\nUsage: cbw %s %s%s[OPTION]...\n\nExamples:\n",
                           task->text->len ? "\n" : "", command->name, command->summary,
                           command->name, command->operands, *command->operands ? " " : "");
    for (size_t i = 0; examples[i]; i++)
        g_string_append_printf(task->text, "  cbw %s\n", examples[i]);
    const bool grouped = g_strv_length(options) > MOST_UNGROUPED;
    g_string_append(task->text, grouped ? "" : "\nOptions:\n");
    for (size_t subject = 0; cbw_option_subject_title(subject); subject++) {
        g_autoptr(GPtrArray) group = cbw_options_on_subject(subject, (const char *const *)options);
        if (grouped && group->len)
            g_string_append_printf(task->text, "\n%s:\n", cbw_option_subject_title(subject));
        for (guint i = 0; i < group->len; i++)
            append_option(task, group->pdata[i]);
    }
}

static void list_terms(CbwTask *task) {
    g_string_append(task->text, "Terms:\n");
    for (const CbwDefinition *term = cbw_glossary; term->name; term++)
        append_entry(task->text, TERM_WIDTH, cbw_pool_printf(task->pool, "  %s", term->name),
                     term->brief);
    g_string_append(task->text, "\n'cbw help TERM' says more.\n");
}

static void describe_term(CbwTask *task, const CbwDefinition *term) {
    append_entry(g_string_append(task->text, task->text->len ? "\n" : ""), 0, "",
                 cbw_pool_printf(task->pool, "%s: %s. %s", term->name, term->brief, term->more));
}

static void describe_option(CbwTask *task, const CbwOption *option) {
    g_autoptr(GString) takers = g_string_new(NULL);
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        if (cbw_command_accepts(*command, option->name, NULL))
            g_string_append_printf(takers, "%s%s", takers->len ? ", " : "An option of ",
                                   (*command)->name);
    append_entry(g_string_append(task->text, task->text->len ? "\n" : ""), 0, "",
                 g_string_append_c(takers, ':')->str);
    append_option(task, option);
}

static void fail_topic(CbwTask *task, const char *topic) {
    g_auto(GStrv) terms = cbw_glossary_names();
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, true);
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        g_ptr_array_add(names, (char *)(*command)->name);
    for (size_t i = 0; terms[i]; i++)
        g_ptr_array_add(names, terms[i]);
    for (size_t subject = 0; cbw_option_subject_title(subject); subject++) {
        g_autoptr(GPtrArray) group = cbw_options_on_subject(subject, NULL);
        for (guint i = 0; i < group->len; i++)
            if (!cbw_glossary_find(((const CbwOption *)group->pdata[i])->name))
                g_ptr_array_add(names, (char *)((const CbwOption *)group->pdata[i])->name);
    }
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
    if (cbw_glossary_find(topic))
        describe_term(task, cbw_glossary_find(topic));
    const CbwOption *option = cbw_option_find(g_strdelimit(topic, " _", '-') + strspn(topic, "-"));
    if (option && !cbw_command_find(task->host->commands, option->name, NULL))
        describe_option(task, option);
    if (!task->text->len)
        fail_topic(task, typed->str);
}

static void append_roff(GString *out, const char *request, const char *text) {
    g_autoptr(GString) escaped = g_string_new(text);
    g_string_replace(escaped, "-", "\\-", 0);
    g_string_append_printf(out, "%s\\&%s\n", request, escaped->str);
}

static void write_command(CbwTask *task, const CbwCommand *command) {
    GString *out = task->text;
    g_auto(GStrv) options = cbw_command_options(command),
                  examples = g_strsplit(command->examples, "\n", -1);
    append_roff(out, ".SS ",
                cbw_pool_printf(task->pool, "cbw %s %s", command->name, command->operands));
    append_roff(out, "",
                cbw_pool_printf(task->pool, "%c%s.", g_ascii_toupper(*command->summary),
                                command->summary + 1));
    for (size_t i = 0; examples[i]; i++)
        append_roff(out, i ? ".br\n" : ".IP\n", cbw_pool_printf(task->pool, "cbw %s", examples[i]));
    for (size_t subject = 0, shown = 0; cbw_option_subject_title(subject); subject++) {
        g_autoptr(GPtrArray) group = cbw_options_on_subject(subject, (const char *const *)options);
        g_autoptr(GString) line =
            g_string_append_c(g_string_new(cbw_option_subject_title(subject)), ':');
        for (guint i = 0; i < group->len; i++)
            g_string_append_printf(line, " --%s", ((const CbwOption *)group->pdata[i])->name);
        if (group->len)
            append_roff(out, shown++ ? ".br\n" : ".PP\n", line->str);
    }
}

static void write_options(CbwTask *task) {
    for (size_t subject = 0; cbw_option_subject_title(subject); subject++) {
        g_autoptr(GPtrArray) group = cbw_options_on_subject(subject, NULL);
        append_roff(task->text, ".SS ", cbw_option_subject_title(subject));
        for (guint i = 0; i < group->len; i++) {
            append_roff(task->text, ".TP\n.B ", flag_of(task, group->pdata[i]));
            append_roff(task->text, "", meaning_of(task, group->pdata[i]));
        }
    }
}

static void write_manual(CbwTask *task) {
    GString *out = task->text;
    g_string_append_printf(out,
                           ".TH CBW 1 \"\" \"cbw %s\" \"%s\"\n.nh\n.ad l\n.SH NAME\ncbw \\- "
                           "%s\n.SH SYNOPSIS\n.B cbw\n[COMMAND] [OPTION]...\n.SH DESCRIPTION\n",
                           PACKAGE_VERSION, PACKAGE_NAME, purpose);
    for (size_t i = 0; i < G_N_ELEMENTS(general); i++)
        append_roff(out, ".PP\n", general[i]);
    g_string_append(out, ".SH COMMANDS\n");
    for (const CbwCommand *const *command = task->host->commands; *command; command++)
        write_command(task, *command);
    g_string_append(out, ".SH OPTIONS\n");
    write_options(task);
    g_string_append(out, ".SH TERMS\n");
    for (const CbwDefinition *term = cbw_glossary; term->name; term++) {
        g_autofree char *explanation = cbw_term_explanation(term);
        append_roff(out, ".TP\n.B ", term->name);
        append_roff(out, "", explanation);
    }
    g_string_append(out, ".SH ENVIRONMENT\n.TP\n.B CBW_DB\nthe database, unless \\-\\-db is "
                         "given\n.TP\n.B NO_COLOR\nturns colour off\n");
}

static void write_completion(CbwTask *task) {
    GString *out = task->text;
    g_autoptr(GString) names = g_string_new(NULL), values = g_string_new(NULL),
                       flags = g_string_new(NULL);
    for (const CbwCommand *const *command = task->host->commands; *command; command++) {
        g_auto(GStrv) options = cbw_command_options(*command);
        g_autofree char *joined = g_strjoinv(" --", options);
        g_string_append_printf(names, " %.*s", (int)strcspn((*command)->name, " "),
                               (*command)->name);
        g_string_append_printf(flags, "        '%s '*) words='--%s' ;;\n", (*command)->name,
                               joined);
        for (size_t i = 0; options[i]; i++) {
            const CbwOption *option = cbw_option_find(options[i]);
            g_autofree char *choices =
                option->choices ? g_strjoinv(" ", (char **)option->choices) : NULL;
            if (choices && !strstr(values->str, cbw_pool_printf(task->pool, "--%s)", option->name)))
                g_string_append_printf(values, "    --%s) words='%s' ;;\n", option->name, choices);
        }
    }
    g_string_append_printf(
        out,
        "# shellcheck shell=bash\n_cbw() {\n    local word=${COMP_WORDS[COMP_CWORD]} words\n    "
        "case ${COMP_WORDS[COMP_CWORD - 1]} in\n%s"
        "    --format) words='text json csv' ;;\n    scch) words='encode decode simulate' ;;\n    "
        "runs) words='list rank show export resume remove' ;;\n"
        "    study | --study) words='3c rel7 ehich scch-part1 scch-part2' ;;\n    esac\n"
        "    if ((COMP_CWORD == 1)); then\n        words='%s --help --version'\n    elif [[ $word "
        "== -* ]]; then\n        case \"${COMP_WORDS[*]:1}\" in\n%s        esac\n"
        "    elif [[ ! $words ]]; then\n        words=$(\"$1\" list --pfa 1 --format csv "
        "2>/dev/null | sed "
        "-n '2,$s/^\\([[:alnum:]._-]*\\),.*/\\1/p')\n"
        "        compopt -o filenames 2>/dev/null\n        mapfile -t COMPREPLY < <(compgen -f -W "
        "\"$words\" -- \"$word\")\n        return\n    fi\n"
        "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\ncomplete -F _cbw "
        "cbw\n",
        values->str, names->str, flags->str);
}

static void help(CbwTask *task) {
    task->text = g_string_new(NULL);
    if (cbw_value(task, "version")) {
        g_string_append(task->text, "cbw " PACKAGE_VERSION "\n");
    } else if (cbw_value(task, "manual")) {
        write_manual(task);
    } else if (cbw_value(task, "completion")) {
        write_completion(task);
    } else if (!cbw_operand(task, 0)) {
        describe_program(task);
    } else {
        describe_topic(task);
    }
}

const CbwCommand cbw_command_help = {
    "help",
    "[COMMAND|TERM|OPTION]...",
    "this list, a command's options and examples, or what a term means",
    "manual completion version",
    "help search\nhelp rlc\nhelp terms",
    help};
