#include "book/scenario.h"

const char *const cbw_scenario_names[] = {"hsdpa", "nr", "plain", NULL};

const CbwScenarioDefaults cbw_scenario_defaults[] = {
    [CBW_SCENARIO_HSDPA] = {{.ack = 0.9, .nack = 0.09, .dtx = 0.01}, .pfa = 0.1, .metrics = 3},
    [CBW_SCENARIO_NR] = {{.ack = 0.9, .nack = 0.1}, .pfa = 1, .metrics = 3, .scored = true},
    [CBW_SCENARIO_PLAIN] = {{.equal = true}, .pfa = 1, .metrics = 1}};
