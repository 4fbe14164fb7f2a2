#include "tui/app.h"

#include "tui/jobs.h"

enum { LEAST_WIDTH = 72, LEAST_HEIGHT = 18, ONE_KEY_ROW_WIDTH = 160, PROGRESS_WIDTH = 12 };

static const char *const tabs[CBW_SECTIONS] = {" 1 Catalogue ", " 2 Search ", " 3 Runs ",
                                               " 4 Studies "};

CbwViews cbw_open;

static struct {
    CbwStore *store;
    const CbwAction *common;
    GPtrArray *stacks[CBW_SECTIONS];
    CbwSection section;
    char *message;
    CbwLook look; /* of the message */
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
        cbw_open.sections[section]();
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
    va_list arguments;
    va_start(arguments, format);
    g_free(app.message);
    app.message = g_strdelimit(g_strdup_vprintf(format, arguments), "\n", ' ');
    app.look = look;
    va_end(arguments);
}

GArray *cbw_app_keys(void) {
    const CbwAction *const lists[] = {cbw_app_top()->kind->actions, app.common};
    GArray *live = g_array_new(true, true, sizeof(CbwAction));
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        for (const CbwAction *action = lists[i]; action && action->key; action++)
            if ((!action->applies || action->applies(cbw_app_top())) &&
                g_hash_table_add(taken, (char *)action->key))
                g_array_append_val(live, *action);
    return live;
}

/* Draws the labelled actions. A click on one becomes its key. */
static CbwKey draw_keys(const CbwAction *actions, CbwKey key) {
    int row = 0, column = 0;
    for (const CbwAction *action = actions; action->key; action++) {
        if (!action->label)
            continue;
        const int width = (int)(strlen(action->key) + 1 + strlen(action->label));
        if (column + width > app.keys.width) {
            row++;
            column = 0;
        }
        const int end = cbw_put(app.keys, row, column, CBW_LOOK_STRONG, "%s ", action->key);
        cbw_put(app.keys, row, end, CBW_LOOK_BAR, "%s", action->label);
        if (cbw_key_clicks(key, (CbwArea){app.keys.top + row, column, 1, width}))
            g_strlcpy(key.name, action->key, sizeof key.name);
        column += width + 1;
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
        /* A long message grows upwards, over the view. */
        const int extra = MIN(3, (int)g_utf8_strlen(app.message, -1) / (area.width - 8));
        area = (CbwArea){area.top - extra, area.left, 1 + extra, area.width};
        for (int row = 0; row < area.height; row++)
            cbw_put_field(area, row, 0, area.width, CBW_LOOK_USUAL, "");
        cbw_put_lines(&area, app.look, "%s%s", app.look == CBW_LOOK_BAD ? "Error: " : "",
                      app.message);
    } else if (progress) {
        for (int column = 0; column < PROGRESS_WIDTH; column++)
            cbw_put(area, 0, column, CBW_LOOK_SERIES, "%s",
                    column < fraction * PROGRESS_WIDTH ? "█" : "─");
        cbw_put(area, 0, PROGRESS_WIDTH, CBW_LOOK_USUAL, " %3.0f %% %s", 100 * fraction, progress);
    }
}

CbwArea cbw_app_begin_frame(const CbwAction *dialog_keys) {
    CbwArea area = cbw_screen_begin();
    if (area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT) {
        const CbwArea status = cbw_area_bottom(&area, area.height > 2);
        cbw_put_lines(&area, CBW_LOOK_USUAL, "The window is too small: cbw needs %d x %d.",
                      LEAST_WIDTH, LEAST_HEIGHT);
        return status;
    }
    draw_title(cbw_area_top(&area, 1));
    app.keys = cbw_area_bottom(&area, area.width < ONE_KEY_ROW_WIDTH ? 2 : 1);
    const CbwArea status = cbw_area_bottom(&area, 1);
    cbw_app_top()->kind->draw(cbw_app_top(), area);
    g_autoptr(GArray) live = cbw_app_keys();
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

void cbw_app_start(CbwStore *store, const CbwViews *views, const CbwAction *common) {
    cbw_open = *views;
    app.common = common;
    cbw_jobs_open(cbw_store_path(store), cbw_app_say);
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
