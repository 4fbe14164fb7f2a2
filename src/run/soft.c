#include "run/soft.h"

#include "base/capacity.h"
#include "base/cluster.h"
#include "base/text.h"
#include "run/files.h"

enum { PAGE_ROWS = 4096 };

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
}

typedef struct {
    CbwTask *task;
    const char *origin;
    CbwSoftReader reader;
    GArray *values; /* float: of the group so far */
    size_t frames;
} Stream;

/* Makes room before the rows are added, so that no page is empty. */
static bool decide_group(Stream *stream, size_t line) {
    CbwTask *task = stream->task;
    const CbwSoftReader *reader = &stream->reader;
    if (task->host->print_page && json_array_size(reader->rows) >= PAGE_ROWS) {
        if (!task->host->print_page(task->host->job.listener, task->document, &task->error))
            return false;
        json_array_clear(reader->rows);
    }
    if (json_array_size(reader->rows) >= CBW_MAX_HELD_ROWS)
        return cbw_fail_at(&task->error, stream->origin, line,
                           "the limit here is %d frames; the command line has none",
                           CBW_MAX_HELD_ROWS);
    const size_t frames = stream->values->len / reader->length;
    reader->decide(reader->context, (const float *)stream->values->data, frames);
    stream->frames += frames;
    g_array_set_size(stream->values, 0);
    return true;
}

static bool take_line(void *context, char *line, size_t number) {
    Stream *stream = context;
    if (number == 1 && g_regex_match_simple("^\"?sep=.\"?\\s*$", line, G_REGEX_CASELESS, 0))
        return true; /* a spreadsheet's hint */
    g_autofree char *tidy = tidied(g_strstrip(line));
    read_line(stream->task, stream->origin, number, tidy, stream->reader.length, stream->values);
    return !stream->task->error &&
           (stream->values->len < stream->reader.group * stream->reader.length ||
            decide_group(stream, number));
}

size_t cbw_soft_read(CbwTask *task, const char *path, CbwSoftReader reader) {
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(float));
    Stream stream = {task, path && !g_str_equal(path, "-") ? path : "stdin", reader, values};
    cbw_files_stream(task, path ? path : "-", take_line, &stream);
    if (values->len && !task->error)
        decide_group(&stream, 0);
    if (cbw_cluster_max((double)stream.frames) == 0)
        cbw_fail_at(&task->error, stream.origin, 0, "holds no soft values");
    return stream.frames;
}
