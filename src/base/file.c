#include "base/file.h"

#include "base/capacity.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_with_errno(GError **error, const char *path, const char *action) {
    return cbw_fail_at(error, path, 0, "cannot %s: %s", action, g_strerror(errno));
}

GString *cbw_file_read(const char *path, GError **error) {
    FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rb");
    if (!file) {
        fail_with_errno(error, path, "read");
        return NULL;
    }
    g_autoptr(GString) content = g_string_new(NULL);
    char chunk[1 << 16];
    size_t got = 0;
    while (content->len <= CBW_MAX_INPUT_BYTES && (got = fread(chunk, 1, sizeof chunk, file)))
        g_string_append_len(content, chunk, (gssize)got);
    bool ok = !ferror(file) || fail_with_errno(error, path, "read");
    if (file != stdin)
        fclose(file);
    if (content->len > CBW_MAX_INPUT_BYTES)
        ok =
            cbw_fail_at(error, path, 0, "larger than the input limit of %d MiB", CBW_MAX_INPUT_MIB);
    return ok ? g_steal_pointer(&content) : NULL;
}

bool cbw_file_check_writable(const char *path, GError **error) {
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return cbw_fail_at(error, path, 0, "cannot write: it is a directory");
    return access(g_file_test(path, G_FILE_TEST_EXISTS) ? path : folder, W_OK) == 0 ||
           fail_with_errno(error, path, "write");
}

static bool write_and_close(FILE *file, const GString *content, bool sync) {
    if (!file)
        return false;
    const bool written = fwrite(content->str, 1, content->len, file) == content->len &&
                         fflush(file) == 0 && (!sync || fsync(fileno(file)) == 0);
    return fclose(file) == 0 && written;
}

bool cbw_file_write(const char *path, const GString *content, GError **error) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(fopen(path, "wb"), content, false) ||
               fail_with_errno(error, path, "write");

    g_autofree char *resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    g_autofree char *draft = g_strconcat(target, ".XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(draft, O_WRONLY, exists ? (int)old.st_mode & 0777 : 0666);
    if (descriptor < 0)
        return fail_with_errno(error, path, "write");
    if (write_and_close(fdopen(descriptor, "wb"), content, true) && rename(draft, target) == 0)
        return true;
    fail_with_errno(error, path, "write");
    unlink(draft);
    return false;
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
