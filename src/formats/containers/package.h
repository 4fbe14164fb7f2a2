/* The zip archive of a .docx or .xlsx file: its relationships, and its XML parts as streams. */
#pragma once

#include "formats/cells/grid.h"

typedef struct CbwPackage CbwPackage;
typedef struct CbwXml CbwXml;

/* The bytes must outlive the package. It puts its first failure, now or later, in `error`. */
CbwPackage *cbw_package_open(const GString *bytes, const char *origin, GError **error);
void cbw_package_close(CbwPackage *package);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwPackage, cbw_package_close)

/* The part that `from` ("" for the package) relates to by this id, or by a type such as "styles";
 * NULL if there is none. The package owns the name. */
const char *cbw_package_related(CbwPackage *package, const char *from, const char *id_or_type);

bool cbw_package_has(const CbwPackage *package, const char *part);

/* Calls `read` at the part's root element. A NULL part is passed over. */
typedef void CbwXmlReader(void *context, CbwXml *xml);
void cbw_package_read(CbwPackage *package, const char *part, CbwXmlReader *read, void *context);

/* Visits the children of the current element. What the body does not read of one is skipped. */
#define EACH_CHILD(xml)                                                                            \
    for (const int parent = cbw_xml_depth(xml); cbw_xml_next_child(xml, parent);)
int cbw_xml_depth(const CbwXml *xml);
bool cbw_xml_next_child(CbwXml *xml, int parent_depth);

/* Whether the element's local name is among these, which are parted by spaces. */
bool cbw_xml_is(const CbwXml *xml, const char *names);

/* By local name; "" if it is absent. The text lasts until the next call. */
const char *cbw_xml_attribute(CbwXml *xml, const char *name);
size_t cbw_xml_count(CbwXml *xml, const char *name);
bool cbw_xml_flag(CbwXml *xml, const char *name, bool if_absent);

void cbw_xml_append_text(CbwXml *xml, GString *text);
