#include "tui/app.h"

#include "base/text.h"
#include "reports/glossary.h"
#include "tui/jobs.h"

enum { LEAST_WIDTH = 72, LEAST_HEIGHT = 18, ONE_KEY_ROW_WIDTH = 160, PROGRESS_WIDTH = 12 };

static const char *const tabs[CBW_SECTIONS] = {" 1 Catalogue ", " 2 Search ", " 3 Runs ",
                                               " 4 Studies "};

static struct {
    CbwStore *store;
    void (*const *sections)(void);
    const CbwAction *common;
    GPtrArray *stacks[CBW_SECTIONS];
    CbwSection section;
    char *message;
    CbwLook look;  /* of the message */
    GError *error; /* which the next frame makes the message */
    CbwArea tabs[CBW_SECTIONS], keys;
} app;

CbwView *cbw_app_top(void) {
    return app.stacks[app.section]->pdata[app.stacks[app.section]->len - 1];
}

CbwStore *cbw_app_store(void) {
    return app.store;
}

static void destroy_view(void *pointer) {
    CbwView *view = pointer;
    cbw_jobs_forget(view);
    cbw_pool_release(view->pager.pool);
    cbw_pool_release(view->result.pool);
    cbw_pool_release(view->pool);
}

void *cbw_app_open(const CbwViewKind *kind, size_t size, const char *title) {
    CbwPool *pool = cbw_pool_create();
    CbwView *view = cbw_pool_own(pool, g_malloc0(size), g_free);
    *view = (CbwView){kind, pool, cbw_pool_printf(pool, "%s", title), .down = &view->row,
                      .across = &view->column};
    g_ptr_array_add(app.stacks[app.section], view);
    return view;
}

static void notify_top(void) {
    if (cbw_app_top()->kind->shown)
        cbw_app_top()->kind->shown(cbw_app_top());
}

void *cbw_app_visit(CbwSection section) {
    app.section = section;
    if (!app.stacks[section]->len)
        app.sections[section]();
    notify_top();
    return app.stacks[section]->pdata[0];
}

static bool close_top(void) {
    if (cbw_app_top()->kind->may_close && !cbw_app_top()->kind->may_close(cbw_app_top()))
        return false;
    g_ptr_array_set_size(app.stacks[app.section], (int)app.stacks[app.section]->len - 1);
    return true;
}

bool cbw_app_is_nested(G_GNUC_UNUSED const void *view) {
    return app.stacks[app.section]->len > 1;
}

bool cbw_app_can_go_back(const void *view) {
    return cbw_app_is_nested(view) || app.section != CBW_CATALOGUE;
}

void cbw_app_go_back(void *view) {
    if (!cbw_app_is_nested(view))
        cbw_app_visit(CBW_CATALOGUE);
    else if (close_top())
        notify_top();
}

bool cbw_app_unwind(bool everywhere) {
    for (CbwSection section = 0; section < CBW_SECTIONS; section++)
        while ((everywhere || section == app.section) && app.stacks[section]->len > 1) {
            app.section = section;
            if (!close_top())
                return false;
        }
    return true;
}

void cbw_app_say(CbwLook look, const char *format, ...) {
    CBW_FORMATTED(text, format);
    g_free(app.message);
    app.message = g_strdelimit(g_steal_pointer(&text), "\n", ' ');
    app.look = look;
}

GError **cbw_app_error(void) {
    g_clear_error(&app.error);
    return &app.error;
}

GArray *cbw_app_keys(void) {
    const CbwAction *const *own = cbw_app_top()->kind->actions, *const lists[] = {own[0], own[1],
                                                                                  own[2],
                                                                                  app.common};
    GArray *live = g_array_new(true, true, sizeof(CbwAction));
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        for (const CbwAction *action = lists[i]; action && action->key; action++)
            if ((!action->applies || action->applies(cbw_app_top())) &&
                g_hash_table_add(taken, (char *)action->key))
                g_array_append_val(live, *action);
    return live;
}

static int width_of(const CbwAction *action) {
    return action->label ? (int)(strlen(action->key) + 1 + strlen(action->label)) : 0;
}

/* Where an action goes in rows of this width, after the one at `before`. */
static CbwArea place_after(CbwArea before, const CbwAction *action, int width) {
    const int column = before.left + before.width + (before.width > 0);
    return !action->label                       ? before
           : column + width_of(action) <= width ? (CbwArea){before.top, column, 1, width_of(action)}
                                                : (CbwArea){before.top + 1, 0, 1, width_of(action)};
}

static int rows_for(const CbwAction *actions, int width) {
    CbwArea place = {0};
    for (const CbwAction *action = actions; action->key; action++)
        place = place_after(place, action, width);
    return MAX(place.top + 1, width < ONE_KEY_ROW_WIDTH ? 2 : 1);
}

/* Draws the labelled actions. A click on one becomes its key. */
static CbwKey draw_keys(const CbwAction *actions, CbwKey key) {
    CbwArea place = {app.keys.top};
    for (const CbwAction *action = actions; action->key; action++) {
        place = place_after(place, action, app.keys.width);
        if (!action->label)
            continue;
        cbw_put(place, 0, cbw_put(place, 0, 0, CBW_LOOK_STRONG, "%s ", action->key), CBW_LOOK_BAR,
                "%s", action->label);
        if (cbw_key_clicks(key, place))
            g_strlcpy(key.name, action->key, sizeof key.name);
    }
    return key;
}

static void draw_title(CbwArea area) {
    int column = 0;
    for (CbwSection section = 0; section < CBW_SECTIONS; section++) {
        app.tabs[section] = (CbwArea){area.top, column, 1, (int)strlen(tabs[section])};
        column = cbw_put(area, 0, column, section == app.section ? CBW_LOOK_STRONG : CBW_LOOK_BAR,
                         "%s", tabs[section]);
    }
    column = cbw_put(area, 0, column, CBW_LOOK_BAR, "│ ");
    cbw_put_field(area, 0, column, area.width - column, CBW_LOOK_BAR, cbw_app_top()->title);
}

static void draw_status(CbwArea area) {
    double fraction = 0;
    g_autofree char *progress = cbw_jobs_progress(cbw_app_top(), &fraction);
    if (app.message) {
        cbw_put_upwards(&area, app.look, "%s%s", app.look == CBW_LOOK_BAD ? "Error: " : "",
                        app.message);
    } else if (progress) {
        for (int column = 0; column < PROGRESS_WIDTH; column++)
            cbw_put(area, 0, column, CBW_LOOK_SERIES, "%s",
                    column < fraction * PROGRESS_WIDTH ? "█" : "─");
        cbw_put(area, 0, PROGRESS_WIDTH, CBW_LOOK_USUAL, " %3.0f %% %s", 100 * fraction, progress);
    }
}

/* The legend has the status line too, unless that shows progress, and gives way to what is said
 * there. Returns the status line. */
static CbwArea draw_legend(CbwArea *area, bool hidden) {
    CbwView *view = cbw_app_top();
    const CbwArea status = {area->top + area->height - 1, area->left, 1, area->width};
    const char *terms =
        view->kind->legend ? view->kind->legend(view, *area) : view->kind->fixed_legend;
    g_autofree char *text = cbw_glossary_legend(terms ? terms : "");
    const int height = cbw_lines_height(text, area->width);
    cbw_area_bottom(area, !height || cbw_jobs_have_run(NULL));
    CbwArea rows = cbw_area_bottom(area, height);
    if (height && !hidden)
        cbw_put_lines(&rows, CBW_LOOK_FAINT, "%s", text);
    return status;
}

CbwArea cbw_app_begin_frame(const CbwAction *dialog_keys) {
    g_autoptr(GError) error = g_steal_pointer(&app.error);
    if (error)
        cbw_app_say(CBW_LOOK_BAD, "%s", error->message);
    CbwArea area = cbw_screen_begin();
    if (area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT) {
        const CbwArea status = cbw_area_bottom(&area, area.height > 2);
        cbw_put_lines(&area, CBW_LOOK_USUAL, "The window is too small: cbw needs %d x %d.",
                      LEAST_WIDTH, LEAST_HEIGHT);
        return status;
    }
    draw_title(cbw_area_top(&area, 1));
    g_autoptr(GArray) before = cbw_app_keys();
    app.keys = cbw_area_bottom(&area, rows_for((const CbwAction *)before->data, area.width));
    const CbwArea status = draw_legend(&area, dialog_keys || app.message);
    cbw_app_top()->kind->draw(cbw_app_top(), area);
    g_autoptr(GArray) live = cbw_app_keys(); /* drawing settles the cursor, and so the keys */
    if (rows_for((const CbwAction *)live->data, area.width) > app.keys.height)
        cbw_terminal_wake();
    draw_keys(dialog_keys ? dialog_keys : (const CbwAction *)live->data, (CbwKey){""});
    return status;
}

void cbw_app_draw(void) {
    draw_status(cbw_app_begin_frame(NULL));
    cbw_screen_end();
}

void cbw_app_act(CbwKey key) {
    g_clear_pointer(&app.message, g_free);
    for (CbwSection section = 0; section < CBW_SECTIONS; section++)
        if (cbw_key_clicks(key, app.tabs[section]) || key.name[0] == tabs[section][1]) {
            cbw_app_visit(section);
            return;
        }
    g_autoptr(GArray) live = cbw_app_keys();
    const CbwAction *action = (const CbwAction *)live->data;
    if (cbw_key_is(key, "Click"))
        key = draw_keys(action, key);
    while (action->key && !cbw_key_is(key, action->key))
        action++;
    if (action->run)
        action->run(cbw_app_top());
    else
        cbw_cursor_move(cbw_app_top()->down, cbw_app_top()->across, key);
}

void cbw_app_start(CbwStore *store, void (*const *sections)(void), const CbwAction *common) {
    app.sections = sections;
    app.common = common;
    cbw_jobs_open(store, cbw_app_say);
    app.store = store;
    for (size_t section = 0; section < CBW_SECTIONS; section++)
        app.stacks[section] = g_ptr_array_new_with_free_func(destroy_view);
    cbw_app_visit(CBW_CATALOGUE);
}

void cbw_app_end(void) {
    for (size_t section = 0; section < CBW_SECTIONS; section++)
        g_ptr_array_unref(app.stacks[section]);
    cbw_jobs_close();
    g_free(app.message);
}
