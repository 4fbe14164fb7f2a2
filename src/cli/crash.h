/* When memory or threads run out, the libraries abort, or exit with a status that means something
 * else to a script. Between these two calls, that becomes a message and exit status 2. Any
 * other crash gives the terminal back first. */
#pragma once

void cbw_crash_watch(void);
void cbw_crash_dismiss(void);
