/* A step of the build: prints, as C, the threshold of each built-in book at its usual Pfa. */
#include "experiment/link.h"
#include "experiment/thresholds.h"
#include "store/built_in.h"

#include <gsl/gsl_errno.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    gsl_set_error_handler_off();
    g_autoptr(CbwPool) pool = cbw_pool_create();
    g_autoptr(GPtrArray) books = cbw_built_in_list();
    g_autoptr(GError) error = NULL;
    puts("#include \"cli/calibrated.h\"\n\nconst CbwCalibrated cbw_calibrated[] = {");
    for (guint i = 0; i < books->len && !error; i++) {
        const CbwLink link = cbw_link_prepare(pool, &(CbwLinkSettings){0}, books->pdata[i], &error);
        if (!error && link.pfa < 1)
            printf("    {0x%016" PRIx64 ", %a},\n", cbw_threshold_key(&link),
                   cbw_threshold_of(&link, &(CbwJob){0}, &error));
    }
    puts("};\nconst size_t cbw_calibrated_count = G_N_ELEMENTS(cbw_calibrated);");
    if (error)
        g_printerr("calibrate: %s\n", error->message);
    return error || fflush(stdout);
}
