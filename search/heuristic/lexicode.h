/* The lexicode: from zero up, each next word that keeps the distance. */
#pragma once

#include <glib.h>

/* Its words (uint32_t), zero first, as far as the power of two at or above `most`. */
GArray *cbw_lexicode(size_t length, size_t distance, size_t most);
