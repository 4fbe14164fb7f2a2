#include "base/cluster.h"

#include "config.h"

#include <glib.h>
#ifdef HAVE_MPI
#include <mpi.h>
#endif

static int rank = 0, ranks = 1;

/* As a launcher tells it, or NULL. */
static const char *ranks_launched(void) {
    const char *const counts[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                                  g_getenv("PMIX_RANK") ? "SLURM_STEP_NUM_TASKS" : ""};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        if (g_getenv(counts[i]))
            return g_getenv(counts[i]);
    return NULL;
}

bool cbw_cluster_is_launched(void) {
    return ranks_launched();
}

bool cbw_cluster_join(void) {
    if (!ranks_launched() || g_str_equal(ranks_launched(), "1"))
        return true;
#ifdef HAVE_MPI
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return true;
#else
    return false;
#endif
}

void cbw_cluster_leave(void) {
#ifdef HAVE_MPI
    if (ranks > 1)
        MPI_Finalize();
#endif
}

size_t cbw_cluster_rank(void) {
    return (size_t)rank;
}

size_t cbw_cluster_size(void) {
    return (size_t)ranks;
}

double cbw_cluster_max(double value) {
#ifdef HAVE_MPI
    if (ranks > 1)
        MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
#endif
    return value;
}

void cbw_cluster_merge(G_GNUC_UNUSED void *bytes, G_GNUC_UNUSED size_t size) {
#ifdef HAVE_MPI
    if (ranks > 1)
        MPI_Allreduce(MPI_IN_PLACE, bytes, (int)size, MPI_BYTE, MPI_BOR, MPI_COMM_WORLD);
#endif
}

char *cbw_cluster_share(char *text) {
    const size_t size = (size_t)cbw_cluster_max(rank == 0 && text ? (double)strlen(text) + 1 : 0);
    if (rank != 0) {
        g_free(text);
        text = g_malloc0(size);
    }
    cbw_cluster_merge(text, size);
    return text;
}
