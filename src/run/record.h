/* A task as a stored run. It keeps the experiment's journal, as a state for each step in the run's
 * checkpoint, and shows the front end the result so far. */
#pragma once

#include "run/stored.h"

typedef struct CbwRecord {
    int64_t run; /* 0 where the database cannot be written */
    bool working;
    bool failing;        /* the last save failed */
    CbwStoredRun before; /* of a resumed run: as it was found */
    json_t *checkpoint;
    size_t steps;
    double saved;        /* when */
    const char *summary; /* for the list of runs, if not the document's title */
    const char *problem; /* runs of the same one are ranked */
} CbwRecord;

/* Gives a task the record of a stored run, which it takes, to go on with. */
void cbw_record_adopt(CbwTask *task, CbwStoredRun run);

/* Call it once the input is read. False means that the command is not to go on. */
bool cbw_record_begin(CbwTask *task);
void cbw_record_finish(CbwTask *task);

/* Makes a stored run's result the task's. */
void cbw_record_reopen(CbwTask *task, int64_t number);
