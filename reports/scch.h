/* The result for one part of the HS-SCCH. */
#pragma once

#include "experiment/scch_curves.h"
#include "reports/document.h"

void cbw_report_scch(CbwDocument *document, const CbwScchCurves *scch);
