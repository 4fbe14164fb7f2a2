/* Problem files and job files: a line of "name: value" for each option, and # for comments. */
#pragma once

#include "run/values.h"

typedef struct {
    const char *name, *value, *origin;
} CbwSettingLine;

/* The lines of a file, ending with a NULL name. The task owns them. */
CbwSettingLine *cbw_settings_read(CbwTask *task, const char *path);

/* Adds one to a request, and fails the task if it is bad. A switch takes yes or no. */
void cbw_settings_apply(CbwTask *task, CbwRequest *request, CbwSettingLine setting);
