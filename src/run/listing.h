/* The whole catalogue, for the commands that go through it. */
#pragma once

#include "run/task.h"

/* A CbwAssessment of each book. One that cannot be read is named to the user, and left out. */
GArray *cbw_listing_assess(CbwTask *task, const CbwLinkSettings *settings);
