/* Starts a machine, and gives it its input. */
#include "machine.h"

enum {
  /* Dropping fewer bytes than this from a stream's window is not worth moving the rest. */
  WORTH_DROPPING = 1 << 15,
  /* What stays before the first token that is still needed: an error's excerpt, and a CRLF. */
  KEPT_BEHIND = LL1_EXCERPT + 2
};

void ll1_machine_init(ll1_Machine *self, ll1_Pool *pool, const ll1_Program *program, ll1_Host host,
                      ll1_DecisionCache *cache, ll1_Pool *cache_pool) {
  const ll1_Grammar *grammar = program->grammar;
  self->pool = pool;
  self->program = program;
  self->host = host;
  self->cache = cache;
  self->cache_pool = cache_pool;
  self->simulator = ll1_simulator_new(pool, program, &self->frames, &self->openers);
  self->outlook.base.can_take = ll1_outlook_can_take;
  self->outlook.simulator = ll1_simulator_new(pool, program, &self->frames, &self->openers);
  self->outlook.descents =
      (ll1_Descents){.pool = pool, .program = program, .frames = &self->frames};
  self->outlook.simulator.descents = &self->outlook.descents;
  self->history.predicted_on = LL1_NEW(pool, uint64_t, grammar->symbols - grammar->terminals);
  self->history.wanted_at_end = LL1_NEW(pool, ll1_Word, grammar->words);
  self->failure = ll1_failure_new(pool, grammar);
  if (program->has_guards) self->history.lost_keyword = ll1_failure_new(pool, grammar);
  /* The driver keeps pointers into the frames, so there must be an array to point into. */
  LL1_RESERVE(pool, &self->frames, 1);
}

/* Forgets the next token, and all that was worked out from the tokens that were to come. */
static void forget_tokens_ahead(ll1_Machine *self) {
  self->next.number++;
  self->next.is_held = false;
  self->history.last_soft_name.keyword = LL1_NO_TOKEN;
  self->history.has_lost_keyword = false;
  self->history.has_noted_end = false;
  self->request.guards_refused = 0;
  self->request.ahead = 0;

  ll1_Predictor *predictor = &self->predictor;
  predictor->is_running = false;
  predictor->replay.productions.count = 0;
  predictor->replay.taken = 0;
}

static void go_to_start(ll1_Machine *self) {
  const ll1_Program *program = self->program;
  forget_tokens_ahead(self);
  self->next.ends_fetched = 0;
  self->history.last_taken.type = LL1_NO_TOKEN;
  self->history.known_gap = (ll1_ListGap){0};

  self->pc = program->code.items;
  self->frames.count = 0;
  ll1_descents_keep(&self->outlook.descents, 0);
  if (program->lr) LL1_PUSH(self->pool, &self->frames, &program->states[0]);
  self->operators.waiting.count = 0;
  self->openers.count = 0;

  self->history.reductions.untouched = self->frames.count;
  self->history.reductions.removed.count = 0;
  self->predictor.work =
      (ll1_Work){.first_token = self->next.number, .furthest_token = self->next.number};
  self->predictor.ambiguities.count = 0;
}

void ll1_machine_start(ll1_Machine *self) {
  self->keeps_text = false;
  self->keeps_last_taken = self->program->has_guards;
  ll1_lexer_start(&self->lexer, self->pool, self->program->lexicon, self->host.lexer_hooks,
                  &self->outlook.base);
  go_to_start(self);
}

void ll1_machine_rewind(ll1_Machine *self) {
  ll1_lexer_replay(&self->lexer, 0);
  go_to_start(self);
}

void ll1_machine_go_on_at(ll1_Machine *self, size_t index) {
  ll1_lexer_replay(&self->lexer, index);
  forget_tokens_ahead(self);
}

/* Where the first token starts that the parser or a guard can still look at. */
static size_t first_token_offset(const ll1_Machine *self) {
  if (self->keeps_last_taken) {
    const ll1_Token *last_taken = &self->history.last_taken;
    return last_taken->type == LL1_NO_TOKEN ? self->lexer.source.origin : last_taken->from;
  }
  if (self->next.is_held) return self->next.token.from;
  const ll1_Token *waiting = ll1_lexer_first_waiting(&self->lexer);
  return waiting ? waiting->from : self->lexer.at;
}

/* The same, or where skipped text starts that still waits for its converter. */
static size_t first_offset_in_use(const ll1_Machine *self) {
  size_t offset = first_token_offset(self);
  const ll1_Skip *skip = ll1_skip_queue_first(&self->lexer.skipped);
  return skip && skip->from < offset ? skip->from : offset;
}

/* Counts the lines of the open brackets before an offset, while their text is still there. Those
 * that are counted already are at the bottom of the stack, so each is visited once. */
static void count_opener_lines(ll1_Machine *self, size_t offset) {
  ll1_Source *source = &self->lexer.source;
  ll1_Opener *openers = self->openers.items;
  size_t first = self->openers.count;
  while (first > 0 && openers[first - 1].line == LL1_LINE_UNCOUNTED) first--;
  for (size_t i = first; i < self->openers.count && openers[i].offset < offset; i++) {
    ll1_source_pass(source, openers[i].offset);
    openers[i].line = source->top.line;
  }
}

/* Drops the text that no token or error can need any more, once that is half of the window. */
static void trim_window(ll1_Machine *self) {
  ll1_Source *source = &self->lexer.source;
  size_t in_use = first_offset_in_use(self);
  size_t unused = in_use - source->origin;
  if (unused < WORTH_DROPPING || unused < source->length / 2) return;
  size_t kept_from = in_use - KEPT_BEHIND;
  count_opener_lines(self, kept_from);
  ll1_source_pass(source, kept_from);
  ll1_source_trim(source);
}

void ll1_machine_feed(ll1_Machine *self, const uint8_t *bytes, size_t length) {
  if (!self->keeps_text) trim_window(self);
  ll1_source_feed(&self->lexer.source, self->pool, bytes, length);
}

const ll1_Token *ll1_machine_peek(ll1_Machine *self, size_t ahead) {
  if (!self->next.is_held) return ll1_lexer_peek(&self->lexer, ahead);
  if (ahead == 0) return &self->next.token;
  return ll1_lexer_peek(&self->lexer, ahead - 1);
}

/* The last token of the input before one that has come from the list. For `match`, the list may
 * start before the input does. */
static const ll1_Token *listed_before(ll1_Machine *self, const ll1_Token *next) {
  const ll1_Token *items = self->lexer.list.items;
  ll1_ListGap *known = &self->history.known_gap;
  size_t start = next->list_index;
  while (start > 0 && items[start - 1].kind != LL1_TOKEN_READ) {
    if (start > known->start && start <= known->end) {
      start = known->start;
    } else {
      start--;
    }
  }
  /* A repair can insert any number of tokens, with a guard at each. The list is final by then. */
  if (next->kind == LL1_TOKEN_MISSING) *known = (ll1_ListGap){start, next->list_index};
  if (start == 0 || items[start - 1].from < self->lexer.source.begin) return NULL;
  return &items[start - 1];
}

const ll1_Token *ll1_machine_token_before_guard(ll1_Machine *self) {
  size_t ahead = self->request.ahead;
  if (self->lexer.phase == LL1_REPLAYING) {
    return listed_before(self, ll1_machine_peek(self, ahead));
  }
  for (; ahead > 0; ahead--) {
    const ll1_Token *token = ll1_machine_peek(self, ahead - 1);
    if (token->type != LL1_EOF) return token;
  }
  return self->history.last_taken.type == LL1_NO_TOKEN ? NULL : &self->history.last_taken;
}
