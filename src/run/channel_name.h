/* --channel and --speed, which a name such as PA3 or VA120 gives both of. */
#pragma once

#include "run/values.h"

/* With its kind and its speed. */
CbwChannel cbw_channel_read_name(CbwTask *task);
