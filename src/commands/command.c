#include "commands/command.h"

#include "base/error.h"
#include "base/text.h"

const CbwCommand *const cbw_commands[] = {&cbw_command_list,
                                          &cbw_command_show,
                                          &cbw_command_import,
                                          &cbw_command_export,
                                          &cbw_command_rename,
                                          &cbw_command_remove,
                                          &cbw_command_spectrum,
                                          &cbw_command_check,
                                          &cbw_command_bound,
                                          &cbw_command_equivalence,
                                          &cbw_command_sizes,
                                          &cbw_command_simulate,
                                          &cbw_command_compare,
                                          &cbw_command_search,
                                          &cbw_command_batch,
                                          &cbw_command_runs,
                                          &cbw_command_report,
                                          &cbw_command_study,
                                          &cbw_command_encode,
                                          &cbw_command_decode,
                                          &cbw_command_scch_encode,
                                          &cbw_command_scch_decode,
                                          &cbw_command_scch_simulate,
                                          &cbw_command_help,
                                          NULL};

const CbwCommand *cbw_command_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(cbw_commands)] = {NULL};
    for (size_t i = 0; cbw_commands[i]; i++) {
        if (g_str_equal(cbw_commands[i]->name, name))
            return cbw_commands[i];
        names[i] = cbw_commands[i]->name;
    }
    g_autofree char *suggestion = cbw_text_suggestion(name, names);
    cbw_fail(error, "no command '%s'%s", name,
             *suggestion ? suggestion : "; 'cbw help' lists them");
    return NULL;
}

GStrv cbw_command_options(const CbwCommand *command) {
    g_autofree char *all = g_strconcat(command->options, CBW_COMMON_OPTIONS, NULL);
    return g_regex_split_simple(" +", g_strstrip(all), 0, 0);
}
