/* A document as one medium shows it. */
#pragma once

#include "reports/document.h"

/* A pager is a screen that has keys in place of commands to type. */
typedef enum { CBW_FOR_PAPER, CBW_FOR_TERMINAL, CBW_FOR_PAGER } CbwMedium;

/* The blocks that the medium shows, with the terms of the field defined where they first appear. On
 * paper, tables and annexes are numbered. It belongs to the pool, and needs the document. */
const CbwDocument *cbw_edition_create(CbwPool *pool, const CbwDocument *document, CbwMedium medium);

/* A file of reports/templates/ by its stem. Some are formats for printf. */
const char *cbw_edition_template(const char *name);

/* Whether a block must share a page with the one that follows. */
bool cbw_edition_keeps_with_next(const CbwDocument *edition, size_t index);

/* Whether a table is too short to be worth breaking between pages. */
bool cbw_edition_keeps_whole(const CbwBlock *table);
