/* The live key map: what a key does now, the bottom rows, and the help. */
#pragma once

#include "tui/view.h"

/* The actions of a view, then the common ones. Either list may be NULL. */
typedef struct {
    const CbwAction *lists[2];
    const CbwView *view;
} CbwKeyMap;

const CbwAction *cbw_keys_find(CbwKeyMap map, CbwKey key);

/* Draws the labelled actions that apply. If `click` lies on one, that one is returned. */
const CbwAction *cbw_keys_draw(CbwKeyMap map, CbwArea area, CbwKey click);

/* As lines of text, which the caller frees. */
char *cbw_keys_help(CbwKeyMap map);
