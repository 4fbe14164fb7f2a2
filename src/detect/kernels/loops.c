#include "detect/kernels/fade.h"
#include "detect/kernels/judge.h"
#include "detect/kernels/nearest.h"
#include "detect/kernels/noise.h"
#include "detect/kernels/posterior.h"
#include "detect/kernels/viterbi.h"

const CbwKernel FOR_THIS_SET(cbw_kernel) = {SET_NAME, noise, screen,      decide,    sweep,  fade,
                                            combine,  judge, marginalise, propagate, viterbi};
