/* The product's limits. Input past one of them is refused with a message that names it. */
#pragma once

enum {
    CBW_MAX_LENGTH = 128,
    CBW_MAX_WORDS = 65536,
    CBW_MAX_CARRIERS = 8,
    CBW_MAX_SIMULATED_WORDS = 8192,
    CBW_MAX_CONFUSION_WORDS = 256,
    CBW_MAX_MATRIX_WORDS = 1024,
    CBW_MAX_SEARCH_LENGTH = 24,
    CBW_MAX_SEARCH_MESSAGES = 1024,
    CBW_MAX_INPUT_MIB = 64,
    CBW_MAX_INPUT_BYTES = CBW_MAX_INPUT_MIB << 20,
    CBW_MAX_POINTS = 512,
    CBW_MAX_THREADS = 1024,
    CBW_MIN_SNR_DB = -100,
    CBW_MAX_SNR_DB = 300,
};
