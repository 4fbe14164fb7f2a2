/* The strategy for the best book of given messages. */
#pragma once

#include "search/state.h"

extern const CbwStrategy cbw_strategy_best;
