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

/* All but `draw` may be NULL. */
typedef struct {
    const CbwAction *actions[3]; /* lists that end with a NULL key; the first use of a key holds */
    void (*draw)(void *view, CbwArea area);
    void (*shown)(void *view); /* it has come to the top */
    bool (*may_close)(void *view);
    CbwRequest *(*request)(const void *view, const char *command); /* about its books */
    const char *(*reference)(const void *view); /* by which jobs find its current book */
    /* Terms of the glossary, parted by commas: those for its help, and those that it shows in an
     * area of this size, which are defined below it. */
    const char *terms;
    const char *(*legend)(const void *view, CbwArea area);
    const char *fixed_legend; /* in place of that call */
} CbwViewKind;

typedef struct {
    CbwPool *pool;         /* of the lines and their document */
    CbwDocument *document; /* these three are what the lines were made from */
    const char *preface;
    CbwArea area;
    GArray *lines;
    size_t widest;
} CbwPager;

typedef struct {
    const CbwViewKind *kind;
    CbwPool *pool; /* owns the view, its texts, and all else that lasts until it closes */
    const char *title;
    CbwPager pager;
    CbwCursor row, column;
    CbwCursor *down, *across; /* what the arrows move: at first `row` and `column` */
    const char *command;      /* the line of the request given to cbw_jobs_show, or NULL */
    CbwResult result;         /* so far, of that job; the view holds its pool */
    const char *remarks;      /* that job's notes, error and plain text, or NULL */
} CbwView;

/* Takes a hold on the result's pool. All zero empties the view. */
static inline void cbw_view_hold(CbwView *view, CbwResult result) {
    cbw_pool_release(view->result.pool);
    view->result = result;
}
