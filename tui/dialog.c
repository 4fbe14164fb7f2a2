#include "tui/dialog.h"

#include "base/text.h"
#include "commands/table.h"
#include "tui/app.h"
#include "tui/jobs.h"

enum { LONGEST_PASTE = 4096 };

typedef struct {
    GString *text;
    size_t at;              /* in bytes */
    bool fresh;             /* the offer, which typing replaces */
    GPtrArray *completions; /* these two are shown until the next key */
    GError *refusal;
} Line;

static bool cancels(CbwKey key) {
    return cbw_key_is(key, "Esc") || cbw_key_is(key, "Ctrl-C") || cbw_terminal_is_ending();
}

bool cbw_confirm(const char *format, ...) {
    static const CbwAction keys[] = {{"y", "yes"}, {"n", "no"}, {0}};
    CBW_FORMATTED(question, format);
    for (;;) {
        CbwArea line = cbw_app_begin_frame(keys);
        cbw_put_upwards(&line, CBW_LOOK_STRONG, "%s (y/n)", question);
        cbw_screen_end();
        const CbwKey key = cbw_terminal_wait();
        if (!g_ascii_strcasecmp(key.name, "y"))
            return true;
        if (!g_ascii_strcasecmp(key.name, "n") || cancels(key))
            return false;
    }
}

static void draw_completions(CbwArea *line, const GPtrArray *all) {
    int width = 0;
    for (guint i = 0; i < all->len; i++)
        width = MAX(width, MIN(line->width, (int)cbw_text_width(all->pdata[i]) + 2));
    const int across = MAX(1, line->width / MAX(1, width)),
              needed = ((int)all->len + across - 1) / across,
              height = MIN(needed, line->top * 2 / 3),
              shown = (height - (height < needed)) * across;
    const CbwArea area = cbw_area_cover(line, height);
    for (int i = 0; i < MIN(shown, (int)all->len); i++)
        cbw_put(area, i / across, i % across * width, CBW_LOOK_SERIES, "%s",
                (const char *)all->pdata[i]);
    if (height < needed)
        cbw_put(area, height - 1, 0, CBW_LOOK_FAINT, "… and %d more", (int)all->len - shown);
}

static void draw_above(CbwArea line, const CbwPrompt *prompt, const Line *typed) {
    if (typed->refusal)
        cbw_put_upwards(&line, CBW_LOOK_BAD, "%s", typed->refusal->message);
    else if (typed->completions && !typed->completions->len)
        cbw_put_upwards(&line, CBW_LOOK_WARM, "Nothing completes that.");
    else if (typed->completions)
        draw_completions(&line, typed->completions);
    else if (prompt->hint)
        cbw_put_upwards(&line, CBW_LOOK_WARM, "%s", prompt->hint);
    else
        return;
    const CbwArea rule = cbw_area_cover(&line, 1);
    for (int column = 0; column < rule.width; column++)
        cbw_put(rule, 0, column, CBW_LOOK_FAINT, "─");
}

static void draw_line(const CbwPrompt *prompt, const Line *line) {
    const CbwAction keys[] = {{"Enter", "accept"},
                              {"Esc", "cancel"},
                              {"Tab", prompt->expected.kind ? "complete" : NULL},
                              {"Ctrl-U", "clear"},
                              {0}};
    CbwArea above = cbw_app_begin_frame(keys);
    const CbwArea area = cbw_area_cover(&above, 1);
    g_autofree char *before = g_strndup(line->text->str, line->at);
    const char *under = line->text->str + line->at;
    const int start = (int)cbw_text_width(prompt->question) + 2,
              caret = start + (int)cbw_text_width(before), shift = MAX(0, caret + 2 - area.width);
    cbw_put(area, 0, -shift, CBW_LOOK_STRONG, "%s:", prompt->question);
    cbw_put(area, 0, start - shift, line->fresh ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL, "%s",
            line->text->str);
    cbw_put_glyph(area, 0, caret - shift, CBW_LOOK_CHOSEN, *under ? g_utf8_get_char(under) : ' ');
    if (area.height && area.width)
        draw_above(above, prompt, line);
    cbw_screen_end();
}

static void insert(Line *line, const char *text, size_t bytes) {
    g_string_insert_len(line->text, (gssize)line->at, text, (gssize)bytes);
    line->at += bytes;
}

static void erase(Line *line, size_t from, size_t to) {
    g_string_erase(line->text, (gssize)from, (gssize)(to - from));
    line->at = from;
}

static size_t shared_bytes(const GPtrArray *texts) {
    const char *first = texts->pdata[0], *end = first + strlen(first);
    for (guint i = 1; i < texts->len; i++)
        while (strncmp(first, texts->pdata[i], (size_t)(end - first)) != 0)
            end = g_utf8_prev_char(end);
    return (size_t)(end - first);
}

/* Adds what all completions have in common, and lists them unless there is just one. */
static void complete(Line *line, CbwExpected expected) {
    g_autofree char *before = g_strndup(line->text->str, line->at);
    size_t start = 0;
    g_autoptr(GPtrArray) found = cbw_completions(cbw_app_store(), expected, before, &start);
    const size_t shared = found->len ? shared_bytes(found) : 0;
    if (found->len == 1 || shared > line->at - start) {
        const bool ends_word = found->len == 1 && expected.kind >= CBW_EXPECT_OPTIONS &&
                               !g_str_has_suffix(found->pdata[0], "/");
        g_autofree char *word =
            ends_word ? cbw_text_shell_word(found->pdata[0]) : g_strndup(found->pdata[0], shared);
        erase(line, start, line->at);
        insert(line, word, strlen(word));
        insert(line, " ", ends_word);
    }
    if (found->len != 1)
        line->completions = g_steal_pointer(&found);
}

/* The text of a key, with a paste as one line. NULL if it has none. */
static char *text_of(CbwKey key) {
    if (!cbw_key_is(key, "Paste"))
        return cbw_key_is(key, "Space")           ? g_strdup(" ")
               : g_utf8_strlen(key.name, -1) == 1 ? g_strdup(key.name)
                                                  : NULL;
    g_autofree char *raw = g_strndup(cbw_terminal_pasted()->str, LONGEST_PASTE);
    return cbw_text_printable(g_strchomp(g_strdelimit(raw, "\n\t", ' ')));
}

static void edit(Line *line, CbwKey key, CbwExpected expected) {
    const char *text = line->text->str;
    const size_t end = line->text->len,
                 before = line->at ? (size_t)(g_utf8_prev_char(text + line->at) - text) : 0,
                 after = line->at < end ? (size_t)(g_utf8_next_char(text + line->at) - text) : end;
    g_autofree char *typed = text_of(key);
    if (typed) {
        erase(line, line->fresh ? 0 : line->at, line->at);
        insert(line, typed, strlen(typed));
    } else if (cbw_key_is(key, "Backspace")) {
        erase(line, before, line->at);
    } else if (cbw_key_is(key, "Delete")) {
        erase(line, line->at, after);
    } else if (cbw_key_is(key, "Ctrl-U")) {
        erase(line, 0, end);
    } else if (cbw_key_is(key, "Tab") && expected.kind) {
        erase(line, line->fresh && expected.kind != CBW_EXPECT_FILE ? 0 : line->at, line->at);
        complete(line, expected);
    } else {
        line->at = cbw_key_is(key, "Left")                                ? before
                   : cbw_key_is(key, "Right")                             ? after
                   : cbw_key_is(key, "Home") || cbw_key_is(key, "Ctrl-A") ? 0
                   : cbw_key_is(key, "End") || cbw_key_is(key, "Ctrl-E")  ? end
                                                                          : line->at;
    }
    line->fresh = false;
}

static char *read_line(const CbwPrompt *prompt, Line *line) {
    for (;;) {
        if (prompt->changed) /* its view is live too: a filter must see a list that arrives */
            cbw_jobs_deliver();
        draw_line(prompt, line);
        const CbwKey key = cbw_terminal_wait();
        if (*key.name || cancels(key)) {
            g_clear_pointer(&line->completions, g_ptr_array_unref);
            g_clear_error(&line->refusal);
        }
        if (cancels(key))
            return NULL;
        g_autofree char *answer =
            cbw_key_is(key, "Enter") ? g_strstrip(g_strdup(line->text->str)) : NULL;
        const bool offered = answer && prompt->take && (*answer || prompt->takes_empty);
        if (offered ? prompt->take(prompt->state, answer, &line->refusal) : answer != NULL)
            return g_steal_pointer(&answer);
        if (*key.name)
            edit(line, key, prompt->expected);
        if (*key.name && prompt->changed)
            prompt->changed(prompt->state, line->text->str);
    }
}

char *cbw_prompt(CbwPrompt prompt) {
    g_autofree char *before = g_strdup(prompt.offer ? prompt.offer : "");
    g_autoptr(GString) text = g_string_new(before);
    g_autofree char *answer = read_line(&prompt, &(Line){text, text->len, !prompt.continued});
    if (prompt.changed)
        prompt.changed(prompt.state, answer ? answer : before);
    return answer && *answer ? g_steal_pointer(&answer) : NULL;
}

bool cbw_ask(CbwPrompt prompt) {
    g_autofree char *answer = cbw_prompt(prompt);
    return answer;
}

static bool take_path(G_GNUC_UNUSED void *state, const char *text, GError **error) {
    g_autofree char *path = cbw_path_expanded(text), *folder = g_path_get_dirname(path);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return cbw_fail(error, "%s is a folder; Tab lists its files", text);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ||
           cbw_fail(error, "there is no folder %s", folder);
}

static bool take_existing(void *state, const char *text, GError **error) {
    g_autofree char *path = cbw_path_expanded(text);
    return take_path(state, text, error) &&
           (g_file_test(path, G_FILE_TEST_EXISTS) ||
            cbw_fail(error, "there is no file %s; Tab lists the files", text));
}

char *cbw_ask_file(const char *question, const char *offer, bool to_write) {
    g_autofree char *typed = cbw_prompt((CbwPrompt){
        question, offer, to_write ? take_path : take_existing, .expected = {CBW_EXPECT_FILE}});
    g_autofree char *path = typed ? cbw_path_expanded(typed) : NULL;
    return path && to_write && g_file_test(path, G_FILE_TEST_EXISTS) &&
                   !cbw_confirm("That file exists. Replace it?")
               ? NULL
               : g_steal_pointer(&path);
}

static bool take_command(void *request, const char *line, GError **error) {
    *(CbwRequest **)request = cbw_request_parse_line(cbw_commands, line, error);
    return *(CbwRequest **)request;
}

CbwRequest *cbw_ask_command(const char *question, const char *offer) {
    CbwRequest *request = NULL;
    cbw_ask((CbwPrompt){
        question, offer, take_command, &request, {CBW_EXPECT_COMMAND}, .continued = true});
    return request;
}
