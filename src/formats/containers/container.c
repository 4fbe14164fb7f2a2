#include "formats/containers/containers.h"
#include "formats/properties.h"

static const char *const out_of_scope[][2] = {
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
    {"^(\\x89PNG|\\xff\\xd8\\xff)", "a picture is not read; type or paste the table"},
    {"", NULL}};

static const char *const other_archive = "a zip archive, but neither a .docx nor an .xlsx file; "
                                         "save an OpenDocument or PowerPoint table as one of those";

static void read_main_part(void *context, CbwXml *xml) {
    CbwSource *source = context;
    if (cbw_xml_is(xml, "document"))
        cbw_word_read(source, xml);
    else if (cbw_xml_is(xml, "workbook"))
        cbw_excel_read(source, xml);
    else
        cbw_source_fail(source, 0, "%s", other_archive);
}

static void read_office(const GString *bytes, CbwSource *source) {
    const CbwXml *package = cbw_package_open(bytes, source);
    if (package &&
        !cbw_package_read(package, "officeDocument", "word/document.xml", read_main_part, source) &&
        !cbw_package_read(package, "officeDocument", "xl/workbook.xml", read_main_part, source))
        cbw_source_fail(source, 0, "%s", other_archive);
}

static void read_text(const GString *bytes, CbwSource *source) {
    g_autofree char *text = cbw_reading_decode(&source->reading, bytes, source->error);
    size_t line = 1;
    const char *rest =
        text ? cbw_properties_read(text, &source->reading, source->properties, &line, source->error)
             : NULL;
    if (rest)
        cbw_text_read_cells(source, text + (rest - text), line);
    source->reading.matrix_given |= json_object_get(source->properties, CBW_FORMAT_KEY) != NULL;
}

bool cbw_container_read(const GString *bytes, CbwSource *source) {
    CbwReading *reading = &source->reading;
    const char *refusal = cbw_pattern_answer(out_of_scope, bytes->str);
    if (refusal)
        return cbw_source_fail(source, 0, "%s", refusal);
    (g_str_has_prefix(bytes->str, "PK\3\4") ? read_office : read_text)(bytes, source);
    reading->real = reading->matrix == CBW_MATRIX_REAL ||
                    json_is_true(json_object_get(source->properties, "real"));
    if (reading->matrix == CBW_MATRIX_REAL)
        reading->matrix = CBW_MATRIX_WORDS;
    return !*source->error;
}
