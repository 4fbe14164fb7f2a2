/* A task's operands and options, checked. A bad value fails the task and gives the default. */
#pragma once

#include "run/task.h"

size_t cbw_operand_count(const CbwTask *task);
const char *cbw_operand(const CbwTask *task, size_t index); /* NULL past the last */

/* NULL when the option is not given, and "" for a switch that is. */
const char *cbw_value(const CbwTask *task, const char *option);

/* Fails the task, naming the option, its value, and the file and line that it came from. */
bool cbw_value_reject(CbwTask *task, const char *option, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Fails the task if `option` is given beside any of `others`, which are parted by spaces. */
void cbw_value_excludes(CbwTask *task, const char *option, const char *others);

/* It may have its unit, as in 3dB; one that is at most 1 may be a percentage. */
double cbw_value_number(CbwTask *task, const char *option, double otherwise, double least,
                        double most);

/* A whole number, also as 1e7 or 0x1f. The second takes one item of the option's value. */
uint64_t cbw_value_count(CbwTask *task, const char *option, uint64_t otherwise, uint64_t least,
                         uint64_t most);
uint64_t cbw_item_count(CbwTask *task, const char *option, const char *item, uint64_t least,
                        uint64_t most);

/* The position among the option's choices, or of one item among any choices. */
uint32_t cbw_value_choice(CbwTask *task, const char *option, uint32_t otherwise);
uint32_t cbw_item_choice(CbwTask *task, const char *option, const char *item,
                         const char *const *choices);

/* Every value of the option, split at commas and NULL-terminated. The task owns them. */
const char *const *cbw_value_list(CbwTask *task, const char *option);

/* A list whose items may be FIRST:STEP:LAST. Returns how many numbers it holds. */
size_t cbw_value_numbers(CbwTask *task, const char *option, double *numbers, size_t capacity,
                         double least, double most);

uint64_t cbw_value_seed(CbwTask *task);
double cbw_value_seconds(CbwTask *task, double otherwise);
