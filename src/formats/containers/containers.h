/* The first stage of reading, with a reader for each kind of file. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/containers/package.h"

/* container.c: from the bytes of a file, told by their content, to
 * cells. Adds the file's grids to the source, and what it says of its book to the properties and to
 * the reading. */
bool cbw_container_read(const GString *bytes, CbwSource *source);

/* text.c: text of any kind as cells: JSON, an alist, or lines with bracketed literals among them.
 * Adds the text's grids, counting lines from `first_line`, and spoils the text. */
void cbw_text_read_cells(CbwSource *source, char *text, size_t first_line);

/* alist.c: MacKay's alist form of a sparse parity-check matrix, also without its weights and row
 * lists. Adds the matrix as a grid. False, with nothing added, if the text is not an alist. */
bool cbw_alist_read(CbwSource *source, const char *text);

/* records.c: JSON as cells: a list of words or of objects, or an object from labels to either. Adds
 * the words as a grid, and what else the object holds to the source's properties. False if the text
 * is not meant as JSON. */
bool cbw_records_read(CbwSource *source, const char *text, size_t first_line);

/* delimited.c: lines of text as cells: delimited or spaced lines, and Markdown and LaTeX tables.
 * The delimiters that are not simply the parting character. The vote goes to the one that sets off
 * symbols in the most lines. */
enum { CBW_BY_VOTE = 0, CBW_BY_SPACES = ' ', CBW_BY_SPACES_AND_COMMAS = '_', CBW_BY_LATEX = '&' };

/* Adds one grid, counting lines from `first_line`. */
CbwGrid *cbw_delimited_read(CbwSource *source, const char *text, size_t first_line, char delimiter);

bool cbw_line_is_comment(const char *line);

/* literals.c: the matrices in source code and in tools' printouts. Adds a grid for each, shaped as
 * the code around it says, and blanks it out of the text. A list of as many strings as the next
 * matrix has rows labels it. */
void cbw_literals_read(CbwSource *source, char *text, size_t first_line);

/* Leaves spaces and the line ends. */
void cbw_literals_blank_out(char *from, const char *to);

/* excel.c: an Excel workbook as it displays. A line is a worksheet's row. Adds a grid for each
 * visible sheet of the part, whose root is the current element, in the order of their tabs. */
void cbw_excel_read(CbwSource *source, CbwXml *xml);

/* number_format.c: a spreadsheet's number formats, as far as they can change a word or a label.
 * Rewrites a whole number as the format code displays it: "0000" restores leading zeros. Fractions,
 * and formats for dates, amounts or conditions, leave the value as it is stored. False if it may be
 * bits, and the format shows other digits. */
bool cbw_number_format_apply(const char *code, GString *value);

/* word.c: a Word document as it displays with every tracked change accepted. Lines count the rows
 * of all its tables, or the lines of its running text. Adds a grid for each table of the part,
 * whose root is the current element, and then those of its running text. */
void cbw_word_read(CbwSource *source, CbwXml *xml);
