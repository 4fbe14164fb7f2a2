#include "store/claim.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Closing any descriptor of a file drops all of SQLite's locks on it in this process, those of
 * other threads too. So descriptors are not closed, but kept for the next store. */
static GQueue spare_descriptors;
G_LOCK_DEFINE_STATIC(spare_descriptors);

static struct flock range_of(int64_t run, short type) {
    const uint64_t past_the_data = UINT64_C(1) << 48;
    return (struct flock){
        .l_type = type, .l_start = (off_t)(past_the_data + (uint64_t)run), .l_len = 1};
}

int cbw_claims_open(const char *database) {
    G_LOCK(spare_descriptors);
    int claims = GPOINTER_TO_INT(g_queue_pop_head(&spare_descriptors)) - 1;
    G_UNLOCK(spare_descriptors);
    struct stat spare, wanted;
    if (claims >= 0 && fstat(claims, &spare) == 0 && stat(database, &wanted) == 0 &&
        spare.st_dev == wanted.st_dev && spare.st_ino == wanted.st_ino)
        return claims;
    if (claims >= 0)
        close(claims);
    claims = open(database, O_RDWR | O_CLOEXEC);
    return claims >= 0 ? claims : open(database, O_RDONLY | O_CLOEXEC);
}

void cbw_claims_close(int claims) {
    if (claims < 0)
        return;
    fcntl(claims, F_OFD_SETLK, &(struct flock){.l_type = F_UNLCK});
    G_LOCK(spare_descriptors);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to queue an integer. */
    g_queue_push_head(&spare_descriptors, GINT_TO_POINTER(claims + 1));
    G_UNLOCK(spare_descriptors);
}

static bool is_locked(int descriptor, struct flock range) {
    return fcntl(descriptor, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

/* A process of the first release may still be at work. It locks a byte of DATABASE.lock. */
static bool is_held_by_first_release(const char *database, int64_t run) {
    g_autofree char *real = cbw_file_resolve(database), *path = g_strconcat(real, ".lock", NULL);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool held =
        is_locked(descriptor, (struct flock){.l_type = F_WRLCK, .l_start = run, .l_len = 1});
    close(descriptor);
    return held;
}

bool cbw_claim_is_held(int claims, const char *database, int64_t run) {
    return is_locked(claims, range_of(run, F_WRLCK)) || is_held_by_first_release(database, run);
}

bool cbw_claim_take(int claims, const char *database, int64_t run) {
    const struct flock range = range_of(run, F_WRLCK);
    return !cbw_claim_is_held(claims, database, run) &&
           (fcntl(claims, F_OFD_SETLK, &range) == 0 || errno != EAGAIN);
}

void cbw_claim_release(int claims, int64_t run) {
    const struct flock range = range_of(run, F_UNLCK);
    fcntl(claims, F_OFD_SETLK, &range);
}

void cbw_claims_forbid_log(int claims) {
    const struct flock range = range_of(CBW_LOG_CLAIM, F_RDLCK);
    fcntl(claims, F_OFD_SETLKW, &range);
}

bool cbw_claims_begin_log(int claims) {
    const struct flock range = range_of(CBW_LOG_CLAIM, F_WRLCK);
    return !is_locked(claims, (struct flock){.l_type = F_WRLCK, .l_start = range.l_start}) &&
           fcntl(claims, F_OFD_SETLK, &range) == 0;
}
