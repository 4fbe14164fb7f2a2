/* When memory or threads run out, the libraries abort, or exit with a status that means something
 * else to a script. Between these two calls, that becomes a message and exit status 2. */
#pragma once

void cbw_out_of_memory_watch(void);
void cbw_out_of_memory_dismiss(void);
