/* Answers the contextual lexer from the state of a machine. */
#include "wanted.h"

#include "../simulate/compaction.h"

static ll1_Machine *machine_of_reader(ll1_Reader *reader) {
  return (ll1_Machine *)(void *)((char *)reader - offsetof(ll1_Machine, outlook));
}

const ll1_Instruction *ll1_machine_place(const ll1_Machine *self) {
  const ll1_Instruction *pc = self->pc;
  while (ll1_op_is_effect(pc->op)) pc++;
  return pc->op == LL1_OP_RESUME ? self->operators.applying : self->pc;
}

static size_t tokens_ahead(const ll1_Machine *self) {
  return ll1_lexer_count_waiting(&self->lexer) + (self->next.is_held ? 1 : 0);
}

static const ll1_Instruction *top_frame(const ll1_Machine *self) {
  return self->frames.count > 0 ? LL1_LAST(&self->frames) : NULL;
}

/* With no token taken, the driver does not come back to one instruction on the same frames. */
static bool has_moved(const ll1_Machine *self) {
  const ll1_Outlook *outlook = &self->outlook;
  if (outlook->token_number != self->next.number || outlook->pc != self->pc) return true;
  return outlook->height != self->frames.count || outlook->top_frame != top_frame(self);
}

/* Brings the outlook's threads to after the last token that the lexer has put out. */
static void catch_up(ll1_Machine *self) {
  ll1_Outlook *outlook = &self->outlook;
  ll1_Simulator *simulator = &outlook->simulator;
  if (has_moved(self)) {
    outlook->threads = ll1_simulator_restart(simulator, ll1_machine_place(self));
    outlook->taken = 0;
    outlook->next_compaction = ll1_next_compaction(0);
    outlook->pc = self->pc;
    outlook->token_number = self->next.number;
    outlook->height = self->frames.count;
    outlook->top_frame = top_frame(self);
  }
  while (outlook->taken < tokens_ahead(self) && outlook->threads.count > 0) {
    bool is_held = self->next.is_held && outlook->taken == 0;
    const ll1_Token *token =
        is_held ? &self->next.token : ll1_machine_waiting_token(self, outlook->taken);
    outlook->threads = ll1_simulator_step(simulator, outlook->threads, token);
    outlook->threads = ll1_simulator_keep_only(simulator, outlook->threads);
    outlook->taken++;
    if (ll1_simulator_records(simulator) >= outlook->next_compaction) {
      ll1_simulator_compact(simulator);
      outlook->next_compaction = ll1_next_compaction(ll1_simulator_records(simulator));
    }
  }
}

bool ll1_outlook_can_take(ll1_Reader *reader, const ll1_Tokens *supposed, int terminal) {
  ll1_Machine *self = machine_of_reader(reader);
  if (self->program->ll && tokens_ahead(self) == 0 && supposed->count == 0) {
    const ll1_Instruction *const *frames = self->frames.items;
    ll1_Reception reception = ll1_reception_nearby(self->program, ll1_machine_place(self), frames,
                                                   frames + self->frames.count, (unsigned)terminal);
    if (reception != LL1_PASSES_DOWN) return reception == LL1_TAKES;
  }
  ll1_machine_note_stack(self, self->frames.count);
  catch_up(self);
  ll1_Outlook *outlook = &self->outlook;
  /* After a token that cannot be, nothing is known, and the longest match of all will do. */
  if (outlook->threads.count == 0) return true;
  return ll1_simulator_can_take(&outlook->simulator, outlook->threads, supposed, terminal);
}

bool ll1_machine_reconsider(ll1_Machine *self) {
  ll1_NextToken *next = &self->next;
  if (!next->is_held || !ll1_program_doubts(self->program, next->token.type)) return false;
  if (next->last_confirmed == next->number) return false;
  self->lexer.at = next->token.from;
  next->is_held = false;
  return true;
}

bool ll1_machine_skip_unwanted(ll1_Machine *self) {
  ll1_NextToken *next = &self->next;
  if (!next->is_held || !ll1_program_may_skip(self->program, next->token.type)) return false;
  if (next->last_confirmed == next->number) return false;
  ll1_Scout scout = ll1_scout_after(&self->lexer, &next->token);
  if (!scout.first_row) return false;

  ll1_Tokens none = {0};
  next->is_held = false;
  if (ll1_outlook_can_take(&self->outlook.base, &none, next->token.type)) {
    next->is_held = true;
    return false;
  }
  if (ll1_scout_scan(&scout, &self->lexer, &next->token)) {
    next->is_held = true;
    self->lexer.at = next->token.to;
  }
  return true;
}
