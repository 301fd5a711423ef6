/* A program is a table and its productions as code for the driver. A grammar has one for each job,
 * and they differ only in the snippets that stand for its marks and follow its terminals.
 *
 * Take this grammar, whose first two alternatives have actions. In the values job the snippet of
 * `n` is the token effect `text`, and the marks have the snippets that are shown in brackets:
 *
 *     item: '(' [open 1] item ')' [shut] [call]  |  '-' item [call]  |  '+' item  |  n
 *
 * Under LL each prediction gets a piece of code, which is its entry. A CALL or a JUMP looks in the
 * table for the prediction of the next token, and goes to its entry:
 *
 *     the start       CALL item;  MATCH $;  ACCEPT
 *     production 1    MATCH_JOINED '(' opens 1;  CALL item;  MATCH_JOINED ')' shuts 1;
 *                     INVOKE call;  RETURN
 *     production 2    MATCH '-';  CALL item;  INVOKE call;  RETURN
 *     production 3    MATCH '+';  JUMP item
 *     production 4    MATCH_JOINED n text;  RETURN
 *
 * A call that ends a production is a jump, so a loop takes no frames. A small rule with just one
 * production is written out where it is used. A cell of the table that holds several productions
 * leads to a DECIDE.
 *
 * Under LR the states do the parsing, and the code says only what to do at each step:
 *
 *     the start       LR_ACT
 *     production 1    INVOKE call;  LR_REDUCE 3 to item
 *     ...
 *     acceptance      MATCH $;  ACCEPT
 *     shifting n      MATCH_JOINED n text;  LR_ACT
 *     ...
 *     the states      LR_STATE;  LR_STATE;  ...
 */
#ifndef LL1_PROGRAM_H
#define LL1_PROGRAM_H

#include "../grammar/ll_table.h"
#include "../grammar/lr_table.h"
#include "../pattern/lexicon.h"
#include "nesting.h"

/* A program borrows its grammar, lexicon and table. It never changes once it is built, so any
 * number of parses can run it at once. */
typedef struct {
  const ll1_Grammar *grammar;
  const ll1_Lexicon *lexicon;
  const ll1_LlTable *ll; /* exactly one of the two tables is set */
  const ll1_LrTable *lr;
  size_t max_depth; /* the most frames that a parse may have */
  bool stepwise;    /* no rule is written out in place, so that a trace sees every prediction */
  const bool *has_predicate; /* by production: its guard is a predicate, and not a `when` */

  /* The rest is filled by `ll1_program_build`. A parse starts at the first instruction. */
  ll1_Code code;
  /* By instruction. If it is the first match or call of a rule that is written out in place and
   * cannot be empty, the outermost such rule; or else LL1_NO_TOKEN. */
  ll1_Ints inlined_rules;
  bool has_guards;
  const ll1_Instruction **entries; /* by prediction; under LR, by production and then acceptance */
  const ll1_Instruction *bare_return; /* under LL, an LL1_OP_RETURN that ends no production */
  const uint16_t *cells;              /* under LL, the table's */
  const uint16_t
      *certain_cells; /* those on which the driver may act at once; see uncertain_cells.h */
  const ll1_Instruction **shifts; /* under LR, by terminal */
  const ll1_Instruction *states;  /* under LR, by state */
  ll1_Nesting *nestings;          /* under LR, by state */
} ll1_Program;

/* Writes the code. What the program keeps comes from `pool`. */
LL1_INTERNAL void ll1_program_build(ll1_Program *self, const ll1_Snippets *snippets, ll1_Pool *pool,
                                    ll1_Pool *scratch);

/* Whether a longest match of some terminal may have to give way to another that is wanted. */
static inline bool ll1_program_doubts(const ll1_Program *self, unsigned terminal) {
  return self->lexicon->is_contextual && self->lexicon->overlap.hides[terminal];
}

/* Whether a longest match of some terminal is skipped text wherever that terminal is not wanted. */
static inline bool ll1_program_may_skip(const ll1_Program *self, unsigned terminal) {
  return self->lexicon->is_contextual && self->lexicon->overlap.skippable[terminal];
}

/* Whether decisions are made by prediction, and not by the table's lookahead. */
static inline bool ll1_program_is_adaptive(const ll1_Program *self) {
  return self->ll && self->ll->kind != LL1_LOOKAHEAD_TABLE;
}

static inline bool ll1_program_lists_ambiguities(const ll1_Program *self) {
  return self->ll && self->ll->kind == LL1_AMBIGUITY_TABLE;
}

/* Under LL, the code of a production. */
static inline const ll1_Instruction *ll1_program_production(const ll1_Program *self,
                                                            int32_t production) {
  return self->entries[ll1_plain_prediction(production)];
}

/* Under LL, the operands of an instruction that predicts a rule. */
static inline ll1_PredictOperands ll1_program_predict_operands(const ll1_Program *self, int rule) {
  return (ll1_PredictOperands){.row = (uint32_t)ll1_ll_table_row(self->ll, rule),
                               .nonterminal = (uint32_t)(rule - self->grammar->terminals)};
}

/* Under LL, the decision that an LL1_OP_DECIDE makes. */
static inline const ll1_Decision *ll1_program_decision(const ll1_Program *self,
                                                       const ll1_Instruction *decide) {
  return &self->ll->decisions.items[decide->decide.decision];
}

/* Under LL, the productions that compete in a decision. The guarded ones come first. */
static inline const int32_t *ll1_program_competitors(const ll1_Program *self,
                                                     const ll1_Decision *decision) {
  return self->ll->competitors.items + decision->start;
}

/* Under LR, an LL1_OP_LR_ACT. */
static inline const ll1_Instruction *ll1_program_act(const ll1_Program *self) {
  return self->code.items;
}

/* Under LR, what a state does on a terminal: above LL1_NO_ACTION it is the state to shift to, and
 * below it a reduction. */
static inline int32_t ll1_program_action(const ll1_Program *self, const ll1_Instruction *state,
                                         unsigned terminal) {
  if (state->state.fixed_action != LL1_NO_ACTION) return state->state.fixed_action;
  return ll1_lr_table_action(self->lr, state->state.row, terminal);
}

/* Under LR, the index in `entries` of an action that reduces. */
static inline int32_t ll1_reduction_entry(int32_t action) { return -1 - action; }

/* Under LR, the state that a reduction leads to from the state that it uncovers. */
static inline const ll1_Instruction *ll1_program_goto(const ll1_Program *self,
                                                      const ll1_Instruction *uncovered,
                                                      const ll1_Instruction *reduce) {
  return self->states + ll1_lr_table_action(self->lr, uncovered->state.row, reduce->reduce.symbol);
}

#endif
