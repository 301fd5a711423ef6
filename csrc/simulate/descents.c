/* Takes a terminal down the driver's stack, by the shortcuts that descents.h describes. */
#include "descents.h"

/* Under LR, a descent rests where empty reductions would pile up more states than this. */
enum { MOST_OWN_STATES = 16 };

ll1_LrReception ll1_lr_reception(const ll1_Program *program, const ll1_Instruction *state,
                                 unsigned terminal) {
  const ll1_Instruction *states[MOST_OWN_STATES] = {state};
  size_t count = 1;
  while (count < MOST_OWN_STATES) {
    int32_t action = ll1_program_action(program, states[count - 1], terminal);
    if (action == LL1_NO_ACTION) return (ll1_LrReception){.kind = LL1_REFUSES};
    if (action > LL1_NO_ACTION) return (ll1_LrReception){.kind = LL1_TAKES};
    const ll1_Instruction *pc = program->entries[ll1_reduction_entry(action)];
    while (pc->op != LL1_OP_LR_REDUCE && pc->op != LL1_OP_ACCEPT) pc++;
    if (pc->op == LL1_OP_ACCEPT) {
      return (ll1_LrReception){.kind = terminal == LL1_EOF ? LL1_TAKES : LL1_REFUSES};
    }
    if (pc->reduce.length >= count) {
      return (ll1_LrReception){LL1_PASSES_DOWN, pc, pc->reduce.length - count};
    }
    count -= pc->reduce.length;
    states[count] = ll1_program_goto(program, states[count - 1], pc);
    count++;
  }
  return (ll1_LrReception){.kind = LL1_PASSES_DOWN};
}

/* Each of the next two moves a footing one step, and tells whether it could. */

static bool pass_frame(const ll1_Descents *self, ll1_Footing *footing, unsigned terminal) {
  if (footing->height == 0) return false;
  const ll1_Instruction *frame = self->frames->items[footing->height - 1];
  if (ll1_reception(self->program, frame, terminal) != LL1_PASSES_DOWN) return false;
  footing->height--;
  return true;
}

static bool pass_state(const ll1_Descents *self, ll1_Footing *footing, unsigned terminal) {
  ll1_LrReception reception = ll1_lr_reception(self->program, footing->state, terminal);
  if (!reception.reduce) return false;
  footing->height -= reception.pops;
  const ll1_Instruction *uncovered = self->frames->items[footing->height - 1];
  footing->state = ll1_program_goto(self->program, uncovered, reception.reduce);
  return true;
}

static size_t floor_of(ll1_Footing footing) { return footing.height / LL1_FLOOR_HEIGHT; }

static const ll1_Shortcut *find_shortcut(const ll1_Descents *self, ll1_Footing from,
                                         unsigned terminal) {
  if (floor_of(from) >= self->valid_floors) return NULL;
  const ll1_Floor *floor = &self->floors.items[floor_of(from)];
  for (size_t i = 0; i < floor->count; i++) {
    const ll1_Shortcut *shortcut = &floor->items[i];
    if (shortcut->terminal != terminal || shortcut->from.height != from.height) continue;
    if (shortcut->from.state == from.state) return shortcut;
  }
  return NULL;
}

static void add_shortcut(ll1_Descents *self, ll1_Shortcut shortcut) {
  size_t number = floor_of(shortcut.from);
  while (self->floors.count <= number) LL1_PUSH(self->pool, &self->floors, (ll1_Floor){0});
  for (; self->valid_floors <= number; self->valid_floors++) {
    self->floors.items[self->valid_floors].count = 0;
  }
  LL1_PUSH(self->pool, &self->floors.items[number], shortcut);
}

ll1_Footing ll1_descend(ll1_Descents *self, ll1_Footing from, unsigned terminal) {
  ll1_Footing footing = from;
  self->entered.count = 0;
  for (;;) {
    size_t floor = floor_of(footing);
    bool has_moved = self->program->lr ? pass_state(self, &footing, terminal)
                                       : pass_frame(self, &footing, terminal);
    if (!has_moved) break;
    bool is_long = from.height - footing.height >= LL1_FLOOR_HEIGHT;
    if (!is_long || floor_of(footing) == floor) continue;
    const ll1_Shortcut *shortcut = find_shortcut(self, footing, terminal);
    if (shortcut) {
      footing = shortcut->to;
      break;
    }
    LL1_PUSH(self->pool, &self->entered, footing);
  }
  for (size_t i = 0; i < self->entered.count; i++) {
    add_shortcut(self, (ll1_Shortcut){terminal, self->entered.items[i], footing});
  }
  return footing;
}
