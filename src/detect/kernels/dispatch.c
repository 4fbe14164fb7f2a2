#include "config.h"
#include "detect/kernels/kernel.h"

static const CbwKernel *const built[] = {
#ifdef HAVE_X86_KERNELS
    &cbw_kernel_avx512, &cbw_kernel_avx2,
#endif
    &cbw_kernel_portable, NULL};

const char *cbw_kernel_name_at(size_t index) {
    return built[index] ? built[index]->name : NULL;
}

const CbwKernel *const *cbw_kernel_list(void) {
#ifdef HAVE_X86_KERNELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    return built + (__builtin_cpu_supports("avx512dq") ? 0 : avx2 ? 1 : 2);
#else
    return built;
#endif
}

const CbwKernel *cbw_kernel_find(const char *name, GError **error) {
    g_autoptr(GString) offered = g_string_new("auto");
    for (const CbwKernel *const *kernel = cbw_kernel_list(); *kernel; kernel++) {
        if (!name || g_str_equal(name, "auto") || g_str_equal(name, (*kernel)->name))
            return *kernel;
        g_string_append_printf(offered, ", %s", (*kernel)->name);
    }
    return cbw_fail_null(error, "no kernel '%s' here; this processor and build offer %s", name,
                         offered->str);
}
