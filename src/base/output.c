#include "base/output.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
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

/* What is written to as it stands, and never replaced. */
static bool is_stream(const char *target) {
    struct stat status;
    return cbw_file_is_descriptor(target) ||
           (stat(target, &status) == 0 && !S_ISREG(status.st_mode));
}

/* Its number, if the target is a descriptor of this process; else -1. */
static int own_descriptor(const char *target) {
    g_autofree char *self = realpath("/proc/self", NULL), *own = g_strconcat(self, "/", NULL);
    return cbw_file_is_descriptor(target) && g_str_has_prefix(target, own)
               ? (int)g_ascii_strtoll(strrchr(target, '/') + 1, NULL, 10)
               : -1;
}

static bool is_writable(const char *path, const char *target) {
    if (own_descriptor(target) >= 0) /* it may be open on what we could not open ourselves */
        return fcntl(own_descriptor(target), F_GETFL) >= 0;
    g_autofree char *folder = g_path_get_dirname(target);
    return (access(path, W_OK) == 0 || errno == ENOENT) &&
           (is_stream(target) || access(folder, W_OK) == 0);
}

bool cbw_output_check(const char *path, const char *database, GError **error) {
    g_autofree char *target = cbw_file_resolve(path);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && S_ISDIR(old.st_mode))
        return cbw_fail_at(error, path, 0, "cannot write: it is a directory");
    if (is_database(target, database))
        return cbw_fail_at(error, path, 0, "cannot write: it is a database; name another file");
    if (exists && !is_stream(target) && !(old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        return cbw_fail_at(error, path, 0, "cannot write: it is read-only"); /* for root too */
    return is_writable(path, target) || cbw_file_fail(error, path, "write");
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

/* Access lists are extended attributes. The draft may have got one from its folder. */
static void copy_attributes(int draft, const char *target) {
    g_autofree char *names = g_malloc(XATTR_LIST_MAX), *value = g_malloc(XATTR_SIZE_MAX);
    const ssize_t end = listxattr(target, names, XATTR_LIST_MAX);
    fremovexattr(draft, "system.posix_acl_access");
    for (const char *name = names; name - names < end; name += strlen(name) + 1) {
        const ssize_t size = getxattr(target, name, value, XATTR_SIZE_MAX);
        if (size >= 0 && (g_str_has_prefix(name, "system.") || g_str_has_prefix(name, "user.")))
            fsetxattr(draft, name, value, (size_t)size, 0);
    }
    fremovexattr(draft, disposable_attribute);
}

/* A group that is not the old one gets no more than everybody had. */
static void copy_permissions(int draft, const char *target, const struct stat *old) {
    mode_t mode = old->st_mode & ALLPERMS;
    if (fchown(draft, old->st_uid, old->st_gid) != 0)
        mode &= ~(mode_t)S_ISUID;
    if (fchown(draft, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)(S_ISGID | S_IRWXG) | (mode & S_IRWXO) << 3;
    copy_attributes(draft, target);
    fchmod(draft, mode);
}

bool cbw_output_write(const CbwOutput *output, const char *database, char **backup,
                      GError **error) {
    if (!cbw_output_check(output->path, database, error))
        return false;
    g_autofree char *target = cbw_file_resolve(output->path);
    const int own = own_descriptor(target);
    if (is_stream(target))
        return write_and_close(own < 0 ? fopen(target, "ab") : fdopen(dup(own), "wb"),
                               output->content, false) ||
               cbw_file_fail(error, output->path, "write");

    struct stat old;
    const bool exists = stat(target, &old) == 0;
    g_autofree char *draft = g_strconcat(target, ".XXXXXX", NULL),
                    *checksum = checksum_of(output->content);
    const int descriptor = g_mkstemp_full(draft, O_WRONLY, exists ? 0600 : 0666);
    if (descriptor < 0)
        return cbw_file_fail(error, output->path, "write");
    if (exists)
        copy_permissions(descriptor, target, &old);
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
