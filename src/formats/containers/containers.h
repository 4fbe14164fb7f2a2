/* The first stage of reading, with a reader for each kind of file. */
#pragma once

#include "formats/cells/cells.h"

/* container.c: from the bytes of a file, told by their content, to cells. Adds the file's grids to
 * the source, and what it says of its book to the properties and to the reading. */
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

/* package.c: the zip archive of a .docx or .xlsx file: its relationships, and its XML parts as
 * streams. This is a part that is being read, or the package as a whole. */
typedef struct CbwXml CbwXml;

/* The source owns the package, and gets its failures. The bytes must outlive it. */
const CbwXml *cbw_package_open(const GString *bytes, CbwSource *source);

/* Calls `read` at the root element of the part that `from` relates to by an id, or by a type such
 * as "styles"; or else of the `usual` part, if that is not NULL. False if there is neither. */
typedef void CbwXmlReader(void *context, CbwXml *xml);
bool cbw_package_read(const CbwXml *from, const char *id_or_type, const char *usual,
                      CbwXmlReader *read, void *context);

/* Visits the children of the current element that have one of the names, or all of them. What the
 * body does not read of one is skipped. */
#define EACH_NAMED(xml, names)                                                                     \
    for (const int depth = cbw_xml_depth(xml); cbw_xml_next_child(xml, depth, names);)
#define EACH_CHILD(xml)                                                                            \
    for (const int parent = cbw_xml_depth(xml); cbw_xml_next_child(xml, parent, NULL);)
int cbw_xml_depth(const CbwXml *xml);
bool cbw_xml_next_child(CbwXml *xml, int parent_depth, const char *names);

/* Whether the element's local name is among these, which are parted by spaces. */
bool cbw_xml_is(const CbwXml *xml, const char *names);

/* By local name; "" if it is absent. The text lasts until the next call. */
const char *cbw_xml_attribute(CbwXml *xml, const char *name);
size_t cbw_xml_count(CbwXml *xml, const char *name);
bool cbw_xml_flag(CbwXml *xml, const char *name, bool if_absent);

void cbw_xml_append_text(CbwXml *xml, GString *text);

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
