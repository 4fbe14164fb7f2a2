#include "run/values.h"
#include "store/catalogue.h"

static void rename_book(CbwTask *task) {
    if (!cbw_catalogue_rename(task->host->store, cbw_operand(task, 0), cbw_operand(task, 1),
                              &task->error))
        return;
    cbw_document_put(task->document, "{ss}", "name", cbw_operand(task, 1));
    cbw_document_title(task->document, "Renamed %s to %s", cbw_operand(task, 0),
                       cbw_operand(task, 1));
}

const CbwCommand cbw_command_rename = {"rename", "NAME NEW-NAME", "rename a saved book",
                                       .run = rename_book};
