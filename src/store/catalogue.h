/* The built-in books and the user's own, under one set of names. */
#pragma once

#include "store/built_in.h"
#include "store/store.h"

/* All books, the built-in ones first. If the database fails, those and the error are returned. A
 * saved book that cannot be read comes with no words, and its note says why. */
GPtrArray *cbw_catalogue_list(CbwStore *store, GError **error);

/* An unknown name fails with the nearest known one. */
CbwBook *cbw_catalogue_open(CbwStore *store, const char *name, GError **error);

/* Whether the name is reserved, or that of a saved book. */
bool cbw_catalogue_is_taken(CbwStore *store, const char *name);

/* These refuse to touch a built-in book, or to replace a saved one unless told to. */
bool cbw_catalogue_save(CbwStore *store, const CbwBook *book, bool replace, GError **error);
bool cbw_catalogue_remove(CbwStore *store, const char *name, GError **error);
bool cbw_catalogue_rename(CbwStore *store, const char *name, const char *new_name, GError **error);
