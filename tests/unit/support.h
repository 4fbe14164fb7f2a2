/* What the unit tests share. Every test is seeded; CBW_TEST_EFFORT scales the number of cases. */
#pragma once

#include "base/random.h"
#include "experiment/experiment.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

/* Defines a test, and enters it in its program's list. */
#define TEST(name)                                                                                 \
    static void name(void **state);                                                                \
    __attribute__((constructor)) static void enter_##name(void) {                                  \
        enter_test((struct CMUnitTest)cmocka_unit_test(name));                                     \
    }                                                                                              \
    static void name(G_GNUC_UNUSED void **state)
void enter_test(struct CMUnitTest test);

size_t effort(size_t usual_cases);

#define assert_between(value, least, most)                                                         \
    check_range(value, least, most, #value, __FILE__, __LINE__)
#define assert_near(value, expected, margin)                                                       \
    assert_between(value, (expected) - (margin), (expected) + (margin))
#define assert_within_share(value, expected, share)                                                \
    assert_near(value, expected, (share) * (expected))
void check_range(double value, double least, double most, const char *what, const char *file,
                 int line);

/* The chance that a standard normal value exceeds x. */
static inline double tail(double x) {
    return erfc(x / M_SQRT2) / 2;
}

/* Distinct random binary words with numbers as labels. */
CbwBook *random_book(CbwRandom *random, size_t length, size_t size);
CbwBook *built_in(const char *name);

/* Those that this processor runs, and then one of 16 lanes that every processor does. */
const CbwKernel *const *tested_kernels(void);

/* A test's own pool and experiment. The test fails if the experiment has. */
extern CbwExperiment experiment;
const CbwBook *catalogued(const char *name);
