#include "commands/table.h"

#define COMMANDS(X)                                                                                \
    X(list), X(show), X(import), X(export), X(rename), X(remove), X(spectrum), X(check), X(bound), \
        X(equivalence), X(sizes), X(simulate), X(compare), X(search), X(batch), X(runs),           \
        X(report), X(study), X(encode), X(decode), X(scch_encode), X(scch_decode),                 \
        X(scch_simulate), X(help)
#define NAME(command) cbw_command_##command
#define ADDRESS(command) &NAME(command)

extern const CbwCommand COMMANDS(NAME);
const CbwCommand *const cbw_commands[] = {COMMANDS(ADDRESS), NULL};
