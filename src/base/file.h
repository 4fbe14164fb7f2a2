/* Whole-file input and output. */
#pragma once

#include "base/error.h"

/* The bytes of a file, or of standard input for "-", up to the input limit. */
GString *cbw_file_read(const char *path, GError **error);

/* Fails early, before long work, where cbw_file_write could not succeed. */
bool cbw_file_check_writable(const char *path, GError **error);

/* Replaces a file whole or not at all, through any symbolic link and keeping its mode. */
bool cbw_file_write(const char *path, const GString *content, GError **error);

/* What follows the last dot of the file's name ("" for nothing), and what precedes it. */
const char *cbw_file_extension(const char *path);
char *cbw_file_stem(const char *path);
