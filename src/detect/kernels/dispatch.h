#pragma once

#include <stddef.h>

/* Of the kernels in this build, whether or not this processor runs them; NULL past the last. */
const char *cbw_kernel_name_at(size_t index);
