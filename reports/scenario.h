/* What a result assumes, for people and for scripts. `link` is one of the scenario's links. */
#pragma once

#include "experiment/link.h"
#include "reports/document.h"

/* Such as "the hsdpa scenario: AWGN, maximum likelihood, Pfa 0.1; priors ACK 0.9, ...". */
const char *cbw_scenario_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link);

/* Its last part: the priors, the powers, and what is sent. */
const char *cbw_traffic_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link);

/* Puts "pfa", "link" and "scenario" in the data, and returns the link in words. */
const char *cbw_section_scenario(const CbwDocument *document, const CbwScenario *scenario,
                                 const CbwLink *link);
