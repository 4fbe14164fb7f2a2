#include "reports/contribution.h"

#include "reports/book.h"
#include "reports/comparison.h"
#include "reports/explanation.h"
#include "reports/findings.h"
#include "reports/scenario.h"
#include "reports/shaped.h"
#include "reports/spectra.h"
#include "reports/verdict.h"
#include "store/built_in.h"

enum { MOST_WORDS_LISTED = 256, MOST_NAMES_IN_TITLE = 4 };

static void give_title(CbwDocument *document, const GPtrArray *books) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < books->len; i++)
        g_ptr_array_add(names, ((const CbwBook *)books->pdata[i])->name);
    if (books->len > MOST_NAMES_IN_TITLE)
        cbw_document_title(document, "Comparison of %u codebooks", books->len);
    else
        cbw_document_title(document, books->len > 1 ? "Comparison of %s" : "The codebook %s",
                           cbw_list_in_words(document->pool, names));
}

static void add_assumptions(const CbwDocument *document, const CbwComparison *comparison) {
    static const char *const standings[] = {[CBW_USERS] = "from",
                                            [CBW_STANDARDISED] = "standardised in",
                                            [CBW_PROPOSED] = "proposed; source:",
                                            [CBW_OURS] = "found by"};
    cbw_document_add(document, CBW_HEADING, "Assumptions")->place = CBW_ON_PAPER;
    cbw_document_add(document, CBW_PARAGRAPH, "Link: %s.", cbw_section_link(document, comparison))
        ->place = CBW_ON_PAPER;
    cbw_document_add(document, CBW_PARAGRAPH, "Traffic: %s.",
                     cbw_traffic_in_words(document->pool, &comparison->scenario,
                                          &comparison->books->curves.link))
        ->place = CBW_ON_PAPER;
    const CbwTraffic *traffic = &comparison->settings.link.traffic;
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwBook *book = traffic->ack_bits || traffic->length
                                  ? comparison->books[i].curves.link.receiver
                                  : comparison->settings.books[i];
        cbw_document_add(document, CBW_PARAGRAPH, "%s: %zu words of %zu symbols%s.", book->name,
                         book->size, book->length,
                         *book->source ? cbw_pool_printf(document->pool, ", %s %s",
                                                         standings[book->standing], book->source)
                                       : "")
            ->place = CBW_ON_PAPER;
    }
}

static void draw_spectra(const CbwDocument *document, const GPtrArray *books) {
    cbw_section_spectra(document, (const CbwBook *const *)books->pdata, books->len);
}

static void add_evidence(const CbwDocument *document, const CbwContribution *contribution,
                         const GPtrArray *books) {
    const CbwComparison *comparison = contribution->comparison;
    add_assumptions(document, comparison);
    cbw_document_add(document, CBW_HEADING, comparison->count > 1 ? "Gains" : "SNR needed");
    cbw_section_required(document, comparison, false);
    if (comparison->books->curves.counts) {
        cbw_document_add(document, CBW_HEADING, "Error rates")->place = CBW_ON_PAPER;
        cbw_section_figures(document, comparison);
    }
    if (comparison->count > 1) {
        cbw_document_add(document, CBW_HEADING, "Where the books differ, and why");
        cbw_section_side_by_side(document, &contribution->explanation);
        draw_spectra(document, books);
        cbw_section_causes(document, &contribution->explanation, comparison->settings.unit);
    } else if (contribution->books) {
        cbw_document_add(document, CBW_HEADING, "Distances")->place = CBW_ON_PAPER;
        draw_spectra(document, books);
    }
}

static void add_book_annex(const CbwDocument *whole, const CbwContribution *contribution,
                           const CbwBook *book) {
    const CbwDocument *document = cbw_document_within(whole, "codebooks");
    const CbwBook *base = contribution->base
                              ? contribution->base
                              : cbw_book_pooled(whole->pool, cbw_built_in_base_for(book));
    cbw_document_add(document, CBW_HEADING, "%s", book->name)->annex = true;
    const CbwSpectrum spectrum = cbw_section_overview(document, book);
    if (base) {
        g_auto(CbwCompatibility) findings =
            cbw_compatibility_check(book, base, contribution->guard);
        cbw_section_compatibility(document, book, base, &findings, contribution->guard);
    }
    if (book->size <= MOST_WORDS_LISTED)
        cbw_section_words(document, book, true);
    if (!book->real)
        cbw_section_spectrum_table(document, book, &spectrum);
    if (book->shaped)
        cbw_section_euclidean_spectrum(document, book);
    cbw_section_schedules(document, book);
    cbw_section_heat_map(document, book);
}

void cbw_report_contribution(CbwDocument *document, const CbwContribution *contribution) {
    const CbwComparison *comparison = contribution->comparison;
    g_autoptr(GPtrArray) books = g_ptr_array_new();
    for (size_t i = 0; i < (comparison ? comparison->count : contribution->books->len); i++)
        g_ptr_array_add(books, comparison ? (void *)comparison->books[i].curves.link.receiver
                                          : contribution->books->pdata[i]);
    give_title(document, books);
    if (comparison)
        cbw_section_verdict(document, comparison, false);
    else
        cbw_section_conclusion(document,
                               "There are no error rates: the limit for simulation is %d words",
                               CBW_MAX_SIMULATED_WORDS);
    for (guint i = 0; comparison && i < books->len; i++)
        cbw_section_findings(document, comparison->settings.books[i], contribution->base,
                             contribution->guard);
    if (comparison)
        add_evidence(document, contribution, books);
    else
        draw_spectra(document, books);
    for (guint i = 0; contribution->books && i < books->len; i++)
        add_book_annex(document, contribution, contribution->books->pdata[i]);
    if (comparison && comparison->books->curves.counts) {
        cbw_document_add(document, CBW_HEADING, "Simulated rates")->annex = true;
        cbw_section_raw_counts(document, comparison);
    }
    if (comparison)
        cbw_section_method(document, contribution->books ? CBW_EVERYWHERE : CBW_ON_PAPER);
}

void cbw_report_catalogue(CbwDocument *document, const GArray *books) {
    static const CbwColumn columns[] = {{"name", "name", CBW_AS_TEXT},
                                        {"size", "words", CBW_AS_NUMBER},
                                        {"length", "length", CBW_AS_NUMBER},
                                        {"min_distance", "distance", CBW_AS_NUMBER},
                                        {"nearest_pairs", "pairs at it", CBW_AS_NUMBER},
                                        {"needed_db", "Es/N0 dB", CBW_AS_DECIBELS},
                                        {"pfa", "Pfa", CBW_AS_NUMBER},
                                        {"standing", "standing", CBW_AS_TEXT},
                                        {0}};
    cbw_document_title(document, "The catalogue of codebooks");
    cbw_document_table(
        document, "codebooks",
        "The books, and the Es/N0 that each needs for 1 % misdetection in AWGN, by the "
        "union bound",
        columns);
    for (const CbwAssessment *each = (const CbwAssessment *)books->data; each->book; each++) {
        const CbwDocument *section = cbw_document_within(document, "codebooks");
        cbw_document_add(section, CBW_HEADING, "%s", each->book->name);
        cbw_section_overview(section, each->book);
        const bool real = each->book->real;
        if (real) {
            cbw_section_euclidean_spectrum(section, each->book);
        } else {
            cbw_section_spectra(section, &each->book, 1);
            cbw_section_spectrum_table(section, each->book, &each->spectrum);
        }
        cbw_section_schedules(section, each->book);
        cbw_document_put(
            section, "{so so sf}", "nearest_pairs",
            real ? json_null()
                 : json_integer((json_int_t)each->spectrum.pairs[each->spectrum.min_distance]),
            "needed_db", cbw_json_number(each->required_db), "pfa", each->link.pfa);
    }
}
