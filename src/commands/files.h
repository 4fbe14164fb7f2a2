/* A task's files. Paths start at the request's directory. Under MPI rank 0 alone touches them, and
 * every call is collective. */
#pragma once

#include "book/book.h"
#include "commands/task.h"
#include "formats/write.h"

bool cbw_files_exist(CbwTask *task, const char *path);

/* The bytes of a file, or of standard input for "-". The task owns them. */
const GString *cbw_files_read(CbwTask *task, const char *path);

/* The same as UTF-8 lines. */
const char *const *cbw_files_read_lines(CbwTask *task, const char *path);

void cbw_files_write(CbwTask *task, const char *path, const GString *content);

/* The form of codebook that the extension names, or else --format; fails on any other. */
CbwBookFormat cbw_files_book_format(CbwTask *task, const char *path);

/* A file that held something else is kept as PATH.bak. */
void cbw_files_write_book(CbwTask *task, const char *path, const CbwBook *book);

/* Where --output is to get a codebook rather than a report, its path; else NULL. */
const char *cbw_files_book_output(const CbwTask *task);

/* For --output, --report and --figures: whether they can be written, and the writing. */
bool cbw_files_check_outputs(CbwTask *task);
void cbw_files_write_reports(CbwTask *task);
