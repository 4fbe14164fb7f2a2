/* What Word's formatting does to the meaning of text, directly or through a style. */
#pragma once

#include "formats/containers/package.h"

typedef enum {
    CBW_STRUCK = 1,
    CBW_STRUCK_TWICE = 2,
    CBW_HIDDEN = 4,
    CBW_RAISED = 8,
    CBW_DELETED = 16
} CbwTextEffect;

/* The styles of a part, which may be NULL, by their ids. The caller unrefs the table. */
GHashTable *cbw_word_styles_read(CbwPackage *package, const char *part);

/* The effects (a set of CbwTextEffect) of the style that the current element names. */
uint32_t cbw_word_style_effects(GHashTable *styles, CbwXml *xml);

/* The effects of a run, from its properties, which are the current element, and its paragraph's. */
uint32_t cbw_word_run_effects(GHashTable *styles, CbwXml *xml, uint32_t inherited);
