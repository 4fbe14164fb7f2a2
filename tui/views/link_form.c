/* The form of the shared link, with the other options of a comparison where there is one. */
#include "tui/form.h"
#include "tui/views/views.h"

typedef struct {
    CbwForm form;
    CbwRequest *comparison; /* of the view below, or NULL */
} LinkForm;

static void refill(void *view) {
    LinkForm *link = view;
    g_autoptr(CbwRequest) now = cbw_shared_link_with(link->comparison);
    cbw_request_assign(link->form.values, now);
}

static bool take(void *view, const CbwRequest *values, GError **error) {
    const bool taken = cbw_shared_link_change(((LinkForm *)view)->comparison, values, error);
    refill(view);
    return taken;
}

static void reset(void *view) {
    g_autoptr(CbwRequest) values = cbw_request_copy(((CbwForm *)view)->values, "compare");
    g_array_set_size(values->settings, 0);
    take(view, values, cbw_app_error());
}

static void draw(void *view, CbwArea area) {
    cbw_put_lines(&area, CBW_LOOK_USUAL,
                  "One link serves every view. Defaults are in (parentheses).%s",
                  ((LinkForm *)view)->comparison ? " The fields after per-schedule are for these "
                                                   "curves alone."
                                                 : "");
    cbw_form_draw(view, area);
}

void cbw_view_link(CbwRequest *comparison, const CbwSetting *usual) {
    static const CbwAction actions[] = {
        {"R", "reset", "back to the defaults", reset}, {"L", NULL, NULL, cbw_app_go_back}, {0}};
    static const CbwViewKind kind = {{actions, cbw_form_actions},
                                     draw,
                                     refill,
                                     .fixed_legend = "Pfa,PRE/POST",
                                     .terms = "Pfa,threshold,AWGN,fading,ITU profile,ML,MAP,"
                                              "bitwise receiver,ratio,prior,correlation,power,"
                                              "PRE/POST,schedule"};
    LinkForm *link = cbw_app_open(&kind, sizeof *link, "The link");
    link->comparison = comparison;
    link->form.take = take;
    link->form.usual = usual;
    const CbwOptionId *not_for_curves =
        CBW_OPTS(CBW_OPT_CURVES, CBW_OPT_CONFUSION, CBW_OPTS_REPORT, CBW_OPTS_COMMON);
    cbw_form_start(&link->form, "compare", cbw_shared_link_options,
                   comparison ? not_for_curves : NULL);
    refill(link);
}
