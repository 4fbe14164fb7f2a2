#include "base/cluster.h"

#include "config.h"

#ifdef HAVE_MPI
#include <mpi.h>
#endif

static int rank = 0, ranks = 1;

/* The variable in which a launcher counts its processes, or NULL. */
static const char *launch_variable(void) {
    const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE",
                                 g_getenv("PMIX_RANK") ? "SLURM_STEP_NUM_TASKS" : "",
                                 "MPI_LOCALNRANKS"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_getenv(names[i]))
            return names[i];
    return NULL;
}

bool cbw_cluster_is_launched(void) {
    return launch_variable();
}

/* Under a launcher that it does not know, Open MPI takes each process for the only one. */
bool cbw_cluster_join(GError **error) {
    const char *variable = launch_variable();
    if (!variable || g_ascii_strtoll(g_getenv(variable), NULL, 10) <= 1)
        return true;
#ifdef HAVE_MPI
    int provided = 0;
    if (g_getenv("OMPI_COMM_WORLD_SIZE") || g_getenv("PMIX_RANK") || g_getenv("SLURM_STEP_ID") ||
        g_getenv("FLUX_JOB_ID")) {
        MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        MPI_Comm_size(MPI_COMM_WORLD, &ranks);
        if (ranks > 1)
            return true;
        MPI_Finalize();
    }
    return cbw_fail(
        error,
        "this launcher's processes (%s=%s) cannot join, and each would do the whole job; "
        "use Open MPI's mpirun, or start one process",
        variable, g_getenv(variable));
#else
    return cbw_fail(error, "this build has no MPI; configure it with Open MPI installed");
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

void cbw_cluster_share(GString *bytes) {
    const size_t size = (size_t)cbw_cluster_max(rank ? 0 : (double)bytes->len);
    if (rank)
        memset(g_string_set_size(bytes, size)->str, 0, size);
    cbw_cluster_merge(bytes->str, size);
}
