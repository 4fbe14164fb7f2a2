/* The strategy for as many words as fit. */
#pragma once

#include "search/state.h"

extern const CbwStrategy cbw_strategy_largest;
