#include "formats/containers/containers.h"

#include <libxml/xmlreader.h>
#include <zip.h>

enum { MOST_RELATIONSHIPS = 100000 };

typedef struct {
    CbwSource *source;
    zip_t *archive;
    GHashTable *related; /* parts by "FROM ID" and "FROM TYPE"; "FROM" once those are read */
    size_t unpacked;
} Package;

struct CbwXml {
    Package *package;
    const char *part;
    xmlTextReader *reader;
    GString *value;
    int status;
    bool unseen; /* the current node was read while looking for another element's child */
};

const CbwXml *cbw_package_open(const GString *bytes, CbwSource *source) {
    zip_source_t *buffer = zip_source_buffer_create(bytes->str, bytes->len, 0, NULL);
    zip_t *archive = zip_open_from_source(buffer, ZIP_RDONLY, NULL);
    if (!archive) {
        zip_source_free(buffer);
        cbw_source_fail(source, 0, "a damaged .docx or .xlsx file");
        return NULL;
    }
    GHashTable *related = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    const Package package = {source, cbw_pool_own(source->pool, archive, zip_discard),
                             cbw_pool_own(source->pool, related, g_hash_table_unref)};
    const CbwXml whole = {cbw_pool_copy(source->pool, &package, 1), ""};
    return cbw_pool_copy(source->pool, &whole, 1);
}

static bool has_part(const Package *package, const char *part) {
    return part && zip_name_locate(package->archive, part, ZIP_FL_NOCASE) >= 0;
}

/* The limit holds for what really comes out, whatever sizes the archive claims. */
static GString *unpack(Package *package, const char *part) {
    zip_file_t *file = zip_fopen(package->archive, part, ZIP_FL_NOCASE);
    g_autoptr(GString) content = g_string_new(NULL);
    char chunk[1 << 16];
    zip_int64_t got = -1;
    while (file && package->unpacked <= CBW_MAX_INPUT_BYTES &&
           (got = zip_fread(file, chunk, sizeof chunk)) > 0) {
        g_string_append_len(content, chunk, got);
        package->unpacked += (size_t)got;
    }
    if (file)
        zip_fclose(file);
    if (got > 0)
        cbw_source_fail(package->source, 0, "unpacks to more than the input limit of %d MiB",
                        CBW_MAX_INPUT_MIB);
    if (got < 0)
        cbw_source_fail(package->source, 0, "its part %s is missing, damaged or encrypted", part);
    return got ? NULL : g_steal_pointer(&content);
}

/* A document type could declare entities, so it ends the reading. */
static bool advance(CbwXml *xml) {
    if (xml->status == 1 && !xml->unseen)
        xml->status = xmlTextReaderRead(xml->reader);
    if (xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_DOCUMENT_TYPE)
        xml->status = -1;
    xml->unseen = false;
    return xml->status == 1;
}

int cbw_xml_depth(const CbwXml *xml) {
    return xmlTextReaderDepth(xml->reader);
}

static bool next_inside(CbwXml *xml, int depth) {
    xml->unseen = !advance(xml) || cbw_xml_depth(xml) <= depth;
    return !xml->unseen;
}

bool cbw_xml_next_child(CbwXml *xml, int parent_depth, const char *names) {
    while (next_inside(xml, parent_depth))
        if (xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_ELEMENT &&
            cbw_xml_depth(xml) == parent_depth + 1 && (!names || cbw_xml_is(xml, names)))
            return true;
    return false;
}

void cbw_xml_append_text(CbwXml *xml, GString *text) {
    for (const int depth = cbw_xml_depth(xml); next_inside(xml, depth);)
        if (xmlTextReaderNodeType(xml->reader) != XML_READER_TYPE_COMMENT &&
            xmlTextReaderConstValue(xml->reader))
            g_string_append(text, (const char *)xmlTextReaderConstValue(xml->reader));
}

bool cbw_xml_is(const CbwXml *xml, const char *names) {
    const char *name = (const char *)xmlTextReaderConstLocalName(xml->reader);
    for (size_t length = 0; name && *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        if (!strncmp(names, name, length) && !name[length])
            return true;
    }
    return false;
}

const char *cbw_xml_attribute(CbwXml *xml, const char *name) {
    g_string_truncate(xml->value, 0);
    while (xmlTextReaderMoveToNextAttribute(xml->reader) == 1)
        if (cbw_xml_is(xml, name) && !xmlTextReaderIsNamespaceDecl(xml->reader) &&
            xmlTextReaderConstValue(xml->reader))
            g_string_assign(xml->value, (const char *)xmlTextReaderConstValue(xml->reader));
    xmlTextReaderMoveToElement(xml->reader);
    return xml->value->str;
}

size_t cbw_xml_count(CbwXml *xml, const char *name) {
    const uint64_t count = g_ascii_strtoull(cbw_xml_attribute(xml, name), NULL, 10);
    return MIN(count, INT32_MAX);
}

bool cbw_xml_flag(CbwXml *xml, const char *name, bool if_absent) {
    const char *value = cbw_xml_attribute(xml, name);
    return *value ? g_strv_contains((const char *[]){"1", "true", "on", NULL}, value) : if_absent;
}

static void ignore_complaint(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const char *message,
                             G_GNUC_UNUSED xmlParserSeverities severity,
                             G_GNUC_UNUSED xmlTextReaderLocatorPtr locator) {}

static void read_part(Package *package, const char *part, CbwXmlReader *read, void *context) {
    g_autoptr(GString) content = *package->source->error ? NULL : unpack(package, part),
                       value = g_string_new(NULL);
    if (!content)
        return;
    CbwXml xml = {package, part,
                  xmlReaderForMemory(content->str, (int)content->len, NULL, NULL, XML_PARSE_NONET),
                  value, 1};
    xmlTextReaderSetErrorHandler(xml.reader, ignore_complaint, NULL);
    if (cbw_xml_next_child(&xml, -1, NULL))
        read(context, &xml);
    while (advance(&xml))
        continue;
    xmlFreeTextReader(xml.reader);
    if (xml.status)
        cbw_source_fail(package->source, 0, "its part %s is not well-formed XML", part);
}

static void read_relationships(void *context, CbwXml *xml) {
    const CbwXml *from = context;
    GHashTable *related = from->package->related;
    g_autofree char *rooted = g_strconcat("/", from->part, NULL),
                    *folder = g_path_get_dirname(rooted);
    EACH_CHILD (xml) {
        g_autofree char *target = g_uri_unescape_string(cbw_xml_attribute(xml, "Target"), NULL);
        if (!target || g_hash_table_size(related) > MOST_RELATIONSHIPS)
            continue;
        g_autofree char *path = g_canonicalize_filename(target, folder),
                        *type = g_path_get_basename(cbw_xml_attribute(xml, "Type"));
        g_hash_table_insert(related, g_strjoin(" ", from->part, type, NULL), g_strdup(path + 1));
        g_hash_table_insert(related, g_strjoin(" ", from->part, cbw_xml_attribute(xml, "Id"), NULL),
                            g_strdup(path + 1));
    }
}

bool cbw_package_read(const CbwXml *from, const char *id_or_type, const char *usual,
                      CbwXmlReader *read, void *context) {
    Package *package = from->package;
    const char *slash = strrchr(from->part, '/'), *name = slash ? slash + 1 : from->part;
    g_autofree char *list = g_strdup_printf("%.*s_rels/%s.rels", (int)(name - from->part),
                                            from->part, name),
                    *key = g_strjoin(" ", from->part, id_or_type, NULL);
    if (g_hash_table_insert(package->related, g_strdup(from->part), NULL) &&
        has_part(package, list))
        read_part(package, list, read_relationships, (CbwXml *)from);
    const char *related = g_hash_table_lookup(package->related, key);
    g_autofree char *part = g_strdup(related || !has_part(package, usual) ? related : usual);
    if (part)
        read_part(package, part, read, context);
    return part != NULL;
}
