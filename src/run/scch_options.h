/* What the commands for one TTI of the HS-SCCH share. */
#pragma once

#include "run/values.h"
#include "scch/fields.h"

/* Without --part1-bits the format is Rel-6, unless --part2-bits or `mimo` asks for more. */
CbwScchFormat cbw_scch_read_format(CbwTask *task, bool mimo);
