#include "book/ack_bits.h"
#include "experiment/explanation.h"
#include "run/books.h"
#include "run/next.h"
#include "run/search_files.h"
#include "store/built_in.h"

static void suggest_relaxing(const CbwTask *task, const CbwRelaxations *all) {
    static const CbwOptionId options[CBW_CONSTRAINTS] = {
        CBW_OPT_GUARD, CBW_OPT_MIN_DISTANCE, CBW_OPT_DISTANCE, CBW_OPT_DISTANCE, CBW_OPT_DISTANCE,
        CBW_OPT_PIN,   CBW_OPT_FORBID,       CBW_OPT_RELABEL,  CBW_OPT_BASE};
    static const char *const limits[CBW_CONSTRAINTS] = {"", "",
                                                        "ack-nack=", "ack-dtx=", "nack-dtx="};
    if (!all->count) {
        cbw_next_suggest(task, "see how many words can fit",
                         cbw_next_request(task, "sizes", CBW_OPTS(CBW_OPT_LENGTH)));
        return;
    }
    const CbwOptionId option = options[all->found->constraint];
    const char *limit = limits[all->found->constraint];
    CbwRequest *request = cbw_next_request(task, "search", NULL);
    if (!limit || !*limit)
        cbw_request_remove(request, option);
    if (limit)
        cbw_request_add(request, option, "%s%zu", limit, all->found->limit);
    cbw_next_suggest(task, "relax it", request);
}

static void suggest_longer(const CbwTask *task) {
    CbwRequest *request = cbw_next_request(task, "search", NULL);
    cbw_request_remove(cbw_request_remove(request, CBW_OPT_STEPS), CBW_OPT_TIME);
    cbw_next_suggest(
        task, "search for longer",
        cbw_request_add(request, CBW_OPT_TIME, "%.0f", fmax(60, 6 * task->experiment.budget)));
}

static void suggest_nr_code(const CbwTask *task, const CbwBook *best, const char *reference) {
    CbwRequest *request =
        cbw_next_request(task, "compare",
                         CBW_OPTS(CBW_OPT_ACK_BITS, CBW_OPT_LENGTH, CBW_OPT_PRIORS,
                                  CBW_OPT_CORRELATION, CBW_OPT_SNR_UNIT, CBW_OPTS_CHANNEL));
    const bool in_catalogue = best->carriers > CBW_MOST_SIMPLEX_BITS;
    if (in_catalogue)
        cbw_request_add_operand(request, "lte-32-11");
    cbw_next_suggest(
        task,
        in_catalogue ? "set it beside the NR code as that is sent, at equal powers" : "measure it",
        cbw_request_add(cbw_request_add_operand(request, reference), CBW_OPT_RECEIVER, "bitwise"));
}

static void suggest_comparing(CbwTask *task, const CbwSearchOutcome *outcome,
                              const char *reference) {
    const CbwComparison *verified = outcome->verification;
    g_autoptr(GPtrArray) published = cbw_built_in_published_like(outcome->best);
    const size_t rival = verified ? cbw_explanation_rival(verified) : 0;
    CbwRequest *request = cbw_next_request(
        task, "compare",
        CBW_OPTS(CBW_OPT_SCENARIO, CBW_OPT_PRIORS, CBW_OPT_SCHEDULE, CBW_OPT_PRE_POST,
                 CBW_OPT_PER_SCHEDULE, CBW_OPT_SNR_UNIT, CBW_OPTS_RECEIVER, CBW_OPTS_CHANNEL));
    if (rival)
        cbw_request_add_operand(request,
                                cbw_books_reference(task, verified->settings.books[rival]));
    for (guint i = 0; !rival && i < published->len; i++)
        cbw_request_add_operand(request, ((const CbwBook *)published->pdata[i])->name);
    cbw_next_suggest(task, rival ? "see which messages make the difference" : "measure it",
                     cbw_request_add_operand(request, reference));
}

void cbw_search_suggest_next(CbwTask *task, const CbwSearchOutcome *outcome) {
    const char *reference = cbw_search_files_reference(task);
    if (outcome->verdict == CBW_IMPOSSIBLE)
        suggest_relaxing(task, &outcome->relaxations);
    else if (outcome->verdict == CBW_UNDECIDED)
        suggest_longer(task);
    else if (reference && outcome->settings.spec.largest)
        cbw_next_suggest(
            task, "see its distances",
            cbw_request_add_operand(cbw_next_request(task, "spectrum", CBW_OPTS(CBW_OPT_NONE)),
                                    reference));
    else if (reference && outcome->settings.spec.by_score)
        suggest_nr_code(task, outcome->best, reference);
    else if (reference)
        suggest_comparing(task, outcome, reference);
}
