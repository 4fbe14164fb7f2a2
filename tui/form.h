/* A view with a row for each of some options. Its choices, defaults and help are those of the table
 * of options. Its state is a struct that begins with a CbwForm. */
#pragma once

#include "tui/view.h"

/* Makes a copy of the values the view's own, or refuses them. */
typedef bool CbwTakeValues(void *view, const CbwRequest *values, GError **error);

typedef struct {
    CbwView view;
    const char *button; /* a first row that is no option, or NULL */
    CbwOptionId fields[CBW_OPTION_COUNT];
    CbwRequest *values;
    const CbwSetting *usual; /* defaults other than those of the table, to CBW_OPT_NONE; or NULL */
    CbwTakeValues *take;
    bool live;         /* it takes every value, and so does while it is typed */
    const char *fault; /* what is wrong with those that it took */
    CbwOptionId culprit;
} CbwForm;

/* Its fields are `first`, and then the command's other options but for those left out. With NULL,
 * all are left out. */
void cbw_form_start(CbwForm *form, const char *command, const CbwOptionId *first,
                    const CbwOptionId *left_out);
void cbw_form_draw(CbwForm *form, CbwArea area);

/* The keys of every form. */
extern const CbwAction cbw_form_actions[];

/* Steps an option on to the next of its choices that `take` accepts, and says why if it passes
 * over one. */
void cbw_form_cycle(const CbwRequest *values, CbwOptionId id, const CbwOption *option,
                    CbwTakeValues *take, void *view);

/* Sets the options of a typed line, and leaves the others. It changes nothing if it fails. */
bool cbw_request_add_typed(CbwRequest *request, const char *text, const CbwOptionId *allowed,
                           GError **error);
