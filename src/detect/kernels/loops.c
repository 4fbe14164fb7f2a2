#include "detect/kernels/fade.h"
#include "detect/kernels/judge.h"
#include "detect/kernels/nearest.h"
#include "detect/kernels/noise.h"

const CbwKernel FOR_THIS_SET(cbw_kernel) = {SET_NAME, WIDTH, noise, screen,
                                            decide,   sweep, fade,  judge};
