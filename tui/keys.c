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

char *cbw_keys_help(CbwKeyMap map) {
    g_autoptr(GPtrArray) live = live_actions(map);
    GString *help = g_string_new("The keys that work here\n\n");
    for (guint i = 0; i < live->len; i++) {
        const CbwAction *action = live->pdata[i];
        if (action->help)
            g_string_append_printf(help, "%-7s  %s\n", action->key, action->help);
    }
    g_string_append(help,
                    "\nMove with the arrows or h j k l, PgUp and PgDn, Home and End or g and G.");
    return g_string_free(help, false);
}
