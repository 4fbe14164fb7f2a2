/* The frame around the views. Each section keeps its own stack of them, so that a search can go on
 * in one while another is in use. There is one terminal, and so one app. */
#pragma once

#include "store/store.h"
#include "tui/view.h"

typedef enum { CBW_CATALOGUE, CBW_SEARCH, CBW_RUNS, CBW_STUDIES, CBW_SECTIONS } CbwSection;

/* For quick reads and writes on the screen's thread. */
CbwStore *cbw_app_store(void);

/* Puts a new, zeroed view of `size` bytes on top, and returns it. */
void *cbw_app_open(const CbwViewKind *kind, size_t size, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Switches to a section, and returns the view at its bottom. */
void *cbw_app_visit(CbwSection section);

/* Closes all views of this section but that one. False if one of them would not close. */
bool cbw_app_unwind(void);

/* For the status line, until the next key. */
void cbw_app_tell(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cbw_app_complain(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* For a dialog: begins a frame in which only the keys listed work, and returns its status line. */
CbwArea cbw_app_draw_behind(const CbwAction *keys);
