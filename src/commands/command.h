/* The commands. The command line, the TUI, job files and studies all run them through requests. */
#pragma once

#include "commands/option.h"

#include <stdbool.h>

typedef struct CbwTask CbwTask;

typedef struct {
    const char *name;
    const char *operands; /* for help */
    size_t least_operands, most_operands;
    const char *summary;
    const char *options;
    const char *examples; /* one per line, without the program's name */
    void (*run)(CbwTask *task);
} CbwCommand;

/* In the order of the help, NULL-terminated. */
extern const CbwCommand *const cbw_commands[];

const CbwCommand *cbw_command_find(const char *name, GError **error);

/* The names of a command's options, the common ones last. */
GStrv cbw_command_options(const CbwCommand *command);

extern const CbwCommand cbw_command_list, cbw_command_show, cbw_command_import, cbw_command_export,
    cbw_command_rename, cbw_command_remove, cbw_command_spectrum, cbw_command_check,
    cbw_command_bound, cbw_command_equivalence, cbw_command_sizes, cbw_command_simulate,
    cbw_command_compare, cbw_command_search, cbw_command_batch, cbw_command_runs,
    cbw_command_report, cbw_command_study, cbw_command_encode, cbw_command_decode,
    cbw_command_scch_encode, cbw_command_scch_decode, cbw_command_scch_simulate, cbw_command_help;
