#include "tui/facts.h"

#include "commands/books.h"
#include "commands/search_spec.h"
#include "commands/values.h"
#include "reports/book.h"
#include "search/heuristic/tabu.h"

static CbwDocument *add_page(CbwTask *task, const char *name) {
    return cbw_json_child(json_object_get(task->data, "pages"), name, cbw_document_create());
}

void cbw_facts_gather(CbwTask *task) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, 0));
    json_object_set_new(task->data, "pages", json_object());
    CbwDocument *spectrum = add_page(task, "Spectrum"), *findings = add_page(task, "Findings");
    cbw_section_overview(findings, task->data, book);
    cbw_section_spectrum(spectrum, task->data, book);
    cbw_section_schedules(spectrum, task->data, book);
    cbw_section_worst_pairs(add_page(task, "Pairs"), task->data, book, CBW_FACTS_SNR_DB);
    if (cbw_usual_base(book)) {
        cbw_document_add(findings, CBW_HEADING, "Compatibility, and the guard to PRE and POST");
        cbw_section_compatibility(findings, task->data, book,
                                  cbw_books_open(task, cbw_usual_base(book)), CBW_USUAL_GUARD);
    }
}

CbwRequest *cbw_facts_search(const CbwEditor *editor, const char *reference, const json_t *facts) {
    CbwRequest *request = cbw_request_create(cbw_command_search.name);
    cbw_request_add(request, "messages", reference);
    g_autofree char *distance =
        g_strdup_printf("%.0f", fmax(1, cbw_json_get_number(facts, "min_distance", 1)));
    cbw_request_add(request, "min-distance", distance);
    if (json_is_true(json_object_get(facts, "compatible"))) {
        g_autofree char *guard = g_strdup_printf(
            "%.0f", fmin(CBW_USUAL_GUARD, cbw_json_get_number(facts, "guard", CBW_USUAL_GUARD)));
        cbw_request_add(request, "base", cbw_json_get_text(facts, "base"));
        cbw_request_add(request, "guard", guard);
    }
    g_autoptr(GString) pins = g_string_new(NULL);
    for (size_t i = 0; i < editor->book->size; i++) {
        g_autofree char *bits = editor->pinned[i] ? cbw_book_word_text(editor->book, i) : NULL;
        if (bits)
            g_string_append_printf(pins, ",%s=%s", editor->book->entries[i].label, bits);
    }
    if (pins->len)
        cbw_request_add(request, "pin", pins->str + 1);
    return request;
}

void cbw_facts_suggest(CbwTask *task) {
    CbwSearchSpec spec = cbw_search_spec_read(task);
    const CbwBook *book = cbw_books_option(task, "messages");
    if (task->error)
        return;
    /* A list of forbidden words, though empty, keeps the problem from fixing one word to zero. */
    spec.forbidden = cbw_books_own(task, cbw_book_create("", book->length));
    g_autoptr(CbwProblem) problem = cbw_problem_create(&spec, &task->error);
    if (!problem)
        return;
    g_autofree uint32_t *words = g_new(uint32_t, problem->size);
    g_autofree size_t *rows = g_new(size_t, problem->size);
    for (size_t i = 0; i < problem->size; i++) {
        rows[i] = (size_t)(cbw_book_find(book, spec.messages->entries[i].label) - book->entries);
        words[i] = (uint32_t)book->entries[rows[i]].word.minus[0];
    }
    const double before = cbw_problem_score(problem, words).cost;
    CbwRandom random = cbw_random_create(1, CBW_STREAM_SEARCH, 0);
    json_t *changes = cbw_json_child(task->data, "changes", json_array());
    if (!cbw_tabu_best_change(problem, &random, words))
        return;
    json_object_set_new(task->data, "gain",
                        cbw_json_number((before - cbw_problem_score(problem, words).cost) /
                                        cbw_problem_value(problem, before)));
    for (size_t i = 0; i < problem->size; i++) {
        g_autofree char *bits = cbw_word_text(&(CbwWord){{words[i]}}, book->length, false);
        if (words[i] != book->entries[rows[i]].word.minus[0])
            json_array_append_new(changes,
                                  json_pack("{sI ss}", "index", (json_int_t)rows[i], "bits", bits));
    }
}
