/* Options tied to the fields of settings. One walk over the fields serves both ways: it reads a
 * task's options into them, or prints them as the options that would be read so. */
#pragma once

#include "run/values.h"

typedef struct {
    CbwTask *task;
    CbwRequest *printed; /* NULL to read */
} CbwBinding;

/* Each returns the field's new value. A choice is its position, and a switch 0 or 1. Neither the
 * default nor zero is printed, unless `stated`, which may be NULL, says that zero is a value. */
double cbw_bind_value(CbwBinding binding, CbwOptionId option, double value, bool *stated);
size_t cbw_bind_list(CbwBinding binding, CbwOptionId option, double *values, size_t count,
                     size_t capacity);
const char *const *cbw_bind_texts(CbwBinding binding, CbwOptionId option, const char *const *texts);

#define CBW_BIND_STATED(binding, option, field, stated)                                            \
    ((field) = (__typeof__(field))cbw_bind_value(binding, option, (double)(field), stated))
#define CBW_BIND(binding, option, field) CBW_BIND_STATED(binding, option, field, NULL)
