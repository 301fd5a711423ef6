/* Under the contextual lexer, the driver scans the longest match of all and goes on with it. That
 * is right if the token turns out to be wanted. If it does not, the driver comes to a stop at it,
 * and the lexer takes a second look. So all is well unless the driver has made a move on the token
 * that it would not have made on the one that replaces it.
 *
 * A cell whose terminal can start its rule shows that the token is wanted. The doubt is in those
 * that end a rule because the terminal may follow it somewhere. Where 'end' and 'then' hide a name:
 *
 *                    name          'end'      'then'
 *     statements     one more      empty                  'end' is uncertain: a name would go on
 *     operators      empty         empty      empty       certain: a name would end it too
 *
 * The driver's copy of the table leaves the uncertain cells empty, so that it checks the token
 * there first. Every other cell costs what it does under the plain lexer. */
#ifndef LL1_UNCERTAIN_CELLS_H
#define LL1_UNCERTAIN_CELLS_H

#include "../grammar/ll_table.h"
#include "../pattern/lexicon.h"

/* The cells of a table without the uncertain ones. They are the table's own if it has none. */
LL1_INTERNAL const uint16_t *ll1_certain_cells(const ll1_LlTable *table, const ll1_Lexicon *lexicon,
                                               ll1_Pool *pool);

#endif
