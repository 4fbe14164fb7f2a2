/* The labels of a table's words, completed from its sections and the order of its rows. */
#pragma once

#include "formats/roles/table.h"

/* A label for each row: feedback if all are feedback, else as written, or else the row's number.
 * The caller unrefs the array, which owns them. What is in doubt goes to the table's findings. */
GPtrArray *cbw_labels_of(CbwTable *table);
