/* Edits the tokens under a driver that has begun. midway.h has an example. */
#include "midway.h"

/* An edit has worked once this many tokens of the input have been taken after it. */
enum { TRUSTED_AFTER = 2 };

/* The driver's stack changes between errors, so nothing is remembered of it. To look at all of it
 * each time would be quadratic. */
enum { ANCHOR_FRAMES = 64 };

/* Each walk numbers its frames afresh, so the notes on those of the last one are dropped. */
static ll1_Resynchroniser *fresh_resynchroniser(ll1_Midway *self) {
  ll1_resynchroniser_forget_frames(&self->resynchroniser);
  self->resynchroniser.progress = &self->walk.progress;
  self->resynchroniser.anchor_frames = ANCHOR_FRAMES;
  return &self->resynchroniser;
}

/* Starts a walk where the driver stands, and takes the tokens before an index of the list, or as
 * many of them as it can. */
static void walk_to(ll1_Walk *walk, ll1_Machine *machine, size_t index) {
  ll1_walk_start(walk, machine, NULL, ll1_machine_peek(machine, 0)->list_index);
  for (;;) {
    ll1_walk_token(walk);
    if (ll1_progress_index(&walk->progress, walk->position) >= index || !ll1_walk_take(walk)) break;
  }
  ll1_progress_note(&walk->progress, walk->position, walk->threads);
}

static void apply(ll1_Walk *walk, const ll1_Edit *edit) {
  ll1_Lexer *lexer = &walk->machine->lexer;
  ll1_Token missing = {.from = ll1_progress_token(&walk->progress, edit->at)->from,
                       .list_index = ll1_progress_index(&walk->progress, edit->at),
                       .kind = LL1_TOKEN_MISSING};
  missing.to = missing.from;
  for (size_t i = 0; i < edit->deleted; i++) {
    ll1_progress_token(&walk->progress, edit->at + i)->deleted = true;
  }

  ll1_machine_go_on_at(walk->machine, ll1_progress_index(&walk->progress, 0));
  if (edit->at > 0) ll1_lexer_peek(lexer, edit->at - 1);
  for (size_t i = 0; i < edit->inserted.count; i++) {
    missing.type = (uint16_t)edit->inserted.items[i];
    LL1_PUSH(lexer->pool, &lexer->queue.tokens, missing);
  }
}

/* A decision is reached on one token. The edit may put another there, so its rule is to be
 * predicted afresh. */
static void leave_decision(ll1_Midway *self, ll1_Machine *machine) {
  const ll1_Program *program = machine->program;
  if (machine->pc->op != LL1_OP_DECIDE) return;
  int rule = ll1_program_decision(program, machine->pc)->rule;
  self->prediction =
      (ll1_Instruction){.op = LL1_OP_JUMP, .predict = ll1_program_predict_operands(program, rule)};
  machine->pc = &self->prediction;
}

/* The position of the first token from the walk's on that recovery has not made up. */
static size_t first_of_input(ll1_Walk *walk) {
  size_t position = walk->position;
  while (ll1_progress_token(&walk->progress, position)->kind == LL1_TOKEN_MISSING) position++;
  return position;
}

bool ll1_midway_follows_from_edit(const ll1_Midway *self, const ll1_Machine *machine) {
  return machine->next.number < self->trusted_from;
}

bool ll1_midway_mend(ll1_Midway *self, ll1_Machine *machine, bool deletes_the_rest) {
  const ll1_Failure *failure = &machine->failure;
  /* Under LR the failure has undone reductions whose actions have run. */
  if (machine->program->lr) return false;
  if (failure->kind == LL1_TOO_DEEP || failure->kind == LL1_TOO_AMBIGUOUS) return false;

  leave_decision(self, machine);
  ll1_Walk *walk = &self->walk;
  walk_to(walk, machine, failure->token.list_index);
  size_t earliest_anchor = walk->position;

  /* If a guard has refused the last edit, this one must delete, which is what makes it end. */
  bool is_stuck = failure->token.from < self->past_error;
  if (is_stuck || failure->kind == LL1_NO_GUARD_HOLDS) {
    size_t doomed = first_of_input(walk);
    bool is_at_end = ll1_progress_token(&walk->progress, doomed)->type == LL1_EOF;
    if (is_at_end && is_stuck) return false;
    if (!is_at_end) earliest_anchor = doomed + 1;
  }
  if (!is_stuck) self->past_error = failure->token.from + 1;

  ll1_Resynchroniser *resynchroniser = fresh_resynchroniser(self);
  if (deletes_the_rest) {
    ll1_resynchronise_at_end(resynchroniser, walk->position, &self->edit);
  } else {
    ll1_resynchronise(resynchroniser, walk->position, earliest_anchor, &self->edit);
  }
  apply(walk, &self->edit);
  self->trusted_from =
      machine->next.number + self->edit.at + self->edit.inserted.count + TRUSTED_AFTER;
  return true;
}

void ll1_midway_finish(ll1_Midway *self, ll1_Machine *machine) {
  ll1_Walk *walk = &self->walk;
  walk_to(walk, machine, 0);
  ll1_Resynchroniser *resynchroniser = fresh_resynchroniser(self);
  ll1_resynchronise_at_end(resynchroniser, walk->position, &self->edit);
  apply(walk, &self->edit);
}
