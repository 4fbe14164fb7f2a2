#include "tui/tui.h"

#include "reports/glossary.h"
#include "tui/views/views.h"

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
    CbwRequest *request = cbw_ask_command("cbw", "");
    if (request)
        (g_str_equal(request->command, "search") ? cbw_view_search : cbw_view_request)(
            cbw_shared_link_apply(request));
}

static void change_link(G_GNUC_UNUSED void *view) {
    cbw_view_link(NULL, NULL);
}

static void take_paste(G_GNUC_UNUSED void *view) {
    cbw_app_visit(CBW_CATALOGUE);
    cbw_view_intake(NULL, cbw_terminal_pasted(), cbw_view_catalogue_choose);
}

static void add_term(const CbwDocument *help, const CbwDefinition *term, GHashTable *done) {
    if (!term || !g_hash_table_add(done, (void *)term))
        return;
    g_autofree char *meaning = cbw_term_explanation(term);
    cbw_document_add(help, CBW_HEADING, "%s:", term->name);
    cbw_document_add(help, CBW_PARAGRAPH, "%s", meaning);
}

/* Those of the view come first. */
static void add_terms(const CbwDocument *help, const char *own) {
    g_auto(GStrv) names = g_strsplit(own ? own : "", ",", -1);
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; names[i]; i++)
        add_term(help, cbw_glossary_find(names[i]), done);
    for (const CbwDefinition *term = cbw_glossary(); term->name; term++)
        add_term(help, term, done);
}

static void show_help(void *view) {
    static const CbwColumn columns[] = {{"key", "key"}, {"help", "what it does"}, {0}};
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(GArray) live = cbw_app_keys();
    CbwDocument *help = cbw_document_create(pool);
    cbw_document_add(help, CBW_PARAGRAPH,
                     "Terms such as phy, rlc, Pfa and guard follow the keys, and / finds one.");
    CbwBlock *table = cbw_document_table(help, NULL, columns, "The keys that work here");
    for (const CbwAction *action = (const CbwAction *)live->data; action->key; action++)
        if (action->help)
            cbw_table_row(table, "{ss ss}", "key", action->key, "help", action->help);
    cbw_document_add(help, CBW_PARAGRAPH,
                     "Move with the arrows or h j k l, PgUp and PgDn, Home and End or g and G.");
    add_terms(help, ((const CbwView *)view)->kind->terms);
    cbw_view_document("Help", help);
}

static const CbwAction common[] = {
    {"L", "link", "change the link that all figures are for", change_link},
    {"Paste", NULL, "read a pasted table, and offer to save it as a book", take_paste},
    {"?", "help", "these keys, and the terms (also F1)", show_help},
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
    static void (*const sections[CBW_SECTIONS])(void) = {cbw_view_catalogue, cbw_view_form,
                                                         cbw_view_runs, cbw_view_studies};
    if (!cbw_terminal_open(error))
        return CBW_EXIT_BAD_INPUT;
    cbw_screen_start();
    cbw_app_start(store, sections, common);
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
