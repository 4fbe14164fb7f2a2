#include "tui/tui.h"

#include "tui/views/views.h"

static const CbwViews views = {
    cbw_view_book,
    cbw_view_curves,
    cbw_view_search,
    cbw_view_confusion,
    cbw_view_request,
    cbw_view_form_fill,
    cbw_view_document,
    .sections = {cbw_view_catalogue, cbw_view_form, cbw_view_runs, cbw_view_studies}};

static bool quitting;

static void quit(G_GNUC_UNUSED void *view) {
    if (cbw_jobs_have_run(NULL) && !cbw_confirm("A run is going on. Stop it and quit?"))
        return;
    cbw_jobs_stop(NULL);
    quitting = cbw_app_unwind(true);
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
    CbwRequest *request = cbw_ask_command("cbw", "", "");
    if (request)
        cbw_view_request(request);
}

static void show_help(G_GNUC_UNUSED void *view) {
    static const CbwColumn columns[] = {{"key", "key"}, {"help", "what it does"}, {0}};
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(GArray) live = cbw_app_keys();
    CbwDocument *help = cbw_document_create(pool);
    CbwBlock *table = cbw_document_table(help, NULL, "The keys that work here", columns);
    for (const CbwAction *action = (const CbwAction *)live->data; action->key; action++)
        if (action->help)
            cbw_table_row(table, "{ss ss}", "key", action->key, "help", action->help);
    cbw_document_add(help, CBW_PARAGRAPH,
                     "Move with the arrows or h j k l, PgUp and PgDn, Home and End or g and G.");
    cbw_view_document("Help", help);
}

static const CbwAction common[] = {
    {"?", "help", "this help (also F1)", show_help},
    {"F1", NULL, NULL, show_help},
    {"Esc", "stop", "stop the run, and keep what it has so far", cbw_jobs_stop, cbw_jobs_have_run},
    {"Esc", NULL, "go back", cbw_app_go_back, cbw_app_can_go_back},
    {"q", "back", "close this view", cbw_app_go_back, cbw_app_is_nested},
    {"q", "quit", "quit", quit},
    {"Q", NULL, "quit from any view", quit},
    {"Ctrl-C", NULL, "stop all runs, or else quit", interrupt},
    {"1-4", NULL, "the catalogue, the search, the runs, the studies; runs go on meanwhile"},
    {":", NULL, "run any command of the command line; 'help' lists them", run_command},
    {"M", NULL, "turn the mouse on or off", toggle_mouse},
    {0}};

CbwExit cbw_tui_run(CbwStore *store, GError **error) {
    if (!cbw_terminal_open(error))
        return CBW_EXIT_BAD_INPUT;
    cbw_screen_start();
    cbw_app_start(store, &views, common);
    while (!quitting && !cbw_terminal_is_ending()) {
        cbw_jobs_deliver();
        cbw_app_draw();
        const CbwKey key = cbw_terminal_wait();
        if (*key.name)
            cbw_app_act(key);
    }
    cbw_terminal_close();
    cbw_app_end();
    return quitting ? CBW_EXIT_DONE : CBW_EXIT_INTERRUPTED;
}
