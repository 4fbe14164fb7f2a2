/* The ranks of an MPI launch. Without MPI, or outside a launcher, there is one rank. */
#pragma once

#include "base/error.h"

/* Fails when a launcher started several processes that cannot work together. */
bool cbw_cluster_join(GError **error);
void cbw_cluster_leave(void);

/* Whether a launcher started this process, even as its only rank. */
bool cbw_cluster_is_launched(void);

size_t cbw_cluster_rank(void);
size_t cbw_cluster_size(void);

/* Collective: the largest value on any rank. */
double cbw_cluster_max(double value);

/* Collective: ORs the ranks' buffers, so that each gets the parts that the others filled. */
void cbw_cluster_merge(void *bytes, size_t size);

/* Collective: every rank gets rank 0's bytes. */
void cbw_cluster_share(GString *bytes);
