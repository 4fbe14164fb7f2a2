#include "detect/chain.h"

static void judge(const CbwDetector *detector, const CbwBatch *batch, size_t frames) {
    detector->kernel->judge(&detector->receiver, batch, frames);
}

const CbwRule cbw_rule_ml = {"ml", "maximum likelihood", judge},
              cbw_rule_map = {"map", "MAP", judge, .takes_costs = true},
              cbw_rule_zf = {"zf", "zero forcing", judge, .equalises = true},
              cbw_rule_hard = {"hard", "hard decisions", judge, .equalises = true, .slices = true};

const CbwChannelModel *const cbw_channel_models[] = {
    &cbw_channel_awgn,  &cbw_channel_rayleigh, &cbw_channel_rician, &cbw_channel_ped_a,
    &cbw_channel_ped_b, &cbw_channel_veh_a,    &cbw_channel_veh_b,  NULL};
const CbwEstimator *const cbw_estimators[] = {&cbw_estimator_perfect, &cbw_estimator_pilot, NULL};
const CbwRule *const cbw_rules[] = {&cbw_rule_ml,   &cbw_rule_map,     &cbw_rule_zf,
                                    &cbw_rule_hard, &cbw_rule_bitwise, NULL};

const char *cbw_channel_name_at(size_t index) {
    return cbw_channel_models[index] ? cbw_channel_models[index]->name : NULL;
}

const char *cbw_rule_name_at(size_t index) {
    return cbw_rules[index] ? cbw_rules[index]->name : NULL;
}

CbwLink cbw_link_complete(CbwLink link) {
    CbwChannel *channel = &link.channel;
    channel->model = channel->model ? channel->model : *cbw_channel_models;
    channel->antennas = MAX(1, channel->antennas);
    channel->chip_rate_hz = channel->chip_rate_hz > 0 ? channel->chip_rate_hz : 3.84e6;
    channel->carrier_hz = channel->carrier_hz > 0 ? channel->carrier_hz : 2e9;
    link.estimator = link.estimator ? link.estimator : cbw_estimators[channel->pilot > 0];
    link.rule = link.rule ? link.rule : *cbw_rules;
    return link;
}
