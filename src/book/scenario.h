/* The kinds of control channel that a book can be for, and what each assumes unless told otherwise.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* How often each message is sent. A carrier repeats the state of the one before it with the chance
 * `correlation`, and is else drawn afresh. A MIMO carrier is DTX with `dtx`;
 * otherwise it has one or two blocks equally often, if the book offers both, and each block is ACK
 * or NACK in the ratio ack : nack. PRE and POST take their shares of all words sent, where the book
 * has them. */
typedef struct {
    double ack, nack, dtx, pre, post;
    double correlation;
    bool equal; /* every word alike, as always in a book of plain labels */
} CbwPriors;

typedef enum { CBW_SCENARIO_HSDPA, CBW_SCENARIO_NR, CBW_SCENARIO_PLAIN } CbwScenarioKind;

typedef struct {
    CbwPriors priors;
    double pfa;     /* 1 for no threshold */
    size_t metrics; /* of those that count from misdetection, how many have a target */
    bool scored;    /* the targets are those of the score instead */
} CbwScenarioDefaults;

/* Both in the order of the enum; the names are NULL-terminated. */
extern const char *const cbw_scenario_names[];
extern const CbwScenarioDefaults cbw_scenario_defaults[];
