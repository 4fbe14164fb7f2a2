#include "tui/app.h"

#include "tui/dialog.h"
#include "tui/jobs.h"
#include "tui/keys.h"
#include "tui/tui.h"
#include "tui/views.h"

enum { LEAST_WIDTH = 72, LEAST_HEIGHT = 18, ONE_KEY_ROW_WIDTH = 160, PROGRESS_WIDTH = 12 };

static const struct {
    const char *tab;
    void (*open)(void);
} sections[CBW_SECTIONS] = {{" 1 Catalogue ", cbw_view_catalogue},
                            {" 2 Search ", cbw_view_form},
                            {" 3 Runs ", cbw_view_runs},
                            {" 4 Studies ", cbw_view_studies}};

static struct {
    CbwStore *store;
    GPtrArray *stacks[CBW_SECTIONS];
    CbwSection section;
    char *message;
    bool complaint, quitting;
    CbwArea tabs[CBW_SECTIONS], keys;
} app;

static CbwView *top(void) {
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
    json_decref(view->document);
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
    if (top()->kind->shown)
        top()->kind->shown(top());
}

void *cbw_app_visit(CbwSection section) {
    app.section = section;
    if (!app.stacks[section]->len)
        sections[section].open();
    announce_top();
    return app.stacks[section]->pdata[0];
}

static bool close_top(void) {
    if (top()->kind->may_close && !top()->kind->may_close(top()))
        return false;
    g_ptr_array_set_size(app.stacks[app.section], (int)app.stacks[app.section]->len - 1);
    return true;
}

bool cbw_app_unwind(void) {
    while (app.stacks[app.section]->len > 1)
        if (!close_top())
            return false;
    return true;
}

G_GNUC_PRINTF(2, 0) static void say(bool complaint, const char *format, va_list arguments) {
    g_free(app.message);
    app.message = g_strdelimit(g_strdup_vprintf(format, arguments), "\n", ' ');
    app.complaint = complaint;
}

void cbw_app_tell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(false, format, arguments);
    va_end(arguments);
}

void cbw_app_complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(true, format, arguments);
    va_end(arguments);
}

static bool has_run(const void *view) {
    return cbw_jobs_have_run(view);
}

static bool can_go_back(G_GNUC_UNUSED const void *view) {
    return app.stacks[app.section]->len > 1 || app.section != CBW_CATALOGUE;
}

static bool is_nested(G_GNUC_UNUSED const void *view) {
    return app.stacks[app.section]->len > 1;
}

static void stop(void *view) {
    cbw_jobs_stop(view);
}

static void go_back(void *view) {
    if (!is_nested(view))
        cbw_app_visit(CBW_CATALOGUE);
    else if (close_top())
        announce_top();
}

static void quit(G_GNUC_UNUSED void *view) {
    if (cbw_jobs_have_run(NULL) && !cbw_confirm("A run is going on. Stop it and quit?"))
        return;
    cbw_jobs_stop(NULL);
    for (CbwSection section = 0; section < CBW_SECTIONS; section++) {
        app.section = app.stacks[section]->len > 1 ? section : app.section;
        if (!cbw_app_unwind())
            return;
    }
    app.quitting = true;
}

static void interrupt(void *view) {
    if (cbw_jobs_have_run(NULL))
        cbw_jobs_stop(NULL);
    else
        quit(view);
}

static void toggle_mouse(G_GNUC_UNUSED void *view) {
    cbw_app_tell("The mouse is %s.", cbw_terminal_toggle_mouse() ? "on" : "off");
}

static void run_command(G_GNUC_UNUSED void *view) {
    g_autofree char *line = cbw_ask("cbw", "");
    if (line)
        cbw_view_command("%s", line);
}

static void show_help(void *view);

static const CbwAction common[] = {
    {"?", "help", "this help (also F1)", show_help},
    {"F1", NULL, NULL, show_help},
    {"Esc", "stop", "stop the run, and keep what it has so far", stop, has_run},
    {"Esc", NULL, "go back", go_back, can_go_back},
    {"q", "back", "close this view", go_back, is_nested},
    {"q", "quit", "quit", quit},
    {"Q", NULL, "quit from any view", quit},
    {"Ctrl-C", NULL, "stop all runs, or else quit", interrupt},
    {"1-4", NULL, "the catalogue, the search, the runs, the studies; runs go on meanwhile"},
    {":", NULL, "run any command of the command line; 'help' lists them", run_command},
    {"M", NULL, "turn the mouse on or off", toggle_mouse},
    {0}};

static CbwKeyMap live_keys(void) {
    return (CbwKeyMap){{top()->kind->actions, common}, top()};
}

static void show_help(G_GNUC_UNUSED void *view) {
    g_autoptr(json_t) help = cbw_keys_help(live_keys());
    cbw_view_document("Help", help);
}

static void draw_title(CbwArea area) {
    int column = 0;
    for (CbwSection section = 0; section < CBW_SECTIONS; section++) {
        app.tabs[section] = (CbwArea){area.top, column, 1, (int)strlen(sections[section].tab)};
        column = cbw_put(area, 0, column, section == app.section ? CBW_LOOK_STRONG : CBW_LOOK_BAR,
                         "%s", sections[section].tab);
    }
    column = cbw_put(area, 0, column, CBW_LOOK_BAR, "│ ");
    cbw_put_field(area, 0, column, area.width - column, CBW_LOOK_BAR, top()->title);
}

static void draw_status(CbwArea area) {
    double fraction = 0;
    g_autofree char *progress = cbw_jobs_progress(top(), &fraction);
    if (app.message) {
        /* A long message grows upwards, over the view. */
        const int extra = MIN(3, (int)g_utf8_strlen(app.message, -1) / (area.width - 8));
        area = (CbwArea){area.top - extra, area.left, 1 + extra, area.width};
        for (int row = 0; row < area.height; row++)
            cbw_put_field(area, row, 0, area.width, CBW_LOOK_USUAL, "");
        cbw_put_lines(&area, app.complaint ? CBW_LOOK_BAD : CBW_LOOK_GOOD, "%s%s",
                      app.complaint ? "Error: " : "", app.message);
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
    top()->kind->draw(top(), area);
    cbw_keys_draw(keys, app.keys, (CbwKey){""});
    return status;
}

CbwArea cbw_app_draw_behind(const CbwAction *keys) {
    return draw_frame((CbwKeyMap){{keys}});
}

static void act(CbwKey key) {
    const bool click = cbw_key_is(key, "Click");
    g_clear_pointer(&app.message, g_free);
    for (CbwSection section = 0; section < CBW_SECTIONS; section++)
        if (click ? cbw_area_holds(app.tabs[section], key.row, key.column)
                  : key.name[0] == sections[section].tab[1]) {
            cbw_app_visit(section);
            return;
        }
    const CbwAction *action =
        click ? cbw_keys_draw(live_keys(), app.keys, key) : cbw_keys_find(live_keys(), key);
    if (action)
        action->run(top());
    else
        cbw_cursor_move(top()->down, top()->across, key);
}

CbwExit cbw_tui_run(CbwStore *store, GError **error) {
    if (!cbw_terminal_open(error))
        return CBW_EXIT_BAD_INPUT;
    cbw_screen_start();
    cbw_jobs_open(cbw_store_path(store));
    app.store = store;
    for (size_t section = 0; section < CBW_SECTIONS; section++)
        app.stacks[section] = g_ptr_array_new_with_free_func(destroy_view);
    cbw_app_visit(CBW_CATALOGUE);
    while (!app.quitting && !cbw_terminal_is_ending()) {
        cbw_jobs_deliver();
        draw_status(draw_frame(live_keys()));
        cbw_screen_end();
        const CbwKey key = cbw_terminal_wait();
        if (*key.name)
            act(key);
    }
    cbw_terminal_close();
    for (size_t section = 0; section < CBW_SECTIONS; section++)
        g_ptr_array_unref(app.stacks[section]);
    cbw_jobs_close();
    g_free(app.message);
    return app.quitting ? CBW_EXIT_DONE : CBW_EXIT_INTERRUPTED;
}
