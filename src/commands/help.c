/* Help, the manual page and the completion script, all from the tables of commands and options. */
#include "base/text.h"
#include "config.h"
#include "run/values.h"

enum { WIDTH = 80, FLAG_WIDTH = 26 };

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

static void describe_program(CbwTask *task) {
    g_string_append_printf(task->text, "cbw: %s\n\nUsage: cbw [COMMAND] [OPTION]...\n\nCommands:\n",
                           purpose);
    for (size_t i = 0; task->host->commands[i]; i++)
        append_entry(task->text, 17,
                     cbw_pool_printf(task->pool, "  %s", task->host->commands[i]->name),
                     task->host->commands[i]->summary);
    for (size_t i = 0; i < G_N_ELEMENTS(general); i++)
        append_entry(g_string_append(task->text, i ? "" : "\n"), 0, "", general[i]);
    g_string_append(task->text, "\n'cbw COMMAND --help' shows a command's options and examples.\n");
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
    g_string_append(task->text, "\nOptions:\n");
    for (size_t i = 0; options[i]; i++) {
        const CbwOption *option = cbw_option_find(options[i]);
        append_entry(task->text, FLAG_WIDTH,
                     cbw_pool_printf(task->pool, "  --%s %s", option->name,
                                     option->value ? option->value : ""),
                     meaning_of(task, option));
    }
}

static void append_roff(GString *out, const char *request, const char *text) {
    g_autoptr(GString) escaped = g_string_new(text);
    g_string_replace(escaped, "-", "\\-", 0);
    g_string_append_printf(out, "%s\\&%s\n", request, escaped->str);
}

static void write_manual(CbwTask *task) {
    GString *out = task->text;
    g_autoptr(GTree) used = g_tree_new((GCompareFunc)strcmp);
    g_string_append_printf(out,
                           ".TH CBW 1 \"\" \"cbw %s\" \"%s\"\n.nh\n.ad l\n.SH NAME\ncbw \\- "
                           "%s\n.SH SYNOPSIS\n.B cbw\n[COMMAND] [OPTION]...\n.SH DESCRIPTION\n",
                           PACKAGE_VERSION, PACKAGE_NAME, purpose);
    for (size_t i = 0; i < G_N_ELEMENTS(general); i++)
        append_roff(out, ".PP\n", general[i]);
    g_string_append(out, ".SH COMMANDS\n");
    for (const CbwCommand *const *command = task->host->commands; *command; command++) {
        g_auto(GStrv) options = cbw_command_options(*command),
                      examples = g_strsplit((*command)->examples, "\n", -1);
        g_autofree char *flags = g_strjoinv(" --", options);
        append_roff(
            out, ".SS ",
            cbw_pool_printf(task->pool, "cbw %s %s", (*command)->name, (*command)->operands));
        append_roff(out, "",
                    cbw_pool_printf(task->pool, "%c%s. Options: --%s",
                                    g_ascii_toupper(*(*command)->summary), (*command)->summary + 1,
                                    flags));
        for (size_t i = 0; examples[i]; i++)
            append_roff(out, i ? ".br\n" : ".IP\n",
                        cbw_pool_printf(task->pool, "cbw %s", examples[i]));
        for (size_t i = 0; options[i]; i++)
            g_tree_insert(used, (void *)cbw_option_find(options[i])->name, NULL);
    }
    g_string_append(out, ".SH OPTIONS\n");
    for (GTreeNode *node = g_tree_node_first(used); node; node = g_tree_node_next(node)) {
        const CbwOption *option = cbw_option_find(g_tree_node_key(node));
        append_roff(out, ".TP\n.B ",
                    cbw_pool_printf(task->pool, "--%s %s", option->name,
                                    option->value ? option->value : ""));
        append_roff(out, "", meaning_of(task, option));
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
    const char *topic = cbw_operand(task, 0);
    task->text = g_string_new(NULL);
    if (cbw_value(task, "version")) {
        g_string_append(task->text, "cbw " PACKAGE_VERSION "\n");
    } else if (cbw_value(task, "manual")) {
        write_manual(task);
    } else if (cbw_value(task, "completion")) {
        write_completion(task);
    } else if (!topic) {
        describe_program(task);
    } else {
        const char *name = g_str_equal(topic, "scch")
                               ? cbw_pool_printf(task->pool, "scch %s",
                                                 cbw_operand(task, 1) ? cbw_operand(task, 1) : "")
                               : topic;
        for (size_t i = 0; task->host->commands[i]; i++)
            if (g_str_has_suffix(name, " ") ? g_str_has_prefix(task->host->commands[i]->name, name)
                                            : g_str_equal(task->host->commands[i]->name, name))
                describe_command(task, task->host->commands[i]);
        if (!task->text->len)
            cbw_command_find(task->host->commands, name, &task->error);
    }
}

const CbwCommand cbw_command_help = {"help",
                                     "[COMMAND]...",
                                     "this list, or a command's options and examples",
                                     "manual completion version",
                                     "help search",
                                     help};
