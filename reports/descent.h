/* What a gradient descent found. */
#pragma once

#include "experiment/descent_search.h"
#include "reports/document.h"

/* The working SNR so far, and its figure. */
void cbw_section_descent(const CbwDocument *document, const CbwDescent *descent);

void cbw_report_descent(CbwDocument *document, const CbwDescentOutcome *outcome);
