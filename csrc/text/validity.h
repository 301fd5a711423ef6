/* Finds bytes that are not UTF-8. A byte is bad unless it is part of a character in its shortest
 * form, up to U+10FFFF and not a surrogate. */
#ifndef LL1_VALIDITY_H
#define LL1_VALIDITY_H

#include "../base/common.h"

/* How many bytes of a text come before its first bad one. That is all of them if it has none. */
LL1_INTERNAL size_t ll1_valid_length(const uint8_t *text, size_t length);

/* The length of the character at the start of a text that is not empty, or 0 if that byte is bad.
 */
LL1_INTERNAL size_t ll1_valid_width(const uint8_t *text, size_t length);

/* How many bytes at the end of a text are a character that more bytes could complete. */
LL1_INTERNAL size_t ll1_cut_length(const uint8_t *text, size_t length);

#endif
