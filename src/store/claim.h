/* Claims on runs, as locks on bytes of the database file, far past its data. So they hold under any
 * of its names and for any user, and the system drops those of a process that dies. Where locks
 * cannot be had, every run counts as unclaimed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A descriptor of the database that holds one store's claims, or -1. */
int cbw_claims_open(const char *database);
void cbw_claims_close(int claims);

/* Both are about the claims of others. Taking one fails only if another holds it. */
bool cbw_claim_is_held(int claims, const char *database, int64_t run);
bool cbw_claim_take(int claims, const char *database, int64_t run);
void cbw_claim_release(int claims, int64_t run);

/* A store that cannot share a write-ahead log, as over NFS, forbids one until it closes. A log is
 * begun only if no other store forbids it or works on a run; CBW_LOG_CLAIM is then to be released.
 */
enum { CBW_LOG_CLAIM = -1 };
void cbw_claims_forbid_log(int claims);
bool cbw_claims_begin_log(int claims);
