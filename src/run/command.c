#include "run/command.h"

#include "run/synonyms.h"
#include "store/built_in.h"

const CbwCommand *cbw_command_find(CbwCommandTable commands, const char *name, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, true);
    for (; *commands; commands++) {
        if (g_str_equal((*commands)->name, name))
            return *commands;
        g_ptr_array_add(names, (char *)(*commands)->name);
    }
    g_autoptr(CbwBook) book = cbw_built_in_open(name);
    g_autofree char *suggestion = book ? g_strdup_printf("; did you mean 'show %s'?", name)
                                       : cbw_suggestion(name, (const char *const *)names->pdata);
    cbw_fail(error, "no command '%s'%s", name,
             *suggestion ? suggestion : "; 'cbw help' lists them");
    return NULL;
}

GStrv cbw_command_next_words(CbwCommandTable commands, const char *before) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_autofree char *lead = g_strconcat(before, *before ? " " : "", NULL);
    for (const char *previous = ""; *commands; previous = (*commands++)->name) {
        const CbwCommand *command = *commands;
        if (command->first_operand && g_str_equal(command->name, before))
            return cbw_option_choices(command->first_operand);
        if (!g_str_has_prefix(command->name, lead))
            continue;
        const size_t end = strlen(lead) + strcspn(command->name + strlen(lead), " ");
        g_autofree char *word = g_strndup(command->name + strlen(lead), end - strlen(lead));
        if (strncmp(previous, command->name, end + 1) != 0)
            g_strv_builder_add(words, word);
    }
    return g_strv_builder_end(words);
}

bool cbw_command_takes(const CbwCommand *command, CbwOptionId option) {
    return cbw_options_contain(command->everyday, option) ||
           cbw_options_contain(command->further, option) ||
           cbw_options_contain(CBW_OPTS(CBW_OPTS_COMMON), option);
}

GStrv cbw_command_flags(const CbwCommand *command) {
    GPtrArray *flags = g_ptr_array_new_null_terminated(1, NULL, true);
    for (CbwOptionId option = 1; option < CBW_OPTION_COUNT; option++)
        if (cbw_command_takes(command, option))
            g_ptr_array_add(flags, g_strconcat("--", cbw_options[option].name, NULL));
    return (GStrv)g_ptr_array_free(flags, false);
}

CbwOptionId cbw_command_accepts(const CbwCommand *command, const char *name, GError **error) {
    const CbwOptionId option = cbw_option_named(name);
    if (cbw_command_takes(command, option))
        return option;
    g_auto(GStrv) flags = cbw_command_flags(command);
    g_autofree char *flag = g_strconcat("--", name, NULL);
    /* Another command's option is no slip of the hand. */
    g_autofree char *suggestion =
        (option ? cbw_synonym_suggestion : cbw_suggestion)(flag, (const char *const *)flags);
    g_autofree char *pointer = g_strdup_printf("; see 'cbw help %s'", command->name);
    return cbw_fail(error, "%s takes no option %s%s", command->name, flag,
                    suggestion && *suggestion ? suggestion : pointer);
}

CbwOption cbw_command_option(const CbwCommand *command, CbwOptionId option) {
    CbwOption form = cbw_options[option];
    for (const CbwOwnOption *own = command ? command->own : NULL; own && own->option; own++) {
        if (own->option != option)
            continue;
        form.least = own->least;
        form.most = own->most;
        form.usual = own->usual;
        form.unset = own->unset;
        form.help = own->help ? own->help : form.help;
        form.choices = own->choices;
        form.choice_at = own->choice_at;
    }
    return form;
}
