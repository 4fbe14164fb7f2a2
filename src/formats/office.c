#include "formats/office.h"

#include <libxml/xmlreader.h>
#include <zip.h>

enum { MAX_SHEETS = 1000, MAX_COLUMNS = 16384 };

typedef struct {
    zip_t *archive;
    const CbwReading *reading;
    size_t unpacked;
    CbwGrid *grid;
    GString *text, *caption;
    GPtrArray *shared_strings, *sheets;
    GHashTable *targets; /* a workbook's parts by their relationship ids */
    size_t line, column, table_depth;
    bool in_text, in_phonetics, shared;
} Package;

/* Called at the start and at the end of each element. */
typedef void Visitor(Package *package, xmlTextReader *xml, const char *name, bool starts);

static char *attribute(xmlTextReader *xml, const char *name) {
    char *found = NULL;
    while (!found && xmlTextReaderMoveToNextAttribute(xml) == 1)
        if (g_str_equal(xmlTextReaderConstLocalName(xml), name))
            found = g_strdup((const char *)xmlTextReaderConstValue(xml));
    xmlTextReaderMoveToElement(xml);
    return found ? found : g_strdup("");
}

/* The limit holds for what really comes out, whatever sizes the archive claims. */
static GString *unpack(Package *package, const char *part, GError **error) {
    zip_file_t *file = zip_fopen(package->archive, part, 0);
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
        cbw_fail_at(error, package->reading->origin, 0,
                    "unpacks to more than the input limit of %d MiB", CBW_MAX_INPUT_MIB);
    if (got < 0)
        cbw_fail_at(error, package->reading->origin, 0,
                    "its part %s is missing, damaged or encrypted", part);
    return got ? NULL : g_steal_pointer(&content);
}

static void ignore_complaint(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const char *message,
                             G_GNUC_UNUSED xmlParserSeverities severity,
                             G_GNUC_UNUSED xmlTextReaderLocatorPtr locator) {}

static bool walk(Package *package, const char *part, Visitor *visit, GError **error) {
    g_autoptr(GString) content = unpack(package, part, error);
    if (!content)
        return false;
    xmlTextReader *xml =
        xmlReaderForMemory(content->str, (int)content->len, part, NULL, XML_PARSE_NONET);
    xmlTextReaderSetErrorHandler(xml, ignore_complaint, NULL);
    int status = 0;
    while ((status = xmlTextReaderRead(xml)) == 1 &&
           xmlTextReaderNodeType(xml) != XML_READER_TYPE_DOCUMENT_TYPE) {
        const int type = xmlTextReaderNodeType(xml);
        const char *name = (const char *)xmlTextReaderConstLocalName(xml);
        const bool starts = type == XML_READER_TYPE_ELEMENT,
                   empty = starts && xmlTextReaderIsEmptyElement(xml);
        if (starts || type == XML_READER_TYPE_END_ELEMENT) {
            package->in_phonetics =
                g_str_equal(name, "rPh") ? starts && !empty : package->in_phonetics;
            package->in_text = starts && !empty && !package->in_phonetics &&
                               (g_str_equal(name, "t") || g_str_equal(name, "v"));
            visit(package, xml, name, starts);
            if (empty)
                visit(package, xml, name, false);
        } else if (package->in_text && xmlTextReaderConstValue(xml)) {
            g_string_append(package->text, (const char *)xmlTextReaderConstValue(xml));
        }
    }
    xmlFreeTextReader(xml);
    return status == 0 || cbw_fail_at(error, package->reading->origin, 0,
                                      "its part %s is not well-formed XML", part);
}

static void add_caption(Package *package, const char *caption) {
    g_autofree char *text =
        g_strconcat(g_ascii_strncasecmp(caption, "table ", 6) ? "Table " : "", caption, NULL);
    cbw_grid_add(package->grid, text, package->line + 1);
    cbw_grid_end_row(package->grid);
}

/* Deleted text of tracked changes is in other elements than "t", so it is never read. */
static void visit_document(Package *package, xmlTextReader *xml, const char *name, bool starts) {
    if (g_str_equal(name, "tbl")) {
        package->table_depth += starts ? 1 : SIZE_MAX;
        if (starts)
            add_caption(package, package->caption->str);
        g_string_truncate(package->caption, 0);
    } else if (starts && g_str_equal(name, "tr")) {
        package->line++;
    } else if (starts && g_str_equal(name, "gridSpan")) {
        g_autofree char *span = attribute(xml, "val");
        package->column = MIN(g_ascii_strtoull(span, NULL, 10), CBW_MAX_LENGTH);
    } else if (starts) {
        g_string_append(package->text, g_str_equal(name, "noBreakHyphen")                    ? "-"
                                       : g_str_equal(name, "br") || g_str_equal(name, "tab") ? " "
                                                                                             : "");
    } else if (g_str_equal(name, "tr")) {
        cbw_grid_end_row(package->grid);
    } else if (g_str_equal(name, "tc")) {
        cbw_grid_add(package->grid, package->text->str, package->line);
        for (; package->column > 1; package->column--)
            cbw_grid_add(package->grid, "", package->line);
        g_string_truncate(package->text, 0);
    } else if (g_str_equal(name, "p") && package->table_depth) {
        g_string_append_c(package->text, ' ');
    } else if (g_str_equal(name, "p") && package->text->len) {
        g_string_assign(package->caption, package->text->str);
        g_string_truncate(package->text, 0);
    }
}

static void visit_strings(Package *package, G_GNUC_UNUSED xmlTextReader *xml, const char *name,
                          bool starts) {
    if (!starts && g_str_equal(name, "si")) {
        g_ptr_array_add(package->shared_strings,
                        g_string_chunk_insert(package->grid->texts, package->text->str));
        g_string_truncate(package->text, 0);
    }
}

static void visit_workbook(Package *package, xmlTextReader *xml, const char *name, bool starts) {
    if (starts && g_str_equal(name, "Relationship") &&
        g_hash_table_size(package->targets) < 2 * MAX_SHEETS) {
        g_autofree char *target = attribute(xml, "Target");
        g_hash_table_insert(package->targets, attribute(xml, "Id"),
                            *target == '/' ? g_strdup(target + 1)
                                           : g_strconcat("xl/", target, NULL));
    } else if (starts && g_str_equal(name, "sheet") && package->sheets->len < 2 * MAX_SHEETS) {
        g_ptr_array_add(package->sheets, attribute(xml, "name"));
        g_ptr_array_add(package->sheets, attribute(xml, "id"));
    }
}

static void visit_sheet(Package *package, xmlTextReader *xml, const char *name, bool starts) {
    if (starts && g_str_equal(name, "row")) {
        g_autofree char *number = attribute(xml, "r");
        const size_t line = *number ? g_ascii_strtoull(number, NULL, 10) : package->line + 1;
        if (line > package->line + 1)
            cbw_grid_end_row(package->grid);
        package->line = line;
        package->column = 0;
    } else if (starts && g_str_equal(name, "c")) {
        g_autofree char *place = attribute(xml, "r"), *type = attribute(xml, "t");
        size_t column = 0;
        for (const char *c = place; g_ascii_isupper(*c) && column < MAX_COLUMNS; c++)
            column = column * 26 + (size_t)(*c - 'A') + 1;
        for (package->column++;
             package->column < MIN(column, MAX_COLUMNS) && !package->grid->overflowed;
             package->column++)
            cbw_grid_add(package->grid, "", package->line);
        package->shared = g_str_equal(type, "s");
        g_string_truncate(package->text, 0);
    } else if (!starts && g_str_equal(name, "c")) {
        const size_t index = g_ascii_strtoull(package->text->str, NULL, 10);
        cbw_grid_add(package->grid,
                     !package->shared                       ? package->text->str
                     : index < package->shared_strings->len ? package->shared_strings->pdata[index]
                                                            : "(damaged cell)",
                     package->line);
    } else if (!starts && g_str_equal(name, "row")) {
        cbw_grid_end_row(package->grid);
    }
}

static bool has_part(const Package *package, const char *part) {
    return zip_name_locate(package->archive, part, 0) >= 0;
}

static bool read_workbook(Package *package, GError **error) {
    bool ok = walk(package, "xl/_rels/workbook.xml.rels", visit_workbook, error) &&
              walk(package, "xl/workbook.xml", visit_workbook, error) &&
              (!has_part(package, "xl/sharedStrings.xml") ||
               walk(package, "xl/sharedStrings.xml", visit_strings, error));
    for (guint i = 0; ok && i < package->sheets->len; i += 2) {
        const char *part = g_hash_table_lookup(package->targets, package->sheets->pdata[i + 1]);
        g_autofree char *caption = g_strconcat("on sheet ", package->sheets->pdata[i], NULL);
        package->line = 0;
        add_caption(package, caption);
        ok = walk(package, part ? part : caption, visit_sheet, error);
    }
    return ok;
}

bool cbw_office_is_zip(const GString *bytes) {
    return g_str_has_prefix(bytes->str, "PK\3\4");
}

bool cbw_office_read(const GString *bytes, const CbwReading *reading, CbwGrid *grid,
                     GError **error) {
    zip_source_t *source = zip_source_buffer_create(bytes->str, bytes->len, 0, NULL);
    zip_t *archive = zip_open_from_source(source, ZIP_RDONLY, NULL);
    if (!archive) {
        zip_source_free(source);
        return cbw_fail_at(error, reading->origin, 0, "a damaged .docx or .xlsx file");
    }
    g_autoptr(GString) text = g_string_new(NULL), caption = g_string_new(NULL);
    g_autoptr(GPtrArray) shared_strings = g_ptr_array_new(),
                         sheets = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Package package = {archive, reading,        0,      grid,    text,
                       caption, shared_strings, sheets, targets, .line = 0};
    const bool ok = has_part(&package, "word/document.xml")
                        ? walk(&package, "word/document.xml", visit_document, error)
                    : has_part(&package, "xl/workbook.xml")
                        ? read_workbook(&package, error)
                        : cbw_fail_at(error, reading->origin, 0,
                                      "a zip archive, but neither a .docx nor an .xlsx file");
    zip_discard(archive);
    return ok;
}
