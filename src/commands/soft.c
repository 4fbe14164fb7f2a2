#include "commands/soft.h"

#include "base/capacity.h"
#include "base/text.h"
#include "commands/files.h"

static const double largest_value = 1e15;

/* Where semicolons or tabs part the values, a comma is a decimal mark. */
static char *tidied(const char *line) {
    const char *comment = line + strcspn(line, "#");
    const bool spreadsheet_error = *comment && g_ascii_isupper(comment[1]); /* such as #N/A */
    GString *text = g_string_new_len(line, spreadsheet_error ? -1 : comment - line);
    g_string_replace(text, "\u2212", "-", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    if (strpbrk(text->str, ";\t") && !strchr(text->str, '.'))
        g_strdelimit(text->str, ",", '.');
    return g_strstrip(g_strdelimit(g_string_free(text, false), ",;\t\"[]", ' '));
}

static void read_line(CbwTask *task, const char *origin, size_t number, char *line, size_t length,
                      GArray *values) {
    const guint start = values->len;
    const bool bits = length > 1 && strspn(line, "01") == length && !line[length];
    for (size_t k = 0; bits && k < length; k++)
        g_array_append_val(values, (float){line[k] == '0' ? 1 : -1});
    for (char *rest = bits ? NULL : line; rest && !task->error;) {
        const char *item = strsep(&rest, " ");
        double value = 0;
        if (*item && (!cbw_text_number(item, &value) || fabs(value) > largest_value))
            cbw_fail_at(&task->error, origin, number, "'%.40s' is not a number within %g", item,
                        largest_value);
        else if (*item)
            g_array_append_val(values, (float){(float)value});
    }
    if (values->len > start && values->len - start != length)
        cbw_fail_at(&task->error, origin, number, "%u values, where a frame has %zu",
                    values->len - start, length);
    if (values->len / length > CBW_MAX_DECODED_FRAMES)
        cbw_fail_at(&task->error, origin, number, "more than the limit of %d frames",
                    CBW_MAX_DECODED_FRAMES);
}

const GArray *cbw_soft_read(CbwTask *task, const char *path, size_t length) {
    GArray *values =
        cbw_task_own(task, g_array_new(false, false, sizeof(float)), (GDestroyNotify)g_array_unref);
    const char *const *lines = cbw_files_read_lines(task, path),
                      *origin = g_str_equal(path, "-") ? "stdin" : path;
    for (size_t i = 0; lines[i] && !task->error; i++) {
        g_autofree char *line = tidied(lines[i]);
        read_line(task, origin, i + 1, line, length, values);
    }
    if (!values->len)
        cbw_fail_at(&task->error, origin, 0, "holds no soft values");
    return values;
}
