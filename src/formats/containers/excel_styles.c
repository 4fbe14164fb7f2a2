#include "formats/containers/excel_styles.h"

enum { MOST_STYLES = 100000 };

typedef struct {
    GStringChunk *texts;
    GHashTable *formats; /* codes by their ids */
    GByteArray *struck_fonts;
    GArray *styles;
} Styles;

bool cbw_excel_font_strikes(CbwXml *xml) {
    bool struck = false;
    EACH_CHILD (xml) {
        struck |= cbw_xml_is(xml, "strike") && cbw_xml_flag(xml, "val", true);
    }
    return struck;
}

/* A stand-in for each kind of built-in format that changes a whole number's digits. */
static const char *built_in_format(size_t id) {
    if (id == 9 || id == 10)
        return "0%";
    if (id == 11 || id == 48)
        return "0E+0";
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? "d" : "";
}

static void read_styles(void *context, CbwXml *xml) {
    const Styles *read = context;
    EACH_CHILD (xml) {
        if (cbw_xml_is(xml, "numFmts fonts cellXfs")) {
            read_styles(context, xml);
        } else if (cbw_xml_is(xml, "numFmt") && g_hash_table_size(read->formats) < MOST_STYLES) {
            char *code = g_string_chunk_insert(read->texts, cbw_xml_attribute(xml, "formatCode"));
            g_hash_table_insert(read->formats, g_strdup(cbw_xml_attribute(xml, "numFmtId")), code);
        } else if (cbw_xml_is(xml, "font")) {
            g_byte_array_append(read->struck_fonts, &(uint8_t){cbw_excel_font_strikes(xml)}, 1);
        } else if (cbw_xml_is(xml, "xf") && read->styles->len < MOST_STYLES) {
            const char *code =
                g_hash_table_lookup(read->formats, cbw_xml_attribute(xml, "numFmtId"));
            const size_t font = cbw_xml_count(xml, "fontId");
            const CbwCellStyle style = {
                code ? code : built_in_format(cbw_xml_count(xml, "numFmtId")),
                font < read->struck_fonts->len && read->struck_fonts->data[font]};
            g_array_append_val(read->styles, style);
        }
    }
}

GArray *cbw_excel_styles_read(CbwPackage *package, const char *part, GStringChunk *texts) {
    g_autoptr(GHashTable) formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GByteArray) struck_fonts = g_byte_array_new();
    Styles read = {texts, formats, struck_fonts, g_array_new(false, false, sizeof(CbwCellStyle))};
    cbw_package_read(package, part, read_styles, &read);
    return read.styles;
}
