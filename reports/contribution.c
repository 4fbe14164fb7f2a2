#include "reports/results.h"
#include "reports/sections.h"

enum { MOST_WORDS_LISTED = 256, MOST_NAMES_IN_TITLE = 4 };

static void give_title(CbwDocument *document, const CbwBook *const *books, size_t count) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(names, books[i]->name);
    if (count > MOST_NAMES_IN_TITLE)
        cbw_document_title(document, "Comparison of %zu codebooks", count);
    else
        cbw_document_title(document, count > 1 ? "Comparison of %s" : "The codebook %s",
                           cbw_list_in_words(document->pool, names));
}

static void add_assumptions(const CbwDocument *paper, const CbwComparison *comparison) {
    static const char *const standings[] = {[CBW_USERS] = "from",
                                            [CBW_STANDARDISED] = "standardised in",
                                            [CBW_PROPOSED] = "proposed; source:",
                                            [CBW_OURS] = "found by"};
    cbw_document_add(paper, CBW_HEADING, "Assumptions");
    cbw_document_add(paper, CBW_PARAGRAPH, "Link: %s.", cbw_section_link(paper, comparison));
    cbw_document_add(
        paper, CBW_PARAGRAPH, "Traffic: %s.",
        cbw_traffic_in_words(paper->pool, &comparison->scenario, &comparison->books->curves.link));
    const CbwTraffic *traffic = &comparison->settings.link.traffic;
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwBook *book = traffic->ack_bits || traffic->length
                                  ? comparison->books[i].curves.link.receiver
                                  : comparison->settings.books[i];
        cbw_document_add(paper, CBW_PARAGRAPH, "%s: %zu words of %zu symbols%s.", book->name,
                         book->size, book->length,
                         *book->source ? cbw_pool_printf(paper->pool, ", %s %s",
                                                         standings[book->standing], book->source)
                                       : "");
    }
}

static void add_evidence(const CbwDocument *document, const CbwContribution *contribution,
                         const CbwBook *const *books, size_t count) {
    const CbwComparison *comparison = contribution->comparison;
    CbwDocument paper = *document;
    paper.place = CBW_ON_PAPER;
    add_assumptions(&paper, comparison);
    cbw_document_add(document, CBW_HEADING, comparison->count > 1 ? "Gains" : "SNR needed");
    cbw_section_required(document, comparison, false);
    if (comparison->books->curves.counts) {
        cbw_document_add(&paper, CBW_HEADING, "Error rates");
        cbw_section_figures(document, comparison);
    }
    if (comparison->count > 1) {
        cbw_document_add(document, CBW_HEADING, "Where the books differ, and why");
        cbw_section_side_by_side(document, &contribution->explanation);
        cbw_section_spectra(document, books, count);
        cbw_section_causes(document, &contribution->explanation, comparison->settings.unit);
    } else if (contribution->books) {
        cbw_document_add(&paper, CBW_HEADING, "Distances");
        cbw_section_spectra(document, books, count);
    }
}

static void add_book_annex(const CbwDocument *whole, const CbwContribution *contribution,
                           const CbwBook *book) {
    const CbwDocument *document = cbw_document_within(whole, "codebooks");
    const CbwBook *base = cbw_base_or_usual(whole->pool, contribution->base, book);
    cbw_document_add(document, CBW_HEADING, "%s", book->name)->annex = true;
    const CbwSpectrum spectrum = cbw_section_overview(document, book);
    if (base) {
        g_auto(CbwCompatibility) findings =
            cbw_compatibility_check(book, base, contribution->guard);
        cbw_section_compatibility(document, book, base, &findings, contribution->guard);
    }
    if (book->size <= MOST_WORDS_LISTED)
        cbw_section_words(document, book, true);
    cbw_section_spectrum(document, book, &spectrum, false);
    cbw_section_schedules(document, book);
    cbw_section_heat_map(document, book);
}

static void add_method(const CbwDocument *document, CbwPlace place) {
    CbwDocument annex = *document;
    annex.place = place;
    cbw_document_add(&annex, CBW_HEADING, "Method")->annex = true;
    cbw_document_add(&annex, CBW_PARAGRAPH,
                     "Bit 0 is sent as +1 and bit 1 as -1, and the receiver is coherent. Es/N0 is "
                     "that of a full-energy symbol. With a threshold, the receiver decides DTX "
                     "when its best normalised correlation is under it.");
    cbw_document_add(&annex, CBW_PARAGRAPH,
                     "All rates are given that a word was sent. Misdetection is any wrong "
                     "decision, per frame; phy and rlc are counted per carrier message. Intervals "
                     "are at 95 %%, and allow for carriers that err together. Two books are level "
                     "where the interval of the gain holds 0 and is narrow, and undecided where it "
                     "holds 0 and is wide. Books of one length see the same noise.");
}

void cbw_report_contribution(CbwDocument *document, const CbwContribution *contribution) {
    const CbwComparison *comparison = contribution->comparison;
    const size_t count = comparison ? comparison->count : contribution->books->len;
    g_autofree const CbwBook **books = g_new0(const CbwBook *, count);
    for (size_t i = 0; i < count; i++)
        books[i] =
            comparison ? comparison->books[i].curves.link.receiver : contribution->books->pdata[i];
    give_title(document, books, count);
    if (comparison) {
        cbw_section_verdict(document, comparison, false);
        for (size_t i = 0; i < count; i++)
            cbw_section_findings(document, comparison->settings.books[i], contribution->base,
                                 contribution->guard);
        add_evidence(document, contribution, books, count);
    } else {
        cbw_section_conclusion(document,
                               "There are no error rates: the limit for simulation is %d words",
                               CBW_MAX_SIMULATED_WORDS);
        cbw_section_spectra(document, books, count);
    }
    for (size_t i = 0; contribution->books && i < count; i++)
        add_book_annex(document, contribution, contribution->books->pdata[i]);
    if (comparison && comparison->books->curves.counts) {
        cbw_document_add(document, CBW_HEADING, "Simulated rates")->annex = true;
        cbw_section_raw_counts(document, comparison);
    }
    if (comparison)
        add_method(document, contribution->books ? CBW_EVERYWHERE : CBW_ON_PAPER);
}
