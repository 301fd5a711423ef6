/* The operator stack, by which a predictive parser runs the marks of operators in the order of
 * their precedence. An operand costs the same however many levels there are.
 *
 * Rewriting turns `e: e '+' e [add] | e '*' e [multiply] | n`, with '+' at level 1 and '*' at level
 * 2, into operands between operators:
 *
 *     e:       [base] operand
 *     operand: n tail
 *     tail:    [apply 1] '+' [defer 1: add] operand
 *            | [apply 2] '*' [defer 2: multiply] operand
 *            | [apply 0]
 *
 * An operator waits on the stack until one comes that binds no tighter. For "1 + 2 * 3 + 4":
 *
 *     input   marks               operators afterwards   values afterwards
 *     1       base                base                   1
 *     + 2     apply 1, defer 1    base add               1 2
 *     * 3     apply 2, defer 2    base add multiply      1 2 3
 *     + 4     apply 1, defer 1    base add               7 4
 *     (end)   apply 0                                    11
 *
 * The base keeps the operators of an outer expression out of reach, since only `apply 0` takes it
 * and nothing goes past it. An operator that binds to the right applies the levels above
 * its own. */
#ifndef LL1_OPERATORS_H
#define LL1_OPERATORS_H

#include "instruction.h"

typedef struct {
  LL1_ARRAY(const ll1_Instruction *) waiting; /* each an LL1_OP_DEFER or an LL1_OP_BASE */
  const ll1_Instruction *applying;            /* the LL1_OP_APPLY whose operator is running */
} ll1_Operators;

/* Does one round of an LL1_OP_APPLY, and returns where in `code` to go on. That is the marks of the
 * top operator, whose LL1_OP_RESUME comes back for another round; or else past the instruction. */
LL1_INLINE const ll1_Instruction *
ll1_operators_apply(ll1_Operators *self, const ll1_Instruction *apply, const ll1_Code *code) {
  if (self->waiting.count == 0) return apply + 1;
  const ll1_Instruction *top = LL1_LAST(&self->waiting);
  if (top->defer.level < apply->apply.level) return apply + 1;
  self->waiting.count--;
  if (top->op == LL1_OP_BASE) return apply + 1;
  self->applying = apply;
  return code->items + top->defer.start;
}

#endif
