/* Memory with one lifetime: a pool frees all that it owns, newest first, when its last holder lets
 * go. One thread at a time adds to it; any thread may hold it. */
#pragma once

#include <glib.h>

typedef struct CbwPool CbwPool;

/* Both return a hold on the pool. Releasing takes NULL too. */
CbwPool *cbw_pool_create(void);
CbwPool *cbw_pool_hold(CbwPool *pool);
void cbw_pool_release(CbwPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwPool, cbw_pool_release)

/* Hands over something, which may be NULL, and returns it. */
void *cbw_pool_adopt(CbwPool *pool, void *thing, GDestroyNotify destroy);
#define cbw_pool_own(pool, thing, destroy) cbw_pool_adopt(pool, thing, (GDestroyNotify)(destroy))
#define cbw_pool_copy(pool, first, count)                                                          \
    cbw_pool_adopt(pool, g_memdup2(first, (count) * sizeof *(first)), g_free)
#define cbw_pool_zeros(pool, type, count) cbw_pool_adopt(pool, g_new0(type, count), g_free)

GArray *cbw_pool_array(CbwPool *pool, size_t element_size);
const char *cbw_pool_printf(CbwPool *pool, const char *format, ...) G_GNUC_PRINTF(2, 3);
