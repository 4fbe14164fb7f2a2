#include "run/values.h"
#include "store/catalogue.h"

static void remove_book(CbwTask *task) {
    if (!cbw_catalogue_remove(task->host->store, cbw_operand(task, 0), &task->error))
        return;
    cbw_document_put(task->document, "{ss}", "removed", cbw_operand(task, 0));
    cbw_document_title(task->document, "Removed %s", cbw_operand(task, 0));
}

const CbwCommand cbw_command_remove = {"remove", "NAME", "take a saved book out of the catalogue",
                                       .run = remove_book};
