/* Cuts a token list after its longest sentence. prefix.h has an example. */
#include "prefix.h"

#include "../parse/fail.h"

struct ll1_Prefix {
  ll1_Machine *machine;
  ll1_Walk walk;
  ll1_TokenList spare_list; /* it and the lexer's list change places at each cut */
};

ll1_Prefix *ll1_prefix_new(ll1_Machine *machine) {
  ll1_Prefix *self = LL1_NEW(machine->pool, ll1_Prefix, 1);
  self->machine = machine;
  return self;
}

/* A place where the input could end. Under `indent` the end of an input brings layout with it. */
typedef struct {
  size_t index;  /* in the list, after the last token */
  size_t offset; /* in the text, after the last token that has any */
  bool needs_newline;
  size_t open_blocks;
} Ending;

static void pass_token(Ending *self, const ll1_Lexicon *lexicon, const ll1_Token *token) {
  if (ll1_token_has_text(token)) self->offset = token->to;
  if (!lexicon->indent) return;
  if (token->type == lexicon->indent) self->open_blocks++;
  if (token->type == lexicon->dedent && self->open_blocks > 0) self->open_blocks--;
  self->needs_newline = token->type != lexicon->newline && token->type != lexicon->indent &&
                        token->type != lexicon->dedent;
}

/* How many tokens an ending adds, the end of the input among them. */
static size_t closing_length(const Ending *self) {
  return (self->needs_newline ? 1 : 0) + self->open_blocks + 1;
}

static ll1_Token closing_token(const Ending *self, const ll1_Lexicon *lexicon, size_t number) {
  int terminal = lexicon->dedent;
  if (number == 0 && self->needs_newline) terminal = lexicon->newline;
  if (number + 1 == closing_length(self)) terminal = LL1_EOF;
  return (ll1_Token){.from = self->offset, .to = self->offset, .type = (uint16_t)terminal};
}

/* What the walk's one thread does with a terminal, where that is known without the simulator. */
static ll1_Reception quick_reception(ll1_Walk *walk, int terminal) {
  if (walk->threads.count > 1) return LL1_PASSES_DOWN;
  ll1_Receptions *receptions = &walk->progress.receptions;
  receptions->lasting_frames = walk->simulator.stacks.frames.count;
  const ll1_Thread *only = ll1_simulator_threads(&walk->simulator, walk->threads);
  return ll1_receptions_ask(receptions, &walk->simulator, only, terminal);
}

static bool can_end(ll1_Walk *walk, const Ending *ending) {
  ll1_Simulator *simulator = &walk->simulator;
  const ll1_Lexicon *lexicon = walk->machine->lexer.lexicon;
  int first = closing_token(ending, lexicon, 0).type;
  ll1_Reception reception = quick_reception(walk, first);
  if (reception == LL1_REFUSES) return false;
  bool is_final = first == LL1_EOF && !ll1_grammar_goes_on_after_end(simulator->program->grammar);
  if (reception == LL1_TAKES && is_final) return true;

  ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
  ll1_ThreadSet threads = walk->threads;
  simulator->steps_left = walk->steps_left;
  for (size_t i = 0; i < closing_length(ending) && threads.count > 0; i++) {
    ll1_Token token = closing_token(ending, lexicon, i);
    threads = ll1_progress_step(&walk->progress, threads, &token);
  }
  walk->steps_left = simulator->steps_left;
  ll1_simulator_lift_limit(simulator);
  ll1_simulator_roll_back(simulator, before);
  return threads.count > 0;
}

static void cut_list(ll1_Prefix *self, size_t first_index, const Ending *ending) {
  ll1_Machine *machine = self->machine;
  ll1_Lexer *lexer = &machine->lexer;
  /* The list of tokens that the user gave must stay whole, so this one is a copy. */
  ll1_TokenList cut = self->spare_list;
  cut.count = 0;
  LL1_RESERVE(machine->pool, &cut, ending->index - first_index + closing_length(ending));
  for (size_t i = first_index; i < ending->index; i++)
    LL1_PUSH(machine->pool, &cut, lexer->list.items[i]);
  for (size_t i = 0; i < closing_length(ending); i++) {
    LL1_PUSH(machine->pool, &cut, closing_token(ending, lexer->lexicon, i));
  }
  self->spare_list = lexer->list;
  lexer->list = cut;
  ll1_machine_rewind(machine);
}

static void fail(ll1_Walk *walk) {
  ll1_Machine *machine = walk->machine;
  if (ll1_walk_is_spent(walk)) {
    ll1_machine_fail_for_work(machine, &walk->simulator, ll1_walk_token(walk));
    return;
  }
  ll1_Word *expected = machine->failure.expected;
  ll1_bits_clear(expected, machine->program->grammar->words);
  ll1_simulator_expected(&walk->simulator, walk->threads, expected);
  ll1_Word *next_rules = machine->failure.next_rules;
  ll1_bits_clear(next_rules, ll1_symbol_words(machine->program->grammar));
  ll1_simulator_next_rules(&walk->simulator, walk->threads, expected, next_rules);
  machine->failure = ll1_walk_failure(walk, expected, next_rules);
}

bool ll1_prefix_cut(ll1_Prefix *self, ll1_AskGuard ask, size_t first_index) {
  ll1_Machine *machine = self->machine;
  ll1_Walk *walk = &self->walk;
  ll1_walk_start(walk, machine, ask, first_index);
  Ending here = {.index = first_index, .offset = machine->lexer.source.begin};
  Ending longest = here;
  bool has_sentence = can_end(walk, &here);

  while (!ll1_walk_is_spent(walk) && ll1_walk_take(walk) && !walk->has_ended) {
    size_t taken = walk->position - 1;
    pass_token(&here, machine->lexer.lexicon, ll1_progress_token(&walk->progress, taken));
    here.index = ll1_progress_index(&walk->progress, taken) + 1;
    if (!can_end(walk, &here)) continue;
    longest = here;
    has_sentence = true;
  }
  if (ll1_walk_is_spent(walk) || !has_sentence) {
    fail(walk);
    return false;
  }
  cut_list(self, first_index, &longest);
  return true;
}
