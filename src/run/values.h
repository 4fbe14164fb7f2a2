/* A task's operands and options. A bad value fails the task, and a failed task gives defaults. */
#pragma once

#include "run/task.h"

size_t cbw_operand_count(const CbwTask *task);
const char *cbw_operand(const CbwTask *task, size_t index); /* NULL past the last */

/* NULL when the option is not given, and "" for a switch that is. */
const char *cbw_value(const CbwTask *task, CbwOptionId option);

/* The value, or the default of the table or the command; it refuses a list. A choice is a position.
 */
CbwItem cbw_value_item(CbwTask *task, CbwOptionId option);
#define cbw_value_number(task, option) (cbw_value_item(task, option).number)
#define cbw_value_count(task, option) (cbw_value_item(task, option).count)
#define cbw_value_choice(task, option) (cbw_value_item(task, option).choice)

/* For a default that depends on other input. */
double cbw_value_number_or(CbwTask *task, CbwOptionId option, double otherwise);
uint64_t cbw_value_count_or(CbwTask *task, CbwOptionId option, uint64_t otherwise);

/* A list: as CbwItem, ending with one of zeros; as numbers, of which it returns the count; or as
 * texts, NULL-terminated. The task owns the first and the last. */
const GArray *cbw_value_items(CbwTask *task, CbwOptionId option);
size_t cbw_value_numbers(CbwTask *task, CbwOptionId option, double *numbers, size_t capacity);
const char *const *cbw_value_list(CbwTask *task, CbwOptionId option);

/* Fails the task, naming the option, its value, and the file and line that it came from. */
bool cbw_value_reject(CbwTask *task, CbwOptionId option, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* These fail the task if the option is given: outside limits that other input sets, or beside any
 * of the others. */
void cbw_value_within(CbwTask *task, CbwOptionId option, double least, double most);
void cbw_value_excludes(CbwTask *task, CbwOptionId option, const CbwOptionId *others);
