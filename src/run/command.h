/* What a command is. The front ends, job files and stored runs all reach one through a request. */
#pragma once

#include "base/error.h"
#include "run/option.h"

typedef struct CbwTask CbwTask;

/* What its --output is for; a search's holds the book unless the name is that of a report. */
typedef enum { CBW_WRITES_REPORT, CBW_WRITES_BOOK, CBW_WRITES_EITHER } CbwOutputKind;

typedef struct {
    const char *name;
    const char *operands; /* as help shows them: [OPTIONAL], and REPEATED... */
    const char *summary;
    const char *options;
    const char *examples; /* one per line, without the program's name */
    void (*run)(CbwTask *task);
    CbwOutputKind output;
    size_t most_operands; /* where one is repeated; 0 for no limit */
} CbwCommand;

/* In the order of the help, NULL-terminated. */
typedef const CbwCommand *const *CbwCommandTable;

const CbwCommand *cbw_command_find(CbwCommandTable commands, const char *name, GError **error);

/* The names of a command's options, the common ones last. */
GStrv cbw_command_options(const CbwCommand *command);

/* Fails, with a suggestion, unless the command takes this option. */
bool cbw_command_accepts(const CbwCommand *command, const char *option, GError **error);
