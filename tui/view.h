/* A view is a table of callbacks. Its own state is a struct that begins with a CbwView. */
#pragma once

#include "run/task.h"
#include "tui/cursor.h"

/* Declared once: the keys, the bottom rows and the help all come from these. */
typedef struct {
    const char *key;
    const char *label; /* NULL keeps it out of the bottom rows */
    const char *help;
    void (*run)(void *view);
    bool (*applies)(const void *view); /* NULL for always */
} CbwAction;

/* All but the first two may be NULL. */
typedef struct {
    const CbwAction *actions; /* ending with a NULL key */
    void (*draw)(void *view, CbwArea area);
    void (*shown)(void *view); /* it has come to the top */
    bool (*may_close)(void *view);
    void (*clear)(void *view);
} CbwViewKind;

typedef struct {
    const CbwViewKind *kind;
    char *title;
    CbwCursor *down, *across; /* what the arrows move, if anything */
    CbwResult result;         /* so far, of cbw_jobs_show; the view holds its pool */
    char *remarks;            /* that job's notes, error and plain text, or NULL */
} CbwView;

/* Takes a hold on the result's pool. All zero empties the view. */
static inline void cbw_view_hold(CbwView *view, CbwResult result) {
    cbw_pool_release(view->result.pool);
    view->result = result;
}
