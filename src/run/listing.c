#include "run/books.h"
#include "store/catalogue.h"

GArray *cbw_listing_assess(CbwTask *task, const CbwLinkSettings *settings) {
    CbwExperiment *experiment = &task->experiment;
    const CbwHost *host = task->host;
    const GPtrArray *books =
        cbw_pool_own(task->pool, cbw_catalogue_list(host->store, &task->error), g_ptr_array_unref);
    GArray *all = cbw_pool_array(task->pool, sizeof(CbwAssessment));
    json_t *unreadable = cbw_json_child(task->document->data, "unreadable", json_array());
    experiment->memory = host->store;
    for (guint i = 0; i < books->len && cbw_experiment_ok(experiment); i++) {
        const CbwBook *book = books->pdata[i];
        cbw_job_report(&experiment->job, (CbwProgress){"assessing books", (double)i / books->len});
        if (book->size) {
            const CbwAssessment one = cbw_assess(experiment, settings, book, NULL, NAN);
            g_array_append_val(all, one);
        } else {
            json_array_append_new(unreadable,
                                  json_pack("{ss ss}", "name", book->name, "problem", book->note));
            if (host->doubt || host->note)
                (host->doubt ? host->doubt : host->note)(host->job.listener, book->note);
        }
        experiment->interrupted |= cbw_job_cancelled(&experiment->job);
    }
    return all;
}
