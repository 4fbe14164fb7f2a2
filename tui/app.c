#include "tui/tui.h"
CbwExit cbw_tui_run(CbwStore *store, GError **error) {
    (void)store;
    (void)error;
    return 0;
}
