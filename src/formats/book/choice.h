/* From the tables of a file to the one that is read. */
#pragma once

#include "formats/roles/table.h"

/* Joins the pieces of tables, drops fragments, and returns the table that the reading names or the
 * only one. Else it fails with a list of the tables. */
CbwTable *cbw_choice_make(const CbwSource *source);
