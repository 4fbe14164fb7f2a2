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

char *cbw_file_resolve(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path),
                    *real_folder = realpath(folder, NULL);
    char *real = realpath(path, NULL);
    return real ? real : real_folder ? g_build_filename(real_folder, name, NULL) : g_strdup(path);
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
