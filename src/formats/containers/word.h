/* A Word document as it displays with every tracked change accepted. Lines count the rows of all
 * its tables, or the lines of its running text. */
#pragma once

#include "formats/containers/package.h"

/* Adds a grid for each table of the part, whose root is the current element, and then those of its
 * running text. */
void cbw_word_read(CbwSource *source, CbwXml *xml);
