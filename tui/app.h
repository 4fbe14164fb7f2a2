/* The frame around the views. Each section keeps its own stack of them, so that a search can go on
 * in one while another is in use. There is one terminal, and so one app. */
#pragma once

#include "tui/view.h"

typedef enum { CBW_CATALOGUE, CBW_SEARCH, CBW_RUNS, CBW_STUDIES, CBW_SECTIONS } CbwSection;

/* Each of `sections` opens the view at the bottom of one. The `common` actions work in every view,
 * unless one of its own has the same key. */
void cbw_app_start(CbwStore *store, void (*const *sections)(void), const CbwAction *common);
void cbw_app_end(void);

/* For quick reads and writes on the screen's thread. */
CbwStore *cbw_app_store(void);

/* Puts a new, zeroed view of `size` bytes on top, and returns it. */
void *cbw_app_open(const CbwViewKind *kind, size_t size, const char *title);
CbwView *cbw_app_top(void);

/* Switches to a section, and returns the view at its bottom. */
void *cbw_app_visit(CbwSection section);

/* As actions: back closes the view, or else goes to the catalogue. */
bool cbw_app_is_nested(const void *view);
bool cbw_app_can_go_back(const void *view);
void cbw_app_go_back(void *view);

/* Closes the views above the bottom of this section, or of all. False if one would not close. */
bool cbw_app_unwind(bool everywhere);

/* For the status line, until the next key. */
void cbw_app_say(CbwLook look, const char *format, ...) G_GNUC_PRINTF(2, 3);
#define cbw_app_tell(...) cbw_app_say(CBW_LOOK_GOOD, __VA_ARGS__)

/* To pass to a call whose failure the status line is to show. */
GError **cbw_app_error(void);

void cbw_app_draw(void);
void cbw_app_act(CbwKey key);

/* The actions (CbwAction) that work now. The caller frees the array. */
GArray *cbw_app_keys(void);

/* Begins a frame, and returns its status line. A dialog lists the only keys that work in it. */
CbwArea cbw_app_begin_frame(const CbwAction *dialog_keys);
