#include "tui/form.h"

#include "tui/app.h"
#include "tui/dialog.h"
#include "tui/options.h"

enum { LABEL_WIDTH = 14, VALUE_WIDTH = 20, LEAST_HELP_WIDTH = 30, HELP_ROWS = 3 };

static void clear(CbwForm *form) {
    g_strfreev(form->fields);
    cbw_request_destroy(form->values);
}

void cbw_form_start(CbwForm *form, GStrv fields) {
    form->fields = fields;
    cbw_pool_own(form->view.pool, form, clear);
}

void cbw_form_fill(CbwForm *form, CbwRequest *values) {
    cbw_request_destroy(form->values);
    form->values = values;
}

/* NULL for the button. */
static const CbwOption *option_at(const CbwForm *form, size_t row) {
    return form->button && !row ? NULL : cbw_option_find(form->fields[row - !!form->button]);
}

static const CbwOption *current(const CbwForm *form) {
    return option_at(form, form->view.row.at);
}

static char *choices_text(const CbwOption *option, const char *chosen) {
    GString *text = g_string_new(NULL);
    if (!g_strv_contains(option->choices, chosen))
        g_string_printf(text, "[%s] ", chosen);
    for (const char *const *choice = option->choices; *choice; choice++)
        g_string_append_printf(text, g_str_equal(*choice, chosen) ? "[%s] " : "%s ", *choice);
    return g_string_free(text, false);
}

static char *usual_of(const CbwForm *form, const CbwOption *option) {
    for (const CbwSetting *own = form->usual; own && own->name; own++)
        if (g_str_equal(own->name, option->name))
            return g_strdup(own->value);
    return cbw_option_usual(option);
}

static void draw_field(const CbwForm *form, const CbwOption *option, CbwArea row, bool chosen) {
    const char *value = cbw_request_value(form->values, option->name);
    g_autofree char *usual = usual_of(form, option), *unset = g_strconcat("(", usual, ")", NULL),
                    *choices = option->choices ? choices_text(option, value ? value : usual) : NULL;
    const CbwLook plain = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL,
                  faint = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_FAINT,
                  strong = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_STRONG;
    cbw_put(row, 0, 0, CBW_LOOK_BAD, "%s", g_strcmp0(option->name, form->culprit) ? "" : "!");
    const int start = cbw_put_field(row, 0, 1, LABEL_WIDTH, plain, option->name),
              help = start + MAX(VALUE_WIDTH, row.width * 2 / 5 - LABEL_WIDTH) + 1;
    int end = 0;
    if (choices)
        end = cbw_put(row, 0, cbw_put(row, 0, start, value ? strong : plain, "%s", choices), faint,
                      "%s ", value ? unset : "");
    else
        cbw_put_field(row, 0, start, help - start - 1, value ? strong : faint,
                      !value          ? unset
                      : option->value ? value
                                      : "yes");
    if (row.width - end >= LEAST_HELP_WIDTH)
        cbw_put(row, 0, MAX(end, help), faint, "%s", option->help);
}

static void draw_help(const CbwForm *form, CbwArea area) {
    const CbwOption *option = current(form);
    if (form->fault) {
        cbw_put_lines(&area, CBW_LOOK_BAD, "! %s", form->fault);
    } else if (option) {
        g_autofree char *choices =
            option->choices ? g_strjoinv(", ", (char **)option->choices) : NULL;
        cbw_put_lines(&area, CBW_LOOK_USUAL, "--%s%s%s: %s%s%s", option->name,
                      option->value ? " " : "", option->value ? option->value : "", option->help,
                      choices ? ": " : "", choices ? choices : "");
    }
}

void cbw_form_draw(CbwForm *form, CbwArea area) {
    CbwCursor *cursor = &form->view.row;
    const size_t count = g_strv_length(form->fields) + !!form->button;
    const CbwArea rows = cbw_area_top(&area, MIN((int)count, area.height - 1 - HELP_ROWS));
    const size_t end = cbw_cursor_fit_rows(cursor, count, rows);
    for (size_t i = cursor->first; i < end; i++) {
        const CbwArea row = cbw_cursor_row(cursor, i);
        if (option_at(form, i))
            draw_field(form, option_at(form, i), row, i == cursor->at);
        else
            cbw_put(row, 0, 1, i == cursor->at ? CBW_LOOK_CHOSEN : CBW_LOOK_STRONG, "[ %s ]",
                    form->button);
    }
    cbw_area_top(&area, 1);
    draw_help(form, area);
}

static bool take_choice(void *state, const char *option, const char *value, GError **error) {
    CbwForm *form = state;
    g_autoptr(CbwRequest) values = cbw_request_copy(form->values, form->values->command);
    return form->take(form, cbw_request_set(values, option, value), error);
}

static bool take_text(void *form, const char *text, GError **error) {
    return take_choice(form, current(form)->name, *text ? text : NULL, error);
}

static void set_text(void *form, const char *text) {
    g_autoptr(GError) error = NULL;
    if (!take_text(form, text, &error))
        cbw_app_complain(error);
}

static void empty(void *form) {
    set_text(form, "");
}

static void edit(void *view) {
    CbwForm *form = view;
    const CbwOption *option = current(form);
    g_autofree char *answer =
        cbw_prompt((CbwPrompt){option->name,
                               cbw_request_value(form->values, option->name),
                               take_text,
                               form,
                               {CBW_EXPECT_VALUE, (const char *const[]){option->name, NULL}},
                               .changed = form->live ? set_text : NULL});
    if (answer && !*answer)
        empty(form);
}

void cbw_form_cycle(const CbwOption *option, const char *now, CbwTakeChoice *take, void *state) {
    g_autoptr(GError) error = NULL;
    const char *next = cbw_option_next(option, now);
    guint left = option->choices ? g_strv_length((char **)option->choices) : 1;
    while (!take(state, option->name, next, &error) && --left)
        next = cbw_option_next(option, next);
    if (error)
        cbw_app_complain(error);
}

static void choose(void *view) {
    CbwForm *form = view;
    cbw_form_cycle(current(form), cbw_request_value(form->values, current(form)->name), take_choice,
                   form);
}

static bool take_line(void *view, const char *text, GError **error) {
    CbwForm *form = view;
    g_autoptr(CbwRequest) values = cbw_request_copy(form->values, form->values->command);
    return cbw_request_add_typed(values, text, (const char *const *)form->fields, error) &&
           form->take(form, values, error);
}

static void type_options(void *view) {
    const CbwForm *form = view;
    cbw_ask((CbwPrompt){"Add options",
                        "-",
                        take_line,
                        view,
                        {CBW_EXPECT_OPTIONS, (const char *const *)form->fields},
                        .continued = true});
}

static void next_field(void *view) {
    CbwCursor *cursor = &((CbwView *)view)->row;
    cursor->at = (cursor->at + 1) % MAX(1, cursor->count);
}

static bool on_field(const void *form) {
    return current(form);
}

static bool on_text(const void *form) {
    return current(form) && current(form)->value && !current(form)->choices;
}

static bool on_value(const void *view) {
    const CbwForm *form = view;
    return current(form) && cbw_request_value(form->values, current(form)->name);
}

const CbwAction cbw_form_actions[] = {
    {"Enter", "edit", "edit the value", edit, on_text},
    {"Enter", "change", "the next choice", choose, on_field},
    {"Tab", "next", "the next field", next_field},
    {"-", "type options", "type options as on the command line; the others stay", type_options},
    {"d", "default", "empty the field, so that its default holds", empty, on_value},
    {0}};
