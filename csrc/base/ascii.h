/* These tell ASCII characters apart. Unlike <ctype.h>, they do not depend on the host's locale, and
 * they take any integer. */
#ifndef LL1_ASCII_H
#define LL1_ASCII_H

#include "common.h"

static inline bool ll1_ascii_is_digit(int byte) { return byte >= '0' && byte <= '9'; }
static inline bool ll1_ascii_is_lower(int byte) { return byte >= 'a' && byte <= 'z'; }
static inline bool ll1_ascii_is_upper(int byte) { return byte >= 'A' && byte <= 'Z'; }

static inline bool ll1_ascii_is_letter(int byte) {
  return ll1_ascii_is_lower(byte) || ll1_ascii_is_upper(byte);
}

/* Each of these returns anything but a letter as it is. */
static inline int ll1_ascii_lower(int byte) {
  return ll1_ascii_is_upper(byte) ? byte - 'A' + 'a' : byte;
}

static inline int ll1_ascii_upper(int byte) {
  return ll1_ascii_is_lower(byte) ? byte - 'a' + 'A' : byte;
}

#endif
