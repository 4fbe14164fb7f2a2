/* Where the tables of a grid begin and end: at captions, at headers, and after some gaps. */
#pragma once

#include "formats/roles/table.h"

/* Adds the tables that have a word or a matrix row in each row. */
void cbw_regions_find(CbwGrid *grid);
