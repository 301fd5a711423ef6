/* This reads the common decimal numerals faster than `strtod` does, and to the same value. */
#ifndef LL1_NUMBER_H
#define LL1_NUMBER_H

#include "../base/common.h"

typedef enum { LL1_NUMBER_OTHER, LL1_NUMBER_INTEGER, LL1_NUMBER_FLOAT } ll1_NumberKind;

/* Reads a whole text as a numeral, and sets one of the results; a float is correctly rounded. Any
 * text that it is not sure of, valid or not, is LL1_NUMBER_OTHER. */
LL1_INTERNAL ll1_NumberKind ll1_number_read(const uint8_t *from, const uint8_t *to,
                                            int64_t *integer, double *real);

/* Whether a text is a decimal or hexadecimal numeral of Lua 5.4, with any sign and any white space
 * around it. */
LL1_INTERNAL bool ll1_is_numeral(const uint8_t *from, const uint8_t *to);

#endif
