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

GStrv cbw_command_options(const CbwCommand *command) {
    g_autofree char *all = g_strconcat(command->options, CBW_COMMON_OPTIONS, NULL);
    return g_regex_split_simple(" +", g_strstrip(all), 0, 0);
}

bool cbw_command_accepts(const CbwCommand *command, const char *option, GError **error) {
    g_auto(GStrv) names = cbw_command_options(command);
    if (g_strv_contains((const char *const *)names, option))
        return true;
    for (size_t i = 0; names[i]; i++) {
        g_autofree char *bare = names[i];
        names[i] = g_strconcat("--", bare, NULL);
    }
    g_autofree char *flag = g_strconcat("--", option, NULL);
    /* Another command's option is no slip of the hand. */
    g_autofree char *suggestion =
        (cbw_option_find(option) ? cbw_synonym_suggestion
                                 : cbw_suggestion)(flag, (const char *const *)names);
    return suggestion && *suggestion
               ? cbw_fail(error, "%s takes no option %s%s", command->name, flag, suggestion)
               : cbw_fail(error, "%s takes no option %s; see 'cbw help %s'", command->name, flag,
                          command->name);
}
