#include "run/equivalent.h"

#include "run/books.h"
#include "run/link_options.h"

static void print_comparison(CbwBinding binding, CbwComparisonSettings settings) {
    for (const CbwBook *const *book = settings.books; *book; book++)
        cbw_request_add_operand(binding.printed, cbw_books_reference(binding.task, *book));
    cbw_link_bind_comparison(binding, &settings);
    cbw_link_bind_sampling(binding, &settings.sampling);
}

static void print_scch(CbwBinding binding, CbwScchSettings settings) {
    cbw_request_add(binding.printed, CBW_OPT_PART, "%d", settings.first_part ? 1 : 2);
    CBW_BIND(binding, CBW_OPT_BITS, settings.link.code.bits);
    if (settings.evenly_punctured)
        cbw_request_add(binding.printed, CBW_OPT_PUNCTURE, "even");
    CBW_BIND(binding, CBW_OPT_TARGET, settings.goal.target);
    cbw_link_bind_sampling(binding, &settings.sampling);
}

static void print_search(CbwBinding binding, CbwBookSearchSettings settings) {
    CbwSearchSpec *spec = &settings.spec;
    cbw_bind_value(binding, spec->by_score ? CBW_OPT_ACK_BITS : CBW_OPT_CARRIERS,
                   (double)spec->messages->carriers, NULL);
    if (spec->base)
        cbw_request_add(binding.printed, CBW_OPT_BASE, "%s", spec->base->name);
    cbw_bind_value(binding, CBW_OPT_CORRELATION, settings.judging.link.traffic.correlation, NULL);
    CBW_BIND(binding, CBW_OPT_PEAK, spec->peak_db);
    CBW_BIND(binding, CBW_OPT_STEPS, settings.effort.steps);
    CBW_BIND(binding, CBW_OPT_SNR_UNIT, settings.judging.unit);
    cbw_bind_value(binding, CBW_OPT_NO_VERIFY, !settings.verifies, NULL);
}

const char *cbw_equivalent_command(CbwTask *task, const CbwStudyCase *part, uint64_t seed) {
    g_autoptr(CbwRequest) request =
        cbw_request_create(part->search                                     ? "search"
                           : part->scch                                     ? "scch simulate"
                           : part->comparison && part->comparison->measured ? "compare"
                                                                            : "simulate");
    const CbwBinding binding = {task, request};
    if (part->search)
        print_search(binding, part->search->settings);
    else if (part->scch)
        print_scch(binding, part->scch->settings);
    else if (part->comparison)
        print_comparison(binding, part->comparison->settings);
    else
        return NULL;
    cbw_request_add(request, CBW_OPT_SEED, "%" G_GUINT64_FORMAT, seed);
    return cbw_pool_own(task->pool, cbw_request_line(request), g_free);
}
