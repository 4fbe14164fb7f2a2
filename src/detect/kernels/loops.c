#include "detect/kernels/loops.h"

#include "detect/kernels/fade.h"
#include "detect/kernels/judge.h"
#include "detect/kernels/noise.h"
#include "detect/kernels/sweep.h"

const CbwKernel FOR_THIS_SET(cbw_kernel) = {SET_NAME, WIDTH, noise, screen,
                                            decide,   sweep, fade,  judge};
