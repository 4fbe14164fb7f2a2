/* The search form. Its fields are options of the search command, which also checks them. */
#include "base/text.h"
#include "commands/table.h"
#include "run/execute.h"
#include "tui/views/views.h"

enum { LABEL_WIDTH = 14, VALUE_WIDTH = 18 };

/* The first row starts the search. */
static const struct {
    const char *option, *usual;
} fields[] = {{NULL, ""},           {"carriers", "3"},
              {"base", "rel8-dc"},  {"min-distance", "3"},
              {"guard", ""},        {"objective", "balanced"},
              {"time", "10"},       {"seed", "1"},
              {"length", ""},       {"mimo", ""},
              {"per-schedule", ""}, {"beat", ""},
              {"messages", ""},     {"priors", ""},
              {"snr", ""},          {"channel", ""},
              {"weights", ""},      {"distance", ""},
              {"pin", ""},          {"forbid", ""},
              {"relabel", ""},      {"pareto", ""},
              {"largest", ""},      {"method", ""},
              {"steps", ""}};

enum { FIELDS = G_N_ELEMENTS(fields) };

typedef struct {
    CbwView view;
    const char *values[FIELDS];
    const char *fault; /* NULL when the search can start */
    size_t faulty_field;
} Form;

static const CbwOption *option_at(const Form *form) {
    return form->view.row.at ? cbw_option_find(fields[form->view.row.at].option) : NULL;
}

static CbwRequest *request_of(const Form *form) {
    CbwRequest *request = cbw_request_create("search");
    for (size_t i = 1; i < FIELDS; i++)
        if (*form->values[i])
            cbw_request_add(request, fields[i].option, "%s",
                            cbw_option_find(fields[i].option)->value ? form->values[i] : "");
    return request;
}

static void validate(void *view) {
    Form *form = view;
    const CbwHost host = {cbw_commands, .store = cbw_app_store(), .reads_keys = true};
    g_autoptr(CbwTask) task = cbw_task_create(&host, request_of(form));
    task->mode = CBW_CHECK_ONLY;
    cbw_jobs_provide(task);
    cbw_task_run(task);
    form->fault = task->error ? cbw_pool_printf(form->view.pool, "%s", task->error->message) : NULL;
    form->faulty_field = 0;
    for (size_t i = 1; task->error && i < FIELDS; i++)
        if (g_strcmp0(task->culprit, fields[i].option) == 0)
            form->faulty_field = i;
}

static void set_value(void *view, const char *text) {
    Form *form = view;
    form->values[form->view.row.at] = cbw_pool_printf(form->view.pool, "%s", text);
    validate(form);
}

static void draw_field(const Form *form, size_t index) {
    const CbwArea row = cbw_cursor_row(&form->view.row, index);
    const CbwLook look = cbw_cursor_look(&form->view.row, index);
    const bool chosen = index == form->view.row.at;
    if (!index) {
        cbw_put(row, 0, 1, chosen ? look : CBW_LOOK_STRONG, "[ Start the search ]");
        return;
    }
    cbw_put(row, 0, 0, CBW_LOOK_BAD, "%s", index == form->faulty_field ? "!" : "");
    int column = cbw_put_field(row, 0, 1, LABEL_WIDTH, look, fields[index].option);
    column = cbw_put_field(row, 0, column, VALUE_WIDTH, chosen ? look : CBW_LOOK_STRONG,
                           form->values[index]);
    cbw_put_field(row, 0, column + 1, row.width - column - 1, chosen ? look : CBW_LOOK_FAINT,
                  cbw_option_find(fields[index].option)->help);
}

static void draw(void *view, CbwArea area) {
    Form *form = view;
    CbwArea below = cbw_area_bottom(&area, 5);
    const size_t end = cbw_cursor_fit_rows(&form->view.row, FIELDS, area);
    for (size_t i = form->view.row.first; i < end; i++)
        draw_field(form, i);
    g_autoptr(CbwRequest) request = request_of(form);
    g_autofree char *line = cbw_request_line(request);
    const CbwOption *option = option_at(form);
    CbwArea verdict = cbw_area_top(&below, 3);
    cbw_area_top(&verdict, 1);
    if (form->fault)
        cbw_put_lines(&verdict, CBW_LOOK_BAD, "! %s", form->fault);
    else if (option)
        cbw_put_lines(&verdict, CBW_LOOK_USUAL, "--%s%s%s: %s", option->name,
                      option->value ? " " : "", option->value ? option->value : "", option->help);
    cbw_put_lines(&below, CBW_LOOK_SERIES, "%s", line);
}

static bool can_start(const void *view) {
    return !((const Form *)view)->fault;
}

static bool on_start(const void *view) {
    return !option_at(view) && can_start(view);
}

static bool on_text(const void *view) {
    return option_at(view) && option_at(view)->value && !option_at(view)->choices;
}

static bool on_field(const void *view) {
    return option_at(view);
}

static void start(void *view) {
    cbw_open.search(request_of(view));
}

static void edit(void *view) {
    Form *form = view;
    cbw_ask_live(option_at(form)->name, form->values[form->view.row.at], set_value, form);
}

/* The choices go round, with none among them. */
static void choose(void *view) {
    const Form *form = view;
    const char *const *choices =
        option_at(form)->choices ? option_at(form)->choices : (const char *const[]){"yes", NULL};
    const char *next = choices[cbw_text_find(form->values[form->view.row.at], choices) + 1];
    set_value(view, next ? next : "");
}

static void empty(void *view) {
    set_value(view, "");
}

static void next_field(void *view) {
    Form *form = view;
    form->view.row.at = (form->view.row.at + 1) % FIELDS;
}

static void reset(void *view) {
    for (size_t i = 0; i < FIELDS; i++)
        ((Form *)view)->values[i] = fields[i].usual;
    validate(view);
}

static const CbwAction actions[] = {
    {"Enter", "start", "start the search", start, on_start},
    {"Enter", "edit", "edit the value", edit, on_text},
    {"Enter", "change", "the next choice", choose, on_field},
    {"s", "start", "start the search", start, can_start},
    {"Tab", "next", "the next field", next_field},
    {"d", "empty", "empty the field, so that its default holds", empty, on_field},
    {"R", "reset", "back to the three-carrier problem", reset},
    {0}};

void cbw_view_form(void) {
    static const CbwViewKind kind = {actions, draw, validate};
    reset(cbw_app_open(&kind, sizeof(Form), "Search for a better book"));
}

void cbw_view_form_fill(const CbwRequest *request) {
    Form *form = cbw_app_visit(CBW_SEARCH);
    if (!cbw_app_unwind(false))
        return;
    for (size_t i = 1; i < FIELDS; i++) {
        const char *value = cbw_request_value(request, fields[i].option);
        form->values[i] = cbw_pool_printf(form->view.pool, "%s", value ? value : "");
    }
    form->view.row.at = 0;
    validate(form);
}
