/* Every command. */
#pragma once

#include "run/command.h"

extern const CbwCommand *const cbw_commands[];
