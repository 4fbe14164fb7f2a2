/* A task's files. Paths start at the request's directory. Under MPI rank 0 alone touches them, and
 * every call is collective. */
#pragma once

#include "book/book.h"
#include "formats/reading.h"
#include "formats/write.h"
#include "run/values.h"

bool cbw_files_exist(CbwTask *task, const char *path);

/* The bytes of a file, or of standard input for "-". The task owns them. */
const GString *cbw_files_read(CbwTask *task, const char *path);

/* The same as UTF-8, of any size, a line at a time and on rank 0 alone. */
void cbw_files_stream(CbwTask *task, const char *path, CbwLineTaker *take, void *context);

/* A file that held anything else than `partial`, which may be NULL, gets a backup. A failure goes
 * to the task's `unsaved`. */
void cbw_files_write(CbwTask *task, const char *path, const GString *content,
                     const GString *partial);
void cbw_files_write_book(CbwTask *task, const char *path, const CbwBook *book,
                          const CbwBook *partial);

/* The form of codebook that the extension names, or else --format; fails on any other. */
CbwBookFormat cbw_files_book_format(CbwTask *task, const char *path);

/* Where --output is to get a codebook rather than a report, its path; else NULL. */
const char *cbw_files_book_output(const CbwTask *task);

/* Whether the files that the options name can be written. */
bool cbw_files_check_outputs(CbwTask *task);

/* For --output, --report and --figures. */
void cbw_files_write_reports(CbwTask *task);
