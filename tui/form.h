/* A view with a row for each of some options. Its choices, defaults and help are those of the table
 * of options. Its state is a struct that begins with a CbwForm. */
#pragma once

#include "tui/view.h"

typedef struct CbwForm CbwForm;

struct CbwForm {
    CbwView view;
    const char *button; /* a first row that is no option, or NULL */
    CbwOptionId *fields;
    CbwRequest *values;
    const CbwSetting *usual; /* defaults other than those of the table, to CBW_OPT_NONE; or NULL */
    /* Makes its own copy the form's values, or refuses them. */
    bool (*take)(CbwForm *form, const CbwRequest *values, GError **error);
    bool live;         /* it takes every value, and so does while it is typed */
    const char *fault; /* what is wrong with those that it took */
    CbwOptionId culprit;
};

/* Both take the last argument. */
void cbw_form_start(CbwForm *form, CbwOptionId *fields);
void cbw_form_fill(CbwForm *form, CbwRequest *values);

void cbw_form_draw(CbwForm *form, CbwArea area);

/* The keys of every form, which its kind names as `inherited`. */
extern const CbwAction cbw_form_actions[];

/* Steps an option on to the next of its choices that `take` accepts, and says why if it passes
 * over one. */
typedef bool CbwTakeChoice(void *state, CbwOptionId option, const char *value, GError **error);
void cbw_form_cycle(CbwOptionId id, const CbwOption *option, const char *now, CbwTakeChoice *take,
                    void *state);
