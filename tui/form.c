#include "tui/form.h"

#include "base/text.h"
#include "commands/table.h"
#include "tui/app.h"
#include "tui/dialog.h"

enum { LABEL_WIDTH = 14, VALUE_WIDTH = 20, LEAST_HELP_WIDTH = 30, HELP_ROWS = 3 };

void cbw_form_start(CbwForm *form, const char *command, const CbwOptionId *first,
                    const CbwOptionId *left_out) {
    const CbwCommand *own = cbw_command_find(cbw_commands, command, NULL);
    form->values = cbw_pool_own(form->view.pool, cbw_request_create(command), cbw_request_destroy);
    CbwOptionId *end = form->fields;
    while (*first)
        *end++ = *first++;
    for (size_t pass = 0; left_out && pass < 2; pass++)
        for (CbwOptionId id = 1; id < CBW_OPTION_COUNT; id++)
            if ((pass ? cbw_command_takes(own, id) : cbw_options_contain(own->everyday, id)) &&
                !cbw_options_contain(form->fields, id) && !cbw_options_contain(left_out, id))
                *end++ = id;
}

/* None for the button, and past the last row. */
static CbwOptionId option_at(const CbwForm *form, size_t row) {
    return form->button && !row ? CBW_OPT_NONE : form->fields[row - !!form->button];
}

static CbwOptionId current(const CbwForm *form) {
    return option_at(form, form->view.row.at);
}

static CbwOption described(const CbwForm *form, CbwOptionId id) {
    CbwOption option =
        cbw_command_option(cbw_command_find(cbw_commands, form->values->command, NULL), id);
    option.unset = option.value ? option.unset : "no";
    for (const CbwSetting *own = form->usual; own && own->option; own++)
        if (own->option == id)
            option.unset = *own->value ? own->value : "yes";
    return option;
}

static bool is_one_choice(const CbwOption *option) {
    return option->type == CBW_TAKES_CHOICE && !option->most_items;
}

static char *choices_text(const CbwOption *option, const char *chosen) {
    g_auto(GStrv) choices = cbw_option_choices(option);
    GString *text = g_string_new(NULL);
    if (!g_strv_contains((const char *const *)choices, chosen))
        g_string_printf(text, "[%s] ", chosen);
    for (char **choice = choices; *choice; choice++)
        g_string_append_printf(text, g_str_equal(*choice, chosen) ? "[%s] " : "%s ", *choice);
    return g_string_free(text, false);
}

static void draw_field(const CbwForm *form, CbwOptionId id, CbwArea row, bool chosen) {
    const CbwOption option = described(form, id);
    const char *value = cbw_request_value(form->values, id);
    g_autofree char *usual = cbw_option_default(&option),
                    *unset = g_strdup_printf("(%s)", usual ? usual : "not set"), *choices = NULL;
    if (usual && is_one_choice(&option))
        choices = choices_text(&option, value ? value : usual);
    const CbwLook plain = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL,
                  faint = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_FAINT,
                  strong = chosen ? CBW_LOOK_CHOSEN : CBW_LOOK_STRONG;
    cbw_put(row, 0, 0, CBW_LOOK_BAD, "%s", id == form->culprit ? "!" : "");
    const int start = cbw_put_field(row, 0, 1, LABEL_WIDTH, plain, option.name),
              help = start + MAX(VALUE_WIDTH, row.width * 2 / 5 - LABEL_WIDTH) + 1;
    int end = 0;
    if (choices)
        end = cbw_put(row, 0, cbw_put(row, 0, start, value ? strong : plain, "%s", choices), faint,
                      "%s ", value ? unset : "");
    else
        cbw_put_field(row, 0, start, help - start - 1, value ? strong : faint,
                      !value   ? unset
                      : *value ? value
                               : "yes");
    if (row.width - end >= LEAST_HELP_WIDTH)
        cbw_put(row, 0, MAX(end, help), faint, "%s", option.help);
}

static void draw_help(const CbwForm *form, CbwArea area) {
    const CbwOption option = described(form, current(form));
    g_autofree char *meaning = cbw_option_meaning(&option);
    if (form->fault)
        cbw_put_lines(&area, CBW_LOOK_BAD, "! %s", form->fault);
    else if (option.name)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "--%s%s%s: %s", option.name, option.value ? " " : "",
                      option.value ? option.value : "", meaning);
}

void cbw_form_draw(CbwForm *form, CbwArea area) {
    CbwCursor *cursor = &form->view.row;
    size_t count = !!form->button;
    while (option_at(form, count))
        count++;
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

static bool take_text(void *view, const char *text, GError **error) {
    const CbwForm *form = view;
    g_autoptr(CbwRequest) values = cbw_request_copy(form->values, form->values->command);
    return form->take(view, cbw_request_set(values, current(form), *text ? text : NULL), error);
}

static void set_text(void *form, const char *text) {
    take_text(form, text, cbw_app_error());
}

static void empty(void *form) {
    set_text(form, "");
}

static void edit(void *view) {
    CbwForm *form = view;
    const CbwOptionId option = current(form);
    const char *now = cbw_request_value(form->values, option);
    cbw_ask((CbwPrompt){cbw_options[option].name, now, take_text, form,
                        .expected = {CBW_EXPECT_VALUE, &option}, .takes_empty = true,
                        .changed = form->live ? set_text : NULL});
}

void cbw_form_cycle(const CbwRequest *values, CbwOptionId id, const CbwOption *option,
                    CbwTakeValues *take, void *view) {
    GError **error = cbw_app_error();
    g_autoptr(CbwRequest) wanted = cbw_request_copy(values, values->command);
    const char *now = cbw_request_value(values, id);
    g_auto(GStrv) choices = cbw_option_choices(option);
    g_autofree char *usual = cbw_option_default(option);
    const char *const *steps =
        option->value ? (const char *const *)choices : (const char *const[]){"", NULL};
    /* A default that is no choice has the place after the last. */
    const int count = (int)g_strv_length((char **)steps),
              home = usual ? cbw_text_find(usual, steps) : -1, places = count + (home < 0),
              from = now ? cbw_text_find(now, steps) : home;
    for (int i = 1, at = (from + 1) % places;
         i < places &&
         !take(view, cbw_request_set(wanted, id, at == home ? NULL : steps[at]), error);
         i++)
        at = (at + 1) % places;
}

static void choose(void *view) {
    CbwForm *form = view;
    const CbwOption option = described(form, current(form));
    cbw_form_cycle(form->values, current(form), &option, form->take, form);
}

bool cbw_request_add_typed(CbwRequest *request, const char *text, const CbwOptionId *allowed,
                           GError **error) {
    g_autofree char *line = g_strconcat(request->command, " ", text, NULL);
    g_autoptr(CbwRequest) typed = cbw_request_parse_line(cbw_commands, line, error);
    if (!typed)
        return false;
    for (const CbwSetting *each = cbw_request_settings(typed); each->option; each++)
        if (!cbw_options_contain(allowed, each->option))
            return cbw_fail(error, "--%s is not among these options; Tab lists them",
                            cbw_options[each->option].name);
    if (typed->operands->len)
        return cbw_fail(error, "'%s' is not an option; they begin with --",
                        (const char *)typed->operands->pdata[0]);
    for (const CbwSetting *each = cbw_request_settings(typed); each->option; each++)
        cbw_request_set(request, each->option, each->value);
    return true;
}

static bool take_line(void *view, const char *text, GError **error) {
    CbwForm *form = view;
    g_autoptr(CbwRequest) values = cbw_request_copy(form->values, form->values->command);
    return cbw_request_add_typed(values, text, form->fields, error) &&
           form->take(form, values, error);
}

static void type_options(void *view) {
    const CbwForm *form = view;
    cbw_ask((CbwPrompt){"Add options",
                        "-",
                        take_line,
                        view,
                        {CBW_EXPECT_OPTIONS, form->fields},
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
    return cbw_options[current(form)].value && !is_one_choice(&cbw_options[current(form)]);
}

static bool on_value(const void *view) {
    const CbwForm *form = view;
    return current(form) && cbw_request_value(form->values, current(form));
}

const CbwAction cbw_form_actions[] = {
    {"Enter", "edit", "edit the value", edit, on_text},
    {"Enter", "change", "the next choice", choose, on_field},
    {"Tab", "next", "the next field", next_field},
    {"-", "type options", "type options as on the command line; the others stay", type_options},
    {"d", "default", "empty the field, so that its default holds", empty, on_value},
    {0}};
