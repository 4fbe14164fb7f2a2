#include "search/heuristic/local_search.h"

/* The pairs that a message would make at this word; false if one lacks distance. */
CBW_USES_POPCOUNT
static bool count_at(const CbwProblem *problem, const uint32_t *words, size_t message,
                     uint32_t word, CbwPairCounts *pairs) {
    *pairs = (CbwPairCounts){0};
    for (size_t other = 0; other < problem->size; other++) {
        const size_t distance = cbw_distance(word, words[other]);
        if (distance < problem->need[message * problem->size + other])
            return false;
        pairs->at[distance] += other != message;
    }
    return true;
}

/* It tries every open word where they are listed, and else those one bit away. */
static uint32_t best_word(const CbwProblem *problem, const uint32_t *words, size_t message,
                          size_t tries) {
    const GArray *open = problem->open_words;
    uint32_t best = words[message];
    CbwPairCounts fewest, pairs;
    count_at(problem, words, message, best, &fewest);
    for (size_t i = 0; i < tries; i++) {
        const uint32_t word = open ? g_array_index(open, uint32_t, i) : words[message] ^ 1U << i;
        if (cbw_problem_permits(problem, word) && count_at(problem, words, message, word, &pairs) &&
            cbw_pairs_compare(&pairs, &fewest) < 0) {
            best = word;
            fewest = pairs;
        }
    }
    return best;
}

void cbw_descend_spectrum(const CbwTrial *trial) {
    const CbwProblem *problem = trial->problem;
    uint32_t *words = memcpy(trial->words, trial->found->words, problem->size * sizeof *words);
    const size_t tries = problem->open_words ? problem->open_words->len : problem->length;
    for (size_t turn = 0, idle = 0;
         idle < problem->free_count && turn * tries < trial->budget.steps &&
         !cbw_job_must_stop(trial->budget.job);
         turn++) {
        const size_t message = problem->free[turn % problem->free_count];
        const uint32_t word = best_word(problem, words, message, tries);
        idle = word == words[message] ? idle + 1 : 0;
        words[message] = word;
    }
    cbw_found_offer(trial->found, problem, words);
}
