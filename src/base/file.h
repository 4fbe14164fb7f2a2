/* Whole-file input, and the names of files. */
#pragma once

#include "base/error.h"

/* The bytes of a file, or of standard input for "-", up to the input limit. */
GString *cbw_file_read(const char *path, GError **error);

/* Fails with "PATH: cannot ACTION: " and the cause in errno. */
bool cbw_file_fail(GError **error, const char *path, const char *action);

/* The absolute path without symbolic links, of a file that need not exist. The caller frees it.
 * A name of an open descriptor, such as /dev/stdout, ends at /proc/PID/fd/N. */
char *cbw_file_resolve(const char *path);
bool cbw_file_is_descriptor(const char *resolved);

/* Whether both paths lead to one existing file. */
bool cbw_file_same(const char *path, const char *other);

/* What follows the last dot of the file's name ("" for nothing), and what precedes it. */
const char *cbw_file_extension(const char *path);
char *cbw_file_stem(const char *path);
