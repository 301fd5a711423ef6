/* Runs an LR table on numbered stacks. */
#include "lr_stacks.h"

/* A run of reductions leaves a shortcut after each so many, and looks for one after the first. */
enum { SHORTCUT_SPACING = 32 };

ll1_LrStacks ll1_lr_stacks_new(ll1_Pool *pool, const ll1_LrTable *table) {
  return (ll1_LrStacks){
      .pool = pool, .table = table, .tops = {.pool = pool}, .shortcuts = {.pool = pool}};
}

void ll1_lr_stacks_clear(ll1_LrStacks *self) {
  ll1_interner_clear(&self->tops);
  ll1_frame_notes_clear(&self->known);
  ll1_interner_clear(&self->shortcuts);
  self->shortcut_ends.count = 0;
}

ll1_LrStack ll1_lr_stacks_import(ll1_LrStacks *self, const ll1_Simulator *simulator,
                                 ll1_Link link) {
  ll1_Link noted = ll1_frame_notes_find(&self->known, &simulator->stacks, link, &self->passed);
  ll1_LrStack stack = LL1_NO_LR_STACK;
  if (noted != LL1_EMPTY_STACK) stack = ll1_frame_note(&self->known, noted);
  while (self->passed.count > 0) {
    ll1_Link frame = LL1_POP(&self->passed);
    ptrdiff_t state = ll1_stacks_top(&simulator->stacks, frame) - simulator->program->states;
    stack = ll1_lr_stacks_number(self, (ll1_LrTop){stack, (int32_t)state});
    ll1_frame_note_set(&self->known, self->pool, frame, stack);
  }
  return stack;
}

ll1_LrTop ll1_lr_stacks_reduce(const ll1_LrStacks *self, ll1_LrStack stack, int32_t pops,
                               int32_t rule) {
  for (int32_t i = 0; i < pops; i++) stack = ll1_lr_stacks_top(self, stack).below;
  return (ll1_LrTop){stack, ll1_lr_goto(self->table, ll1_lr_stacks_top(self, stack).state, rule)};
}

/* Makes one move of the table. Returns false if that was the last one for the terminal. */
static bool move(ll1_LrStacks *self, ll1_LrTop *top, int terminal) {
  const ll1_Grammar *grammar = self->table->grammar;
  const ll1_LrState *state = &self->table->states.items[top->state];
  int32_t action = state->reduction;
  if (action == LL1_NO_ACTION) {
    action = ll1_lr_table_action(self->table, (uint32_t)state->row, (unsigned)terminal);
  }
  if (action == LL1_NO_ACTION) {
    top->state = LL1_LR_REFUSED;
    return false;
  }
  if (action > LL1_NO_ACTION) {
    *top = (ll1_LrTop){ll1_lr_stacks_number(self, *top), action};
    return false;
  }
  if (ll1_reduction_entry(action) == ll1_lr_accepting_production(grammar)) {
    top->state = terminal == LL1_EOF ? LL1_LR_ACCEPTED : LL1_LR_REFUSED;
    return false;
  }
  const ll1_Production *production = ll1_grammar_production(grammar, ll1_reduction_entry(action));
  if (production->length == 0) {
    *top = ll1_lr_stacks_reduce(self, ll1_lr_stacks_number(self, *top), 0, production->lhs);
  } else {
    *top = ll1_lr_stacks_reduce(self, top->below, production->length - 1, production->lhs);
  }
  return true;
}

ll1_LrTop ll1_lr_stacks_take(ll1_LrStacks *self, ll1_LrStack stack, int terminal) {
  ll1_LrTop top = ll1_lr_stacks_top(self, stack);
  for (size_t moves = 1; move(self, &top, terminal); moves++) {
    if (moves < SHORTCUT_SPACING) continue;
    const int32_t key[] = {top.below, top.state, terminal};
    int32_t shortcut = ll1_interner_find(&self->shortcuts, key, 3);
    if (shortcut != LL1_NOT_INTERNED) {
      top = self->shortcut_ends.items[shortcut];
      break;
    }
    if (moves % SHORTCUT_SPACING == 0) ll1_interner_add(&self->shortcuts, key, 3);
  }
  while (self->shortcut_ends.count < (size_t)ll1_interner_count(&self->shortcuts)) {
    LL1_PUSH(self->pool, &self->shortcut_ends, top);
  }
  return top;
}
