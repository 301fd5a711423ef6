/* Cuts closers from the start of a completion. closers.h has an example. */
#include "closers.h"

#include "landmarks.h"

/* So many of the threads at a position are completed, and the one nearest to the end. */
enum { MOST_THREADS = 4 };

static ll1_Simulator *simulator_of(const ll1_Closers *self) {
  return self->resynchroniser->progress->simulator;
}

/* A new set of the terminals after which the rest of some production can be empty. */
static ll1_Word *find_last_terminals(const ll1_Grammar *grammar, ll1_Pool *pool) {
  ll1_Word *set = LL1_NEW(pool, ll1_Word, grammar->words);
  for (size_t number = 0; number < grammar->productions.count; number++) {
    const ll1_Production *production = &grammar->productions.items[number];
    for (int32_t i = production->length - 1; i >= 0; i--) {
      int symbol = grammar->rhs.items[production->start + i];
      if (symbol < grammar->terminals) ll1_bits_add(set, symbol);
      if (!ll1_grammar_nullable(grammar, symbol)) break;
    }
  }
  return set;
}

static bool inserts(const ll1_SmallEdit *edit, int terminal) {
  for (size_t i = 0; i < edit->inserted; i++) {
    if (edit->terminals[i] == terminal) return true;
  }
  return false;
}

/* Whether a closer at a position may start with a terminal. One that can end a rule may not, if it
 * is a name, as in `f(a, name )`. Nor may a separator that stands there already: before a ';', to
 * insert `; fi` is a roundabout way to insert `fi ;` after it. */
static bool may_start_with(const ll1_Closers *self, size_t position, int terminal) {
  ll1_Progress *progress = self->resynchroniser->progress;
  const ll1_Lexicon *lexicon = progress->lexer->lexicon;
  if (!ll1_bits_has(self->last_terminals, terminal)) return true;
  if (ll1_is_landmark(lexicon, terminal)) return true;
  if (ll1_is_name_or_text(lexicon, terminal)) return false;
  return ll1_progress_token(progress, position)->type != terminal;
}

static void add_closers_of_thread(ll1_Closers *self, size_t position, ll1_Thread thread) {
  ll1_Ints *completion = &self->completion;
  ll1_resynchroniser_start_completion(self->resynchroniser, thread, LL1_LONGEST_CLOSER, completion);
  if (completion->count == 0 || !may_start_with(self, position, completion->items[0])) return;
  ll1_SmallEdit edit = {.at = position, .is_closer = true};
  for (size_t i = 0; i < completion->count && !inserts(&edit, completion->items[i]); i++) {
    int terminal = completion->items[i];
    edit.terminals[i] = terminal;
    edit.inserted++;
    if (edit.inserted > 1 && ll1_bits_has(self->last_terminals, terminal)) {
      LL1_PUSH(simulator_of(self)->pool, &self->found, edit);
    }
  }
}

void ll1_closers_find(ll1_Closers *self, size_t position) {
  ll1_Simulator *simulator = simulator_of(self);
  if (!self->last_terminals) {
    self->last_terminals = find_last_terminals(simulator->program->grammar, simulator->pool);
  }
  self->found.count = 0;
  ll1_ThreadSet threads = ll1_progress_threads(self->resynchroniser->progress, position);
  for (size_t i = 0; i < threads.count && i < MOST_THREADS; i++) {
    add_closers_of_thread(self, position, ll1_simulator_threads(simulator, threads)[i]);
  }
  if (threads.count <= MOST_THREADS) return;
  size_t nearest = ll1_resynchroniser_choose_thread(self->resynchroniser, threads);
  if (nearest >= MOST_THREADS) {
    add_closers_of_thread(self, position, ll1_simulator_threads(simulator, threads)[nearest]);
  }
}

/* Whether some threads can take any terminal but one. */
static bool have_other_way(ll1_Simulator *simulator, ll1_ThreadSet threads, int terminal) {
  for (int other = LL1_EOF; other < simulator->program->grammar->terminals; other++) {
    if (other == terminal) continue;
    if (ll1_simulator_can_take(simulator, threads, &(ll1_Tokens){0}, other)) return true;
  }
  return false;
}

size_t ll1_closers_count_loose_joints(ll1_Closers *self, const ll1_SmallEdit *closer) {
  ll1_Simulator *simulator = simulator_of(self);
  ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
  ll1_ThreadSet threads = ll1_progress_threads(self->resynchroniser->progress, closer->at);
  size_t count = 0;
  for (size_t i = 0; i + 1 < closer->inserted; i++) {
    threads = ll1_simulator_step_terminal(simulator, threads, closer->terminals[i]);
    if (threads.count == 0) break;
    if (!ll1_bits_has(self->last_terminals, closer->terminals[i])) continue;
    if (have_other_way(simulator, threads, closer->terminals[i + 1])) count++;
  }
  ll1_simulator_roll_back(simulator, before);
  return count;
}
