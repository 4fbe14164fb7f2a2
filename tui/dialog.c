#include "tui/dialog.h"

#include "base/text.h"
#include "commands/table.h"
#include "tui/app.h"
#include "tui/jobs.h"

#include <glob.h>

typedef struct {
    GString *text;
    size_t at;  /* in bytes */
    bool fresh; /* the offer, still untouched */
} Line;

static bool cancels(CbwKey key) {
    return cbw_key_is(key, "Esc") || cbw_key_is(key, "Ctrl-C") || cbw_terminal_is_ending();
}

bool cbw_confirm(const char *format, ...) {
    static const CbwAction keys[] = {{"y", "yes"}, {"n", "no"}, {0}};
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *question = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    for (;;) {
        cbw_put(cbw_app_begin_frame(keys), 0, 0, CBW_LOOK_STRONG, "%s (y/n)", question);
        cbw_screen_end();
        const CbwKey key = cbw_terminal_wait();
        if (!g_ascii_strcasecmp(key.name, "y"))
            return true;
        if (!g_ascii_strcasecmp(key.name, "n") || cancels(key))
            return false;
    }
}

static void draw_line(const char *question, const Line *line) {
    static const CbwAction keys[] = {
        {"Enter", "accept"}, {"Esc", "cancel"}, {"Tab", "complete"}, {"Ctrl-U", "clear"}, {0}};
    const CbwArea area = cbw_app_begin_frame(keys);
    g_autofree char *before = g_strndup(line->text->str, line->at);
    const char *under = line->text->str + line->at;
    const int prompt = (int)cbw_text_width(question) + 2,
              caret = prompt + (int)cbw_text_width(before), shift = MAX(0, caret + 2 - area.width);
    cbw_put(area, 0, -shift, CBW_LOOK_STRONG, "%s:", question);
    cbw_put(area, 0, prompt - shift, line->fresh ? CBW_LOOK_CHOSEN : CBW_LOOK_USUAL, "%s",
            line->text->str);
    cbw_put_glyph(area, 0, caret - shift, CBW_LOOK_CHOSEN, *under ? g_utf8_get_char(under) : ' ');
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

/* Adds what all files that begin like the last word have in common. */
static void complete(Line *line) {
    g_autofree char *before = g_strndup(line->text->str, line->at);
    const char *word = strrchr(before, ' ') ? strrchr(before, ' ') + 1 : before;
    g_autofree char *pattern = g_strconcat(word, "*", NULL), *typed = g_path_get_basename(pattern);
    glob_t found;
    if (!strpbrk(word, "*?[\\") && glob(pattern, GLOB_MARK | GLOB_TILDE, NULL, &found) == 0) {
        g_autofree char *name = g_path_get_basename(found.gl_pathv[0]);
        const char *first = found.gl_pathv[0], *last = found.gl_pathv[found.gl_pathc - 1];
        const char *start = g_strrstr(first, name) + strlen(typed) - 1, *end = start;
        while (*end && *end == last[end - first])
            end++;
        g_utf8_validate(start, end - start, &end);
        insert(line, start, (size_t)(end - start));
        globfree(&found);
    }
}

static void edit(Line *line, CbwKey key) {
    const char *text = line->text->str;
    const size_t end = line->text->len,
                 before = line->at ? (size_t)(g_utf8_prev_char(text + line->at) - text) : 0,
                 after = line->at < end ? (size_t)(g_utf8_next_char(text + line->at) - text) : end;
    const char *typed = cbw_key_is(key, "Space") ? " " : key.name;
    if (g_utf8_strlen(typed, -1) == 1) {
        erase(line, line->fresh ? 0 : line->at, line->at);
        insert(line, typed, strlen(typed));
    } else if (cbw_key_is(key, "Backspace")) {
        erase(line, before, line->at);
    } else if (cbw_key_is(key, "Delete")) {
        erase(line, line->at, after);
    } else if (cbw_key_is(key, "Ctrl-U")) {
        erase(line, 0, end);
    } else if (cbw_key_is(key, "Tab")) {
        complete(line);
    } else {
        line->at = cbw_key_is(key, "Left")                                ? before
                   : cbw_key_is(key, "Right")                             ? after
                   : cbw_key_is(key, "Home") || cbw_key_is(key, "Ctrl-A") ? 0
                   : cbw_key_is(key, "End") || cbw_key_is(key, "Ctrl-E")  ? end
                                                                          : line->at;
    }
    line->fresh = false;
}

static char *read_line(const char *question, const char *offer,
                       void (*changed)(void *view, const char *text), void *view) {
    g_autoptr(GString) text = g_string_new(offer);
    Line line = {text, text->len, true};
    for (;;) {
        if (changed) /* its view is live too: a filter must see a list that arrives meanwhile */
            cbw_jobs_deliver();
        draw_line(question, &line);
        const CbwKey key = cbw_terminal_wait();
        if (cancels(key) || cbw_key_is(key, "Enter"))
            return cancels(key) ? NULL : g_strstrip(g_strdup(text->str));
        if (*key.name)
            edit(&line, key);
        if (*key.name && changed)
            changed(view, text->str);
    }
}

char *cbw_ask(const char *question, const char *offer) {
    g_autofree char *answer = read_line(question, offer, NULL, NULL);
    return answer && *answer ? g_steal_pointer(&answer) : NULL;
}

void cbw_ask_live(const char *question, const char *offer,
                  void (*changed)(void *view, const char *text), void *view) {
    g_autofree char *before = g_strdup(offer), *answer = read_line(question, offer, changed, view);
    changed(view, answer ? answer : before);
}

char *cbw_ask_file(const char *question, const char *offer, bool to_write) {
    g_autofree char *typed = cbw_ask(question, offer);
    g_autofree char *path = typed && g_str_has_prefix(typed, "~/")
                                ? g_build_filename(g_get_home_dir(), typed + 2, NULL)
                                : g_strdup(typed);
    return path && to_write && g_file_test(path, G_FILE_TEST_EXISTS) &&
                   !cbw_confirm("That file exists. Replace it?")
               ? NULL
               : g_steal_pointer(&path);
}

CbwRequest *cbw_ask_command(const char *question, const char *offer, const char *start) {
    g_autofree char *typed = cbw_ask(question, offer), *line = g_strconcat(start, typed, NULL);
    g_autoptr(GError) error = NULL;
    CbwRequest *request = typed ? cbw_request_parse_line(cbw_commands, line, &error) : NULL;
    if (error)
        cbw_app_complain(error);
    return request;
}
