/* This decodes the backslash escapes of JSON and C. */
#ifndef LL1_ESCAPE_H
#define LL1_ESCAPE_H

#include "../base/common.h"

/* Decodes a text into `out`, which needs no more room than the text, and returns the new length.
 * A backslash that starts no escape is kept, with what follows it. */
LL1_INTERNAL size_t ll1_unescape(const uint8_t *from, const uint8_t *to, uint8_t *out);

#endif
