#include "tui/app.h"

#include "tui/jobs.h"

enum { LEAST_WIDTH = 72, LEAST_HEIGHT = 18, ONE_KEY_ROW_WIDTH = 160, PROGRESS_WIDTH = 12 };

static const char *const tabs[CBW_SECTIONS] = {" 1 Catalogue ", " 2 Search ", " 3 Runs ",
                                               " 4 Studies "};

CbwViews cbw_open;

static struct {
    CbwStore *store;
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
    if (view->kind->clear)
        view->kind->clear(view);
    cbw_pool_release(view->result.pool);
    g_free(view->remarks);
    g_free(view->title);
    g_free(view);
}

void *cbw_app_open(const CbwViewKind *kind, size_t size, const char *format, ...) {
    CbwView *view = g_malloc0(size);
    va_list arguments;
    va_start(arguments, format);
    *view = (CbwView){kind, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_ptr_array_add(app.stacks[app.section], view);
    return view;
}

static void announce_top(void) {
    if (cbw_app_top()->kind->shown)
        cbw_app_top()->kind->shown(cbw_app_top());
}

void *cbw_app_visit(CbwSection section) {
    app.section = section;
    if (!app.stacks[section]->len)
        cbw_open.sections[section]();
    announce_top();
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
        announce_top();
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

static CbwArea draw_frame(CbwKeyMap keys) {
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
    cbw_keys_draw(keys, app.keys, (CbwKey){""});
    return status;
}

CbwArea cbw_app_draw_behind(const CbwAction *keys) {
    return draw_frame((CbwKeyMap){{keys}});
}

void cbw_app_draw(CbwKeyMap keys) {
    draw_status(draw_frame(keys));
    cbw_screen_end();
}

void cbw_app_act(CbwKeyMap keys, CbwKey key) {
    const bool click = cbw_key_is(key, "Click");
    g_clear_pointer(&app.message, g_free);
    for (CbwSection section = 0; section < CBW_SECTIONS; section++)
        if (click ? cbw_area_holds(app.tabs[section], key.row, key.column)
                  : key.name[0] == tabs[section][1]) {
            cbw_app_visit(section);
            return;
        }
    const CbwAction *action = click ? cbw_keys_draw(keys, app.keys, key) : cbw_keys_find(keys, key);
    if (action)
        action->run(cbw_app_top());
    else
        cbw_cursor_move(cbw_app_top()->down, cbw_app_top()->across, key);
}

void cbw_app_start(CbwStore *store, CbwViews views) {
    cbw_open = views;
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
