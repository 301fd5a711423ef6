/* Ends a run that has failed or has been stopped. An error shows the line that it is on, so a
 * stream is first read to the end of that line. */
#ifndef LL1_LUA_REPORT_H
#define LL1_LUA_REPORT_H

#include "session.h"

/* Pushes nil and the failure, and returns how many results that is. If the reader yields, this does
 * not return, and those become the results of the running function all the same. */
LL1_INTERNAL int ll1_report(ll1_Session *session);

#endif
