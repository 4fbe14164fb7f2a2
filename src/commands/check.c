#include "book/power.h"
#include "reports/sections.h"
#include "run/books.h"
#include "run/next.h"
#include "store/built_in.h"

/* A search mends a book only if it has the base's length and messages. */
static void suggest_next(const CbwTask *task, const CbwBook *book, const CbwBook *base,
                         const CbwCompatibility *findings) {
    const char *reference = cbw_operand(task, 0),
               *base_reference =
                   cbw_value(task, CBW_OPT_BASE) ? cbw_value(task, CBW_OPT_BASE) : base->name;
    bool fits =
        book->length == base->length && !book->ternary && book->length <= CBW_MAX_SEARCH_LENGTH;
    for (guint i = 0; i < findings->mismatches->len; i++)
        fits &= g_array_index(findings->mismatches, CbwMismatch, i).own != NULL;
    if (!findings->mismatches->len && !findings->too_close->len) {
        g_autoptr(GPtrArray) published = cbw_built_in_published_like(book);
        CbwRequest *request = cbw_next_request(task, "compare", CBW_OPTS(CBW_OPTS_BOOK));
        for (guint i = 0; i < published->len; i++) {
            const CbwBook *other = published->pdata[i];
            if (other->standing == CBW_STANDARDISED && !g_str_equal(other->name, book->name))
                cbw_request_add_operand(request, other->name);
        }
        cbw_next_suggest(task, "measure it", cbw_request_add_operand(request, reference));
    } else if (fits) {
        CbwRequest *request = cbw_next_request(
            task, "search", CBW_OPTS(CBW_OPT_GUARD, CBW_OPT_PRIORS, CBW_OPT_PRE_POST));
        cbw_request_add(cbw_request_add(request, CBW_OPT_MESSAGES, "%s", reference), CBW_OPT_BASE,
                        "%s", base_reference);
        cbw_next_suggest(task, "search for a book that passes",
                         cbw_request_add(request, CBW_OPT_OUTPUT, "found.csv"));
    } else {
        cbw_next_suggest(
            task, "see the words to keep",
            cbw_request_add_operand(cbw_next_request(task, "show", CBW_OPTS(CBW_OPT_NONE)),
                                    base_reference));
    }
}

/* Scripts rely on the default base, so that of reports and the editor comes beside it. */
static void mention_usual_base(const CbwTask *task, const CbwBook *book, const CbwBook *base,
                               size_t guard) {
    g_autoptr(CbwBook) usual = cbw_built_in_base_for(book);
    if (!usual || g_str_equal(usual->name, base->name) || g_str_equal(usual->name, book->name))
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, usual, guard);
    cbw_section_conclusion(
        task->document,
        "With --base %s, which reports and the editor take for up to two carriers, %s", usual->name,
        cbw_compatibility_verdict(task->pool, book, usual, &findings));
}

static void check(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const CbwBook *base = cbw_value(task, CBW_OPT_BASE) ? cbw_books_option(task, CBW_OPT_BASE)
                                                        : cbw_books_open(task, "rel8-dc");
    const size_t guard = cbw_value_count(task, CBW_OPT_GUARD);
    if (task->error ||
        !cbw_book_require_unshaped(book->shaped ? book : base, "check", &task->error))
        return;
    cbw_document_title(task->document, "Check of %s against %s", book->name, base->name);
    cbw_document_put(task->document, "{ss}", "name", book->name);
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, guard);
    cbw_section_conclusion(task->document, "%s",
                           cbw_compatibility_verdict(task->pool, book, base, &findings));
    if (!cbw_value(task, CBW_OPT_BASE))
        mention_usual_base(task, book, base, guard);
    cbw_document_add(task->document, CBW_HEADING, "Findings");
    cbw_section_compatibility(task->document, book, base, &findings, guard);
    suggest_next(task, book, base, &findings);
    if (findings.mismatches->len || (cbw_value(task, CBW_OPT_GUARD) && findings.too_close->len))
        task->status = CBW_EXIT_NO;
}

const CbwCommand cbw_command_check = {
    "check",
    "BOOK",
    "whether a book keeps the words of Rel-8, and its guard",
    .run = check,
    .everyday = CBW_OPTS(CBW_OPT_BASE, CBW_OPT_GUARD, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_TITLE, CBW_OPT_AUTHOR, CBW_OPTS_BOOK)};
