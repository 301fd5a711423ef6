/* Finds the cells in which a token must be checked. uncertain_cells.h has an example. */
#include "uncertain_cells.h"

static bool is_uncertain(const ll1_LlTable *table, const ll1_Overlap *overlap, int rule,
                         int terminal) {
  const uint16_t *row = table->cells + ll1_ll_table_row(table, rule);
  if (!overlap->hides[terminal] || row[terminal] == LL1_NO_PREDICTION) return false;
  if (ll1_bits_has(ll1_grammar_first(table->grammar, rule), terminal)) return false;
  /* A decision reads on after the token, and after skipped text any token may come. */
  if (table->predictions.items[row[terminal]].decision != LL1_NO_DECISION) return true;
  const ll1_Word *hidden = ll1_overlap_hidden(overlap, terminal);
  if (ll1_bits_has(hidden, LL1_NO_TOKEN)) return true;
  LL1_EACH_BIT(other, hidden, overlap->words) {
    if (ll1_bits_has(ll1_grammar_first(table->grammar, rule), other)) return true;
    if (row[other] != LL1_NO_PREDICTION && row[other] != row[terminal]) return true;
  }
  return false;
}

const uint16_t *ll1_certain_cells(const ll1_LlTable *table, const ll1_Lexicon *lexicon,
                                  ll1_Pool *pool) {
  const ll1_Grammar *grammar = table->grammar;
  if (!lexicon->is_contextual) return table->cells;
  uint16_t *copy = NULL;
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (!ll1_grammar_nullable(grammar, rule)) continue;
    LL1_EACH_BIT(terminal, ll1_grammar_follow(grammar, rule), grammar->words) {
      if (!is_uncertain(table, &lexicon->overlap, rule, terminal)) continue;
      if (!copy) {
        size_t count = ll1_cell_row(grammar, grammar->symbols);
        copy = ll1_pool_copy(pool, table->cells, count, sizeof *copy);
      }
      copy[ll1_ll_table_row(table, rule) + (size_t)terminal] = LL1_NO_PREDICTION;
    }
  }
  return copy ? copy : table->cells;
}
