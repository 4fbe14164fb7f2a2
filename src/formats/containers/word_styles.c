#include "formats/containers/word_styles.h"

enum { MOST_ANCESTORS = 32, MOST_STYLES = 10000 };

typedef struct {
    uint32_t on, off;
    char *parent;
} Style;

static void destroy_style(void *style) {
    g_free(((Style *)style)->parent);
    g_free(style);
}

static void read_property(CbwXml *xml, Style *style) {
    const uint32_t effect = cbw_xml_is(xml, "strike")         ? CBW_STRUCK
                            : cbw_xml_is(xml, "dstrike")      ? CBW_STRUCK_TWICE
                            : cbw_xml_is(xml, "vanish")       ? CBW_HIDDEN
                            : cbw_xml_is(xml, "vertAlign")    ? CBW_RAISED
                            : cbw_xml_is(xml, "del moveFrom") ? CBW_DELETED
                                                              : 0;
    const bool on = effect == CBW_RAISED ? g_str_equal(cbw_xml_attribute(xml, "val"), "superscript")
                                         : cbw_xml_flag(xml, "val", true);
    *(on ? &style->on : &style->off) |= effect;
}

static void read_style(CbwXml *xml, Style *style) {
    EACH_CHILD (xml) {
        if (cbw_xml_is(xml, "rPr"))
            read_style(xml, style);
        else if (cbw_xml_is(xml, "basedOn rStyle") && !style->parent)
            style->parent = g_strdup(cbw_xml_attribute(xml, "val"));
        else
            read_property(xml, style);
    }
}

static void read_styles(void *styles, CbwXml *xml) {
    EACH_CHILD (xml) {
        if (!cbw_xml_is(xml, "style") || g_hash_table_size(styles) > MOST_STYLES)
            continue;
        Style *style = g_new0(Style, 1);
        g_hash_table_insert(styles, g_strdup(cbw_xml_attribute(xml, "styleId")), style);
        read_style(xml, style);
    }
}

GHashTable *cbw_word_styles_read(CbwPackage *package, const char *part) {
    GHashTable *styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, destroy_style);
    cbw_package_read(package, part, read_styles, styles);
    return styles;
}

static uint32_t effects_of(GHashTable *styles, const char *id, size_t ancestors) {
    const Style *style = id && ancestors < MOST_ANCESTORS ? g_hash_table_lookup(styles, id) : NULL;
    return style ? (effects_of(styles, style->parent, ancestors + 1) & ~style->off) | style->on : 0;
}

uint32_t cbw_word_style_effects(GHashTable *styles, CbwXml *xml) {
    return effects_of(styles, cbw_xml_attribute(xml, "val"), 0);
}

/* Striking and hiding are toggles: a character style reverses what the paragraph's style sets. */
uint32_t cbw_word_run_effects(GHashTable *styles, CbwXml *xml, uint32_t inherited) {
    Style direct = {0};
    read_style(xml, &direct);
    const uint32_t styled = effects_of(styles, direct.parent, 0);
    g_free(direct.parent);
    return (((inherited | styled) ^ (inherited & styled & (CBW_STRUCK | CBW_HIDDEN))) &
            ~direct.off) |
           direct.on;
}
