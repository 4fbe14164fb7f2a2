#include "formats/containers/container.h"

#include "formats/cells/pattern.h"
#include "formats/containers/excel.h"
#include "formats/containers/text.h"
#include "formats/containers/word.h"
#include "formats/properties.h"

static const char *const other_archive = "a zip archive, but neither a .docx nor an .xlsx file; "
                                         "save an OpenDocument or PowerPoint table as one of those";

static const char *out_of_scope(const char *bytes) {
    static const char *const forms[][2] = {
        {"^%PDF-", "a PDF file is not read; paste its table, or convert it with pdftotext"},
        {"^\\xd0\\xcf\\x11\\xe0",
         "an old or encrypted Office file is not read; save it as a plain .docx or .xlsx file"},
        {"^\\{\\\\rtf", "RTF is not read; save it as .docx"},
        {"^\\s*<(!doctype|html|table|\\?xml)", "HTML and XML are not read; paste the table"},
        {"^(MATLAB \\d\\.\\d MAT-file|\\x93NUMPY)",
         "binary .mat and .npy files are not read; print the matrix, or save it as text"},
        {"^%%MatrixMarket matrix",
         "Matrix Market files are not read; print the matrix in full, or save it as an alist"},
        {"(?m)(^ *\\(\\d+, *\\d+\\)[ \\t>-]+1(\\.0*)?\\s*\\n){2}",
         "a sparse printout is not read; print the matrix in full, with full() or toarray()"},
        {"^(\\x89PNG|\\xff\\xd8\\xff)", "a picture is not read; type or paste the table"}};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        if (cbw_pattern_matches(forms[i][0], bytes))
            return forms[i][1];
    return NULL;
}

typedef struct {
    CbwSource *source;
    CbwPackage *package;
    const char *part;
    GError **error;
} Office;

static void read_main_part(void *context, CbwXml *xml) {
    const Office *office = context;
    if (cbw_xml_is(xml, "document"))
        cbw_word_read(office->source, office->package, office->part, xml);
    else if (cbw_xml_is(xml, "workbook"))
        cbw_excel_read(office->source, office->package, office->part, xml);
    else
        cbw_fail_at(office->error, office->source->reading->origin, 0, "%s", other_archive);
}

static void read_office(const GString *bytes, CbwSource *source, GError **error) {
    static const char *const usual_parts[] = {"word/document.xml", "xl/workbook.xml"};
    g_autoptr(CbwPackage) package = cbw_package_open(bytes, source->reading->origin, error);
    if (!package)
        return;
    const char *part = cbw_package_related(package, "", "officeDocument");
    for (size_t i = 0; !part && i < G_N_ELEMENTS(usual_parts); i++)
        part = cbw_package_has(package, usual_parts[i]) ? usual_parts[i] : NULL;
    if (!part)
        cbw_fail_at(error, source->reading->origin, 0, "%s", other_archive);
    cbw_package_read(package, part, read_main_part, &(Office){source, package, part, error});
}

static void read_text(const GString *bytes, CbwSource *source, CbwReading *reading,
                      json_t *properties, GError **error) {
    g_autofree char *text = cbw_reading_decode(reading, bytes, error);
    size_t line = 1;
    const char *rest = text ? cbw_properties_read(text, reading, properties, &line, error) : NULL;
    if (rest)
        cbw_text_read_cells(source, text + (rest - text), line, properties);
    reading->matrix_given |= json_object_get(properties, CBW_FORMAT_KEY) != NULL;
}

bool cbw_container_read(const GString *bytes, CbwSource *source, CbwReading *reading,
                        json_t *properties, GError **error) {
    const char *refusal = out_of_scope(bytes->str);
    if (refusal)
        return cbw_fail_at(error, reading->origin, 0, "%s", refusal);
    if (g_str_has_prefix(bytes->str, "PK\3\4"))
        read_office(bytes, source, error);
    else
        read_text(bytes, source, reading, properties, error);
    reading->real =
        reading->matrix == CBW_MATRIX_REAL || json_is_true(json_object_get(properties, "real"));
    if (reading->matrix == CBW_MATRIX_REAL)
        reading->matrix = CBW_MATRIX_WORDS;
    return !*error;
}
