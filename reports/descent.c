#include "reports/descent.h"

#include "formats/write.h"
#include "reports/book.h"
#include "reports/comparison.h"
#include "reports/score.h"
#include "reports/verdict.h"

enum { MOST_WORDS_SHOWN = 64 };

void cbw_section_descent(const CbwDocument *document, const CbwDescent *descent) {
    cbw_document_put(document, "{sI sf sf}", "steps", (json_int_t)descent->steps, "seconds",
                     descent->seconds, "working_esn0_db", descent->esn0_db);
    cbw_document_add(document, CBW_PARAGRAPH,
                     "After %" G_GUINT64_FORMAT " steps in %.1f s, the descent works at %s.",
                     descent->steps, descent->seconds,
                     cbw_score_text(document->pool, descent->esn0_db));
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_LINES, "seconds", "Es/N0 (dB)"}, "Convergence of the search");
    cbw_figure_add_series(figure, "working SNR", 0, true);
    for (guint i = 0; i < descent->history->len; i++) {
        const CbwDescentMark mark = g_array_index(descent->history, CbwDescentMark, i);
        cbw_figure_add_point(figure, mark.seconds, mark.esn0_db);
    }
}

static void add_verdict(const CbwDocument *document, const CbwDescentOutcome *outcome) {
    const CbwComparison *verification = outcome->verification;
    const CbwRequiredSnr gain = cbw_comparison_score_gain(verification, 1, 0);
    if (isnan(gain.db)) {
        cbw_section_conclusion(
            document, "The new book, '%s', is not verified; the descent puts its score near %s",
            outcome->book->name, cbw_score_text(document->pool, outcome->descent->esn0_db));
        return;
    }
    cbw_section_conclusion(
        document, "%s",
        cbw_verdict_of_gains(document->pool, "The new book",
                             "the NR code, under the same receiver and limit on the peak,", &gain,
                             (const char *[]){"the score"}, 1));
    cbw_section_conclusion(document, "It needs %s",
                           cbw_score_text(document->pool, verification->books->score.snr.db));
}

void cbw_report_descent(CbwDocument *document, const CbwDescentOutcome *outcome) {
    const CbwDescentSpec *spec = &outcome->descent->spec;
    const CbwBook *book = outcome->book;
    cbw_document_title(document, "Search for %zu ACK bit%s in %zu %s symbols",
                       spec->messages->carriers, spec->messages->carriers > 1 ? "s" : "",
                       spec->messages->length, spec->binary ? "binary" : "real");
    cbw_document_put(document, "{ss}", "status",
                     cbw_verdict_names[book ? CBW_BEST_FOUND : CBW_UNDECIDED]);
    if (!book)
        return;
    add_verdict(document, outcome);
    if (outcome->verification) {
        cbw_document_add(document, CBW_HEADING, "Verified by the detector, on fresh noise");
        cbw_document_add(document, CBW_PARAGRAPH, "Link: %s.",
                         cbw_section_link(document, outcome->verification));
        cbw_section_required(document, outcome->verification, true);
    }
    cbw_document_add(document, CBW_HEADING, "The search");
    cbw_section_descent(document, outcome->descent);
    cbw_section_overview(document, book);
    if (book->size <= MOST_WORDS_SHOWN && !book->real)
        cbw_section_words(document, book, false);
    g_autoptr(GString) text = cbw_format_write(book, CBW_BOOK_NATIVE);
    cbw_document_put(document, "{s[{si ss ss}]}", "candidates", "rank", 1, "name", book->name,
                     "codebook", text->str);
}
