#include "base/output.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

/* A disposable file carries its own checksum. Where the file system cannot, it gets a backup. */
static const char disposable_attribute[] = "user.cbw.disposable";

/* The database in use is never opened here: closing it would drop SQLite's locks. */
static bool is_database(const char *target, const char *database) {
    static const char *const companions[] = {"", "-journal", "-shm", "-wal"};
    g_autofree char *own = cbw_file_resolve(database);
    for (size_t i = 0; i < G_N_ELEMENTS(companions); i++) {
        g_autofree char *part = g_strconcat(own, companions[i], NULL);
        if (g_str_equal(target, part) || cbw_file_same(target, part))
            return true;
    }
    static const char signature[] = "SQLite format 3";
    char start[sizeof signature] = "";
    FILE *file = g_file_test(target, G_FILE_TEST_IS_REGULAR) ? fopen(target, "rb") : NULL;
    const bool matches =
        file && fread(start, sizeof start, 1, file) && memcmp(start, signature, sizeof start) == 0;
    if (file)
        fclose(file);
    return matches;
}

static bool refuse_database(const char *path, GError **error) {
    return cbw_fail_at(error, path, 0, "cannot write: it is a database; name another file");
}

bool cbw_output_check(const char *path, const char *database, GError **error) {
    g_autofree char *target = cbw_file_resolve(path), *folder = g_path_get_dirname(target);
    if (g_file_test(target, G_FILE_TEST_IS_DIR))
        return cbw_fail_at(error, path, 0, "cannot write: it is a directory");
    if (is_database(target, database))
        return refuse_database(path, error);
    const bool exists = g_file_test(path, G_FILE_TEST_EXISTS),
               device = exists && !g_file_test(path, G_FILE_TEST_IS_REGULAR);
    return ((!exists || access(path, W_OK) == 0) && (device || access(folder, W_OK) == 0)) ||
           cbw_file_fail(error, path, "write");
}

static char *checksum_of(const GString *content) {
    return g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)content->str,
                                       content->len);
}

static bool needs_backup(const char *target, const CbwOutput *output) {
    g_autoptr(GString) old = cbw_file_read(target, NULL);
    if (!old)
        return true;
    g_autofree char *checksum = checksum_of(old);
    char recorded[128] = "";
    getxattr(target, disposable_attribute, recorded, sizeof recorded - 1);
    return old->len && !g_string_equal(old, output->content) && !g_str_equal(checksum, recorded) &&
           !(output->partial && g_string_equal(old, output->partial));
}

/* Gives a file the first free name of TARGET.bak, TARGET.bak.1 and so on, and returns it. The file
 * keeps its old name too where there are hard links. */
static char *name_as_backup(const char *file, const char *target) {
    for (size_t number = 0;; number++) {
        g_autofree char *name = g_strdup_printf(number ? "%s.bak.%zu" : "%s.bak", target, number);
        if (link(file, name) == 0)
            return g_steal_pointer(&name);
        if (errno != EEXIST && access(name, F_OK) != 0)
            return rename(file, name) == 0 ? g_steal_pointer(&name) : NULL;
    }
}

static char *back_up(const char *target, const char *database) {
    g_autofree char *latest = g_strconcat(target, ".bak", NULL);
    const bool movable =
        g_file_test(latest, G_FILE_TEST_IS_REGULAR) && !is_database(latest, database);
    g_autofree char *earlier = movable ? name_as_backup(latest, target) : NULL;
    if (earlier)
        unlink(latest);
    return name_as_backup(target, target);
}

static bool write_and_close(FILE *file, const GString *content, bool sync) {
    if (!file)
        return false;
    const bool written = fwrite(content->str, 1, content->len, file) == content->len &&
                         fflush(file) == 0 && (!sync || fsync(fileno(file)) == 0);
    return fclose(file) == 0 && written;
}

bool cbw_output_write(const CbwOutput *output, const char *database, char **backup,
                      GError **error) {
    struct stat old;
    const bool exists = stat(output->path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(fopen(output->path, "wb"), output->content, false) ||
               cbw_file_fail(error, output->path, "write");

    g_autofree char *target = cbw_file_resolve(output->path);
    if (is_database(target, database))
        return refuse_database(output->path, error);
    g_autofree char *draft = g_strconcat(target, ".XXXXXX", NULL),
                    *checksum = checksum_of(output->content);
    const int descriptor = g_mkstemp_full(draft, O_WRONLY, exists ? (int)old.st_mode & 0777 : 0666);
    if (descriptor < 0)
        return cbw_file_fail(error, output->path, "write");
    if (output->disposable)
        fsetxattr(descriptor, disposable_attribute, checksum, strlen(checksum), 0);
    bool ok = write_and_close(fdopen(descriptor, "wb"), output->content, true);
    if (ok && exists && needs_backup(target, output))
        ok = (*backup = back_up(target, database)) != NULL;
    if (ok && rename(draft, target) == 0)
        return true;
    cbw_file_fail(error, output->path, "write");
    unlink(draft);
    return false;
}
