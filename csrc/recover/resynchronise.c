/* Skips to an anchor, and completes what is open. It reads what a rule still waits for from the
 * code of an LL program. resynchronise.h has an example. */
#include "resynchronise.h"

#include "../grammar/shortest.h"

enum {
  /* Shortest sentences can be exponentially long. A rule that needs more is not completed. */
  MAX_COMPLETION = 10000,
  /* What `$` counts as in a completion, where a token may have to follow. */
  END_LENGTH = 100,
  NO_SYMBOL = -1
};

static const ll1_Grammar *grammar_of(const ll1_Resynchroniser *self) {
  return self->progress->simulator->program->grammar;
}

static ll1_Pool *pool_of(const ll1_Resynchroniser *self) { return self->progress->simulator->pool; }

/* The symbol that an instruction waits for, or NO_SYMBOL. */
static int awaited_symbol(const ll1_Grammar *grammar, const ll1_Instruction *pc) {
  if (ll1_op_matches(pc->op)) return (int)pc->match.terminal;
  if (ll1_op_predicts(pc->op)) return grammar->terminals + (int)pc->predict.nonterminal;
  return NO_SYMBOL;
}

static bool ends_production(const ll1_Instruction *pc) {
  return pc->op == LL1_OP_JUMP || pc->op == LL1_OP_RETURN || pc->op == LL1_OP_ACCEPT;
}

/* A new set, of the anchors from an instruction to the end of its production and those in `below`,
 * which may be NULL. */
static ll1_Word *new_anchors(const ll1_Resynchroniser *self, const ll1_Instruction *pc,
                             const ll1_Word *below) {
  const ll1_Grammar *grammar = grammar_of(self);
  ll1_Word *set = LL1_NEW(pool_of(self), ll1_Word, grammar->words);
  if (below) ll1_bits_unite(set, below, grammar->words);
  for (;; pc++) {
    int symbol = awaited_symbol(grammar, pc);
    if (symbol != NO_SYMBOL)
      ll1_bits_unite(set, ll1_grammar_first(grammar, symbol), grammar->words);
    if (ends_production(pc)) return set;
  }
}

/* The anchors of a stack of frames, or NULL if it is empty. Recovery starts with no frames, so all
 * are the simulator's own. It goes down to the first whose anchors are known, and back up. */
static const ll1_Word *anchors_of_stack(ll1_Resynchroniser *self, ll1_Link top) {
  const ll1_Simulator *simulator = self->progress->simulator;
  while (self->anchors.count < simulator->stacks.frames.count) {
    LL1_PUSH(pool_of(self), &self->anchors, NULL);
  }
  self->pending.count = 0;
  ll1_Link frame = top;
  while (ll1_link_is_own(frame) && !self->anchors.items[frame]) {
    LL1_PUSH(pool_of(self), &self->pending, frame);
    frame = simulator->stacks.frames.items[frame].below;
  }
  ll1_Word *anchors = ll1_link_is_own(frame) ? self->anchors.items[frame] : NULL;
  while (self->pending.count > 0) {
    frame = LL1_POP(&self->pending);
    anchors = new_anchors(self, simulator->stacks.frames.items[frame].frame, anchors);
    self->anchors.items[frame] = anchors;
  }
  return anchors;
}

/* Whether a set holds a token, as a keyword or as a name if it is soft. */
static bool holds_token(const ll1_Word *set, const ll1_Token *token) {
  if (token->type == LL1_NO_TOKEN) return false;
  if (ll1_bits_has(set, token->type)) return true;
  return ll1_token_is_soft(token) && ll1_bits_has(set, token->fallback);
}

/* The position of a thread's first anchor from a position on. */
static size_t find_anchor(ll1_Resynchroniser *self, const ll1_Thread *thread, size_t position) {
  ll1_Progress *progress = self->progress;
  ll1_Word *anchors = new_anchors(self, thread->pc, anchors_of_stack(self, thread->frames));
  ll1_bits_add(anchors, LL1_EOF);
  progress->wanted = anchors;
  while (!holds_token(anchors, ll1_progress_token(progress, position))) position++;
  progress->wanted = NULL;
  pool_of(self)->release(pool_of(self), anchors);
  return position;
}

/* The grammar whose shortest sentences are inserted. In `(eol | $) '}'`, only eol leads on. */
static const ll1_Grammar *grammar_for_completion(ll1_Resynchroniser *self) {
  if (!ll1_grammar_goes_on_after_end(grammar_of(self))) return grammar_of(self);
  if (!self->avoiding_end) {
    self->avoiding_end = ll1_pool_copy(pool_of(self), grammar_of(self), 1, sizeof(ll1_Grammar));
    ll1_find_shortest(self->avoiding_end, END_LENGTH, pool_of(self), pool_of(self));
  }
  return self->avoiding_end;
}

/* Appends the shortest sentence of a symbol to `inserted`. */
static void insert_shortest(ll1_Resynchroniser *self, int symbol, ll1_Ints *inserted) {
  const ll1_Grammar *grammar = grammar_for_completion(self);
  if (grammar->shortest[symbol] > MAX_COMPLETION) return;
  self->pending.count = 0;
  LL1_PUSH(pool_of(self), &self->pending, symbol);
  while (self->pending.count > 0) {
    int next = LL1_POP(&self->pending);
    if (next == LL1_EOF || ll1_grammar_nullable(grammar, next)) continue;
    if (next < grammar->terminals) {
      LL1_PUSH(pool_of(self), inserted, next);
      continue;
    }
    const ll1_Production *way = &grammar->productions.items[grammar->shortest_way[next]];
    for (int32_t i = way->length - 1; i >= 0; i--) {
      LL1_PUSH(pool_of(self), &self->pending, grammar->rhs.items[way->start + i]);
    }
  }
}

/* Appends to `inserted` all that a thread waits for before the symbol that an anchor starts. */
static void insert_up_to(ll1_Resynchroniser *self, ll1_Thread thread, const ll1_Token *anchor,
                         ll1_Ints *inserted) {
  const ll1_Grammar *grammar = grammar_of(self);
  /* A rule that takes the end of the input may leave others wanting a token, so all are completed.
   */
  bool completes_all = anchor->type == LL1_EOF && ll1_grammar_goes_on_after_end(grammar);
  while (thread.pc) {
    int symbol = awaited_symbol(grammar, thread.pc);
    if (symbol != NO_SYMBOL) {
      if (!completes_all && holds_token(ll1_grammar_first(grammar, symbol), anchor)) return;
      insert_shortest(self, symbol, inserted);
    }
    if (ends_production(thread.pc)) {
      thread.pc = ll1_stacks_pop(&self->progress->simulator->stacks, &thread.frames);
    } else {
      thread.pc++;
    }
  }
}

void ll1_resynchronise(ll1_Resynchroniser *self, size_t error, size_t earliest_anchor,
                       ll1_Edit *edit) {
  ll1_Progress *progress = self->progress;
  ll1_ThreadSet threads = ll1_progress_threads(progress, error);
  ll1_Thread preferred = *ll1_simulator_threads(progress->simulator, threads);
  /* The end of the input cannot be deleted, even when something must be. */
  bool is_at_end = ll1_progress_token(progress, error)->type == LL1_EOF;
  size_t anchor = is_at_end ? error : find_anchor(self, &preferred, earliest_anchor);
  edit->at = error;
  edit->deleted = anchor - error;
  edit->inserted.count = 0;
  insert_up_to(self, preferred, ll1_progress_token(progress, anchor), &edit->inserted);
}

void ll1_resynchroniser_forget_frames(ll1_Resynchroniser *self) {
  while (self->anchors.count > 0) {
    ll1_Word *anchors = LL1_POP(&self->anchors);
    if (anchors) pool_of(self)->release(pool_of(self), anchors);
  }
}
