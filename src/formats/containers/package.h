/* The zip archive of a .docx or .xlsx file: its relationships, and its XML parts as streams. */
#pragma once

#include "formats/cells/grid.h"

/* A part that is being read, or the package as a whole. */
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
