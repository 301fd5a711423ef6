/* Skips to an anchor, and completes what is open. resynchronise.h has an example. */
#include "resynchronise.h"

#include "../grammar/shortest.h"

enum {
  /* What `$` counts as in a completion, where a token may have to follow. */
  END_LENGTH = 100,
  /* The start of a completion is looked for in so many instructions. A deep stack of rules that can
   * all end has no token to give. */
  MOST_INSTRUCTIONS = 400
};

static const ll1_Grammar *grammar_of(const ll1_Resynchroniser *self) {
  return self->progress->simulator->program->grammar;
}

static ll1_Pool *pool_of(const ll1_Resynchroniser *self) { return self->progress->simulator->pool; }

/* Whether a set holds a token, as a keyword or as a name if it is soft. */
static bool holds_token(const ll1_Word *set, const ll1_Token *token) {
  if (token->type == LL1_NO_TOKEN) return false;
  if (ll1_bits_has(set, token->type)) return true;
  return ll1_token_is_soft(token) && ll1_bits_has(set, token->fallback);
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

/* Under LL. */

static ll1_NearestEnd *nearest_end(ll1_Resynchroniser *self) {
  self->nearest_end.simulator = self->progress->simulator;
  self->nearest_end.grammar = grammar_for_completion(self);
  return &self->nearest_end;
}

/* Takes the top off the one of several stacks that is to be completed. */
static const ll1_Instruction *pop(ll1_Resynchroniser *self, ll1_Link *link) {
  return ll1_nearest_end_pop(nearest_end(self), link);
}

/* Adds to a set the anchors from an instruction to the end of its production. */
static void add_anchors_of_code(const ll1_Grammar *grammar, const ll1_Instruction *pc,
                                ll1_Word *set) {
  for (;; pc++) {
    int symbol = ll1_awaited_symbol(grammar, pc);
    if (symbol != LL1_NO_SYMBOL)
      ll1_bits_unite(set, ll1_grammar_first(grammar, symbol), grammar->words);
    if (ll1_ends_production(pc)) return;
  }
}

/* Adds to a set the anchors that are noted for a stack. */
static void add_noted_anchors(const ll1_Resynchroniser *self, ll1_Link stack, ll1_Word *set) {
  if (stack == LL1_EMPTY_STACK) return;
  size_t words = grammar_of(self)->words;
  size_t number = (size_t)ll1_frame_note(&self->anchors, stack);
  ll1_bits_unite(set, self->anchor_sets.items + number * words, words);
}

/* Goes down a stack to the first frame whose anchors are noted, and notes them on the way back. */
static void note_anchors(ll1_Resynchroniser *self, ll1_Link top) {
  const ll1_Grammar *grammar = grammar_of(self);
  self->pending.count = 0;
  ll1_Link link = top;
  while (link != LL1_EMPTY_STACK && ll1_frame_note(&self->anchors, link) == LL1_NO_NOTE) {
    LL1_PUSH(pool_of(self), &self->pending, link);
    pop(self, &link);
  }
  while (self->pending.count > 0) {
    ll1_Link frame = LL1_POP(&self->pending);
    size_t start = self->anchor_sets.count;
    for (size_t i = 0; i < grammar->words; i++) LL1_PUSH(pool_of(self), &self->anchor_sets, 0);
    ll1_Link below = frame;
    add_anchors_of_code(grammar, pop(self, &below), self->anchor_sets.items + start);
    add_noted_anchors(self, below, self->anchor_sets.items + start);
    ll1_frame_note_set(&self->anchors, pool_of(self), frame, self->anchor_set_count);
    self->anchor_set_count++;
  }
}

/* Appends the shortest sentence of a symbol to `inserted`. */
static void insert_shortest(ll1_Resynchroniser *self, int symbol, ll1_Ints *inserted) {
  const ll1_Grammar *grammar = grammar_for_completion(self);
  if (grammar->shortest[symbol] > LL1_MAX_COMPLETION) return;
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

/* Moves a thread past its instruction, as if that had taken what it waits for. */
static void pass_instruction(ll1_Resynchroniser *self, ll1_Thread *thread) {
  if (ll1_ends_production(thread->pc)) {
    thread->pc = pop(self, &thread->frames);
  } else {
    thread->pc++;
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
    int symbol = ll1_awaited_symbol(grammar, thread.pc);
    if (symbol != LL1_NO_SYMBOL) {
      if (!completes_all && holds_token(ll1_grammar_first(grammar, symbol), anchor)) return;
      insert_shortest(self, symbol, inserted);
    }
    pass_instruction(self, &thread);
  }
}

/* Appends to `start`, which is empty, what a thread waits for, until that has `most` terminals. It
 * stops before a symbol whose shortest sentence is longer than that. */
static void insert_first(ll1_Resynchroniser *self, ll1_Thread thread, size_t most,
                         ll1_Ints *start) {
  const ll1_Grammar *grammar = grammar_for_completion(self);
  for (int i = 0; i < MOST_INSTRUCTIONS && thread.pc && start->count < most; i++) {
    int symbol = ll1_awaited_symbol(grammar, thread.pc);
    if (symbol != LL1_NO_SYMBOL) {
      if ((size_t)grammar->shortest[symbol] > most) break;
      insert_shortest(self, symbol, start);
    }
    pass_instruction(self, &thread);
    self->progress->simulator->steps_left--;
  }
  if (start->count > most) start->count = most;
}

/* Under either method. */

static bool is_lr(const ll1_Resynchroniser *self) {
  return self->progress->simulator->program->lr != NULL;
}

/* Under LR, the completer's number for the stack of a thread. This makes the completer. */
static ll1_LrStack import_stack(ll1_Resynchroniser *self, const ll1_Thread *thread) {
  const ll1_Simulator *simulator = self->progress->simulator;
  if (!self->completer) {
    const ll1_Grammar *grammar = grammar_for_completion(self);
    self->completer = ll1_lr_completer_new(pool_of(self), simulator->program->lr, grammar);
  }
  return ll1_lr_stacks_import(&self->completer->stacks, simulator, thread->frames);
}

size_t ll1_resynchroniser_choose_thread(ll1_Resynchroniser *self, ll1_ThreadSet threads) {
  if (is_lr(self)) return 0;
  return ll1_nearest_end_thread(nearest_end(self), threads);
}

/* The thread to complete, of those before a position. */
static ll1_Thread preferred_thread(ll1_Resynchroniser *self, size_t position) {
  ll1_ThreadSet threads = ll1_progress_threads(self->progress, position);
  size_t chosen = ll1_resynchroniser_choose_thread(self, threads);
  return ll1_simulator_threads(self->progress->simulator, threads)[chosen];
}

static void add_anchors(ll1_Resynchroniser *self, ll1_Thread thread, ll1_Word *set) {
  if (is_lr(self)) {
    ll1_LrStack stack = import_stack(self, &thread);
    ll1_bits_unite(set, ll1_lr_anchors(self->completer, stack), grammar_of(self)->words);
  } else if (self->anchor_frames > 0) {
    for (size_t frames = 0; thread.pc && frames < self->anchor_frames; frames++) {
      add_anchors_of_code(grammar_of(self), thread.pc, set);
      thread.pc = pop(self, &thread.frames);
    }
  } else {
    note_anchors(self, thread.frames);
    add_noted_anchors(self, thread.frames, set);
    add_anchors_of_code(grammar_of(self), thread.pc, set);
  }
}

/* The first position from one on that has a token of a set. */
static size_t find_anchor(ll1_Progress *progress, const ll1_Word *anchors, size_t position) {
  progress->wanted = anchors;
  for (;; position++) {
    const ll1_Token *token = ll1_progress_token(progress, position);
    if (ll1_token_is_end(token) || holds_token(anchors, token)) break;
  }
  progress->wanted = NULL;
  return position;
}

/* A new set, of the one anchor that every thread has. */
static ll1_Word *new_anchors(const ll1_Resynchroniser *self) {
  ll1_Word *anchors = LL1_NEW(pool_of(self), ll1_Word, grammar_of(self)->words);
  ll1_bits_add(anchors, LL1_EOF);
  return anchors;
}

/* Sets the edit that leads from a position to an anchor. */
static void bridge(ll1_Resynchroniser *self, size_t position, size_t anchor, ll1_Edit *edit) {
  ll1_Thread thread = preferred_thread(self, position);
  const ll1_Token *token = ll1_progress_token(self->progress, anchor);
  edit->at = position;
  edit->deleted = anchor - position;
  edit->inserted.count = 0;
  edit->is_final = token->type == LL1_EOF;
  /* A prefix that is to be completed may stop anywhere. */
  if (token->kind == LL1_TOKEN_OPEN_END) return;
  if (is_lr(self)) {
    ll1_LrStack stack = import_stack(self, &thread);
    ll1_lr_complete(self->completer, stack, token, &edit->inserted);
  } else {
    insert_up_to(self, thread, token, &edit->inserted);
  }
}

void ll1_resynchronise(ll1_Resynchroniser *self, size_t error, size_t earliest_anchor,
                       ll1_Edit *edit) {
  size_t anchor = error;
  /* The end of the input cannot be deleted, even when something must be. */
  if (ll1_progress_token(self->progress, error)->type != LL1_EOF) {
    ll1_Word *anchors = new_anchors(self);
    add_anchors(self, preferred_thread(self, error), anchors);
    anchor = find_anchor(self->progress, anchors, earliest_anchor);
    pool_of(self)->release(pool_of(self), anchors);
  }
  bridge(self, error, anchor, edit);
}

void ll1_resynchronise_at_end(ll1_Resynchroniser *self, size_t position, ll1_Edit *edit) {
  ll1_Word *anchors = new_anchors(self);
  size_t end = find_anchor(self->progress, anchors, position);
  pool_of(self)->release(pool_of(self), anchors);
  bridge(self, position, end, edit);
}

void ll1_resynchroniser_start_completion(ll1_Resynchroniser *self, ll1_Thread thread, size_t most,
                                         ll1_Ints *start) {
  start->count = 0;
  if (!is_lr(self)) {
    insert_first(self, thread, most, start);
    return;
  }
  ll1_LrStack stack = import_stack(self, &thread);
  size_t turns_before = self->completer->turns;
  ll1_lr_start_completion(self->completer, stack, most, start);
  /* More turns than this have gone down a deep stack, which is done only once. */
  size_t turns = self->completer->turns - turns_before;
  if (turns > LL1_MAX_IDLE_TURNS) turns = LL1_MAX_IDLE_TURNS;
  self->progress->simulator->steps_left -= (int64_t)turns * grammar_of(self)->terminals;
}

void ll1_resynchroniser_forget_frames(ll1_Resynchroniser *self) {
  ll1_frame_notes_clear(&self->anchors);
  ll1_nearest_end_clear(&self->nearest_end);
  self->anchor_sets.count = 0;
  self->anchor_set_count = 0;
  if (self->completer) ll1_lr_completer_clear(self->completer);
}
