/* A search for a book of ACK bits, from a task's options. */
#pragma once

#include "run/values.h"

/* Ready to run; NULL on failure. */
CbwDescentOutcome *cbw_descent_read(CbwTask *task);

/* The unit, the tolerance and the kernel of its verification. */
CbwComparisonSettings cbw_descent_read_judging(CbwTask *task);

/* Fails the task if it has an option that only this search takes. */
void cbw_descent_reject_options(CbwTask *task);
