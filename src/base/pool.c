#include "base/pool.h"

#include "base/text.h"

struct CbwPool {
    GArray *owned;
};

typedef struct {
    void *thing;
    GDestroyNotify destroy;
} Owned;

CbwPool *cbw_pool_create(void) {
    return g_atomic_rc_box_dup(sizeof(CbwPool), &(CbwPool){g_array_new(0, 0, sizeof(Owned))});
}

CbwPool *cbw_pool_hold(CbwPool *pool) {
    return g_atomic_rc_box_acquire(pool);
}

static void clear(void *pool) {
    g_autoptr(GArray) owned = ((CbwPool *)pool)->owned;
    for (guint i = owned->len; i-- > 0;)
        g_array_index(owned, Owned, i).destroy(g_array_index(owned, Owned, i).thing);
}

void cbw_pool_release(CbwPool *pool) {
    if (pool)
        g_atomic_rc_box_release_full(pool, clear);
}

void *cbw_pool_adopt(CbwPool *pool, void *thing, GDestroyNotify destroy) {
    if (thing)
        g_array_append_val(pool->owned, ((Owned){thing, destroy}));
    return thing;
}

GArray *cbw_pool_array(CbwPool *pool, size_t element_size) {
    return cbw_pool_own(pool, g_array_new(TRUE, TRUE, (guint)element_size), g_array_unref);
}

const char *cbw_pool_printf(CbwPool *pool, const char *format, ...) {
    CBW_FORMATTED(text, format);
    return cbw_pool_own(pool, g_steal_pointer(&text), g_free);
}
