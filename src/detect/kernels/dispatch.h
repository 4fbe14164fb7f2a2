/* The choice of a kernel for this processor. */
#pragma once

#include "detect/kernels/kernel.h"

/* The kernels that this processor runs, fastest first, NULL-terminated. */
const CbwKernel *const *cbw_kernel_list(void);

/* By name, or the fastest for "auto" and NULL. */
const CbwKernel *cbw_kernel_find(const char *name, GError **error);
