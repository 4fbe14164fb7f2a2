#include "base/file.h"

#include "base/capacity.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

bool cbw_file_fail(GError **error, const char *path, const char *action) {
    return cbw_fail_at(error, path, 0, "cannot %s: %s", action, g_strerror(errno));
}

GString *cbw_file_read(const char *path, GError **error) {
    FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rb");
    if (!file) {
        cbw_file_fail(error, path, "read");
        return NULL;
    }
    g_autoptr(GString) content = g_string_new(NULL);
    char chunk[1 << 16];
    size_t got = 0;
    while (content->len <= CBW_MAX_INPUT_BYTES && (got = fread(chunk, 1, sizeof chunk, file)))
        g_string_append_len(content, chunk, (gssize)got);
    bool ok = !ferror(file) || cbw_file_fail(error, path, "read");
    if (file != stdin)
        fclose(file);
    if (content->len > CBW_MAX_INPUT_BYTES)
        ok =
            cbw_fail_at(error, path, 0, "larger than the input limit of %d MiB", CBW_MAX_INPUT_MIB);
    return ok ? g_steal_pointer(&content) : NULL;
}

bool cbw_file_is_descriptor(const char *resolved) {
    return g_regex_match_simple("^/proc/\\d+(/task/\\d+)?/fd/\\d+$", resolved, G_REGEX_RAW, 0);
}

char *cbw_file_resolve(const char *path) {
    enum { MOST_LINKS = 40 };
    char *at = g_strdup(path);
    for (int links = 0; links < MOST_LINKS; links++) {
        g_autofree char *folder = g_path_get_dirname(at), *name = g_path_get_basename(at),
                        *real_folder = realpath(folder, NULL);
        if (!real_folder)
            break;
        g_free(at);
        at = g_build_filename(real_folder, name, NULL);
        g_autofree char *link = cbw_file_is_descriptor(at) ? NULL : g_file_read_link(at, NULL);
        if (!link)
            break;
        g_free(at);
        at = g_build_filename(g_path_is_absolute(link) ? "/" : real_folder, link, NULL);
    }
    return at;
}

bool cbw_file_same(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *cbw_file_extension(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

char *cbw_file_stem(const char *path) {
    char *name = g_filename_display_basename(path), *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}
