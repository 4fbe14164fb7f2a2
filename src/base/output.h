/* The one place that writes the user's files. It goes by what a file is, not by how its path is
 * spelled: a database is refused, and whatever else is replaced is kept as a backup. */
#pragma once

#include "base/error.h"

typedef struct {
    const char *path;
    const GString *content;
    const GString *partial; /* or NULL: an unfinished form of it, which needs no backup */
    bool disposable;        /* nor will this file, for as long as nobody edits it */
} CbwOutput;

/* Fails early, before long work, where cbw_output_write could not succeed. `database` is the one in
 * use, which need not exist yet. */
bool cbw_output_check(const char *path, const char *database, GError **error);

/* Replaces a file whole or not at all, through any symbolic link and keeping its permissions. The
 * old one becomes PATH.bak, and the one that was there PATH.bak.N. `backup` is then set, and the
 * caller frees it. A pipe, a device or an open descriptor is written to as it stands. */
bool cbw_output_write(const CbwOutput *output, const char *database, char **backup, GError **error);
