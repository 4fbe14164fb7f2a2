#include "tui/keys.h"

/* Those that apply and that no earlier one shadows. */
static GPtrArray *live_actions(CbwKeyMap map) {
    GPtrArray *live = g_ptr_array_new();
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(map.lists); i++)
        for (const CbwAction *action = map.lists[i]; action && action->key; action++)
            if ((!action->applies || action->applies(map.view)) &&
                g_hash_table_add(taken, (char *)action->key))
                g_ptr_array_add(live, (void *)action);
    return live;
}

const CbwAction *cbw_keys_find(CbwKeyMap map, CbwKey key) {
    g_autoptr(GPtrArray) live = live_actions(map);
    for (guint i = 0; i < live->len; i++)
        if (cbw_key_is(key, ((const CbwAction *)live->pdata[i])->key))
            return live->pdata[i];
    return NULL;
}

const CbwAction *cbw_keys_draw(CbwKeyMap map, CbwArea area, CbwKey click) {
    g_autoptr(GPtrArray) live = live_actions(map);
    const CbwAction *clicked = NULL;
    int row = 0, column = 0;
    for (guint i = 0; i < live->len; i++) {
        const CbwAction *action = live->pdata[i];
        if (!action->label)
            continue;
        const int width = (int)(strlen(action->key) + 1 + strlen(action->label));
        if (column + width > area.width) {
            row++;
            column = 0;
        }
        cbw_put(area, row, cbw_put(area, row, column, CBW_LOOK_STRONG, "%s ", action->key),
                CBW_LOOK_BAR, "%s", action->label);
        if (cbw_area_holds((CbwArea){area.top + row, column, 1, width}, click.row, click.column))
            clicked = action;
        column += width + 1;
    }
    return clicked;
}

CbwDocument *cbw_keys_help(CbwKeyMap map) {
    g_autoptr(GPtrArray) live = live_actions(map);
    g_autoptr(json_t) rows = json_array();
    for (guint i = 0; i < live->len; i++) {
        const CbwAction *action = live->pdata[i];
        if (action->help)
            json_array_append_new(rows,
                                  json_pack("{ss ss}", "key", action->key, "help", action->help));
    }
    CbwDocument *help = cbw_document_create();
    cbw_document_table(
        help, "The keys that work here",
        (CbwColumn[]){{"key", "key", CBW_AS_TEXT}, {"help", "what it does", CBW_AS_TEXT}, {0}},
        rows);
    cbw_document_add(help, CBW_PARAGRAPH,
                     "Move with the arrows or h j k l, PgUp and PgDn, Home and End or g and G.");
    return help;
}
