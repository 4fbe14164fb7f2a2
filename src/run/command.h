/* What a command is. The front ends, job files and stored runs all reach one through a request. */
#pragma once

#include "run/options.h"

typedef struct CbwTask CbwTask;

/* What its --output is for; a search's holds the book unless the name is that of a report. */
typedef enum { CBW_WRITES_REPORT, CBW_WRITES_BOOK, CBW_WRITES_EITHER } CbwOutputKind;

/* An option's range or choices and its default in one command, and its help if that differs too. */
typedef struct {
    CbwOptionId option;
    double least, most, usual;
    const char *unset, *help, *const *choices, *(*choice_at)(size_t position);
} CbwOwnOption;

#define CBW_OWN(...) ((const CbwOwnOption[]){__VA_ARGS__, {0}})

typedef struct {
    const char *name;
    const char *operands; /* as help shows them: [OPTIONAL], and REPEATED... */
    const char *summary;
    void (*run)(CbwTask *task);
    CbwOutputKind output;
    size_t most_operands;                  /* where one is repeated; 0 for no limit */
    const CbwOptionId *everyday, *further; /* its options; help shows the first first */
    const CbwOwnOption *own;
    const CbwOption *first_operand; /* where that has choices */
} CbwCommand;

/* In the order of the help, NULL-terminated. */
typedef const CbwCommand *const *CbwCommandTable;

const CbwCommand *cbw_command_find(CbwCommandTable commands, const char *name, GError **error);

/* The words that can follow `before` in a command's name, and then its first operand's choices. */
GStrv cbw_command_next_words(CbwCommandTable commands, const char *before);

bool cbw_command_takes(const CbwCommand *command, CbwOptionId option);
GStrv cbw_command_flags(const CbwCommand *command);

/* The option of this name. It fails, with a suggestion, unless the command takes it. */
CbwOptionId cbw_command_accepts(const CbwCommand *command, const char *name, GError **error);

/* An option as it is in this command, which may be NULL. */
CbwOption cbw_command_option(const CbwCommand *command, CbwOptionId option);
