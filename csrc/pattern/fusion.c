/* A breadth-first search over pairs of states. fusion.h has an example. */
#include "fusion.h"

#include "../base/interner.h"

enum {
  MOST_NODES = 2000, /* from one first token */
  MOST_FUSIONS = 12, /* likewise */
  MOST_STEPS = 4000000,
  NO_NODE = -1
};

/* A text that starts with the first token, as an earlier node and one more byte or ended token. */
typedef struct {
  int32_t before;
  int32_t whole;    /* the state after all of the text */
  int32_t part;     /* the state after the token that it ends in; the start if that is complete */
  int32_t previous; /* the last terminal that is complete */
  int32_t hider;    /* the last rule to have matched from the start, or LL1_NO_RULE */
  size_t length;    /* of the text */
  size_t matched;   /* of the hider's match */
  uint8_t byte;     /* the last of the text */
  bool ends_token;
} Node;

typedef struct {
  const ll1_Lexicon *lexicon;
  const ll1_Grammar *grammar;
  const ll1_Samples *samples;
  ll1_Pool *pool;
  int32_t start;
  long steps_left;
  ll1_Fusions found;
  ll1_Interner seen;

  /* These are for the first token in hand. */
  int32_t hidden;
  int32_t hidden_state;
  size_t found_before;
  LL1_ARRAY(Node) nodes;
} Search;

static bool is_one_of(uint8_t byte, const char *bytes) {
  return byte != 0 && strchr(bytes, byte) != NULL;
}

/* Whether people put a space between the first token and one that starts with a byte. */
static bool is_spaced(const Search *self, uint8_t next) {
  const ll1_Lexicon *lexicon = self->lexicon;
  if (ll1_is_word_byte(self->nodes.items[0].byte)) {
    bool is_keyword = lexicon->rules.items[self->hidden].literal;
    return ll1_is_word_byte(next) || is_one_of(next, "\"'") || (is_keyword && next == '-');
  }
  if (ll1_is_word_byte(next)) return false;
  if (is_one_of(next, "-+&=!~")) return true;
  int32_t goal = lexicon->states[ll1_dfa_step(&lexicon->dfa, self->hidden_state, next)].goal;
  return goal != LL1_NO_RULE && lexicon->rules.items[goal].terminal == LL1_NO_TOKEN;
}

static bool is_full(const Search *self) {
  return self->found.count - self->found_before >= MOST_FUSIONS || self->steps_left <= 0;
}

static bool is_new(Search *self, const Node *node) {
  int32_t key[] = {self->hidden, node->whole,    node->part,
                   node->hider,  node->previous, node->ends_token};
  int32_t count = ll1_interner_count(&self->seen);
  return ll1_interner_add(&self->seen, key, LL1_COUNT(key)) == count;
}

static void add_fusion(Search *self, const Node *last) {
  ll1_Fusion fusion = {.hidden = self->hidden, .hider = last->hider, .length = last->matched};
  ll1_samples_spell(self->samples, self->hidden_state, &fusion.text, self->pool);
  fusion.joint = fusion.text.count;
  LL1_RESERVE(self->pool, &fusion.text, last->length);
  fusion.text.count += last->length;
  fusion.length += fusion.joint;
  for (const Node *node = last; node->before != NO_NODE; node = &self->nodes.items[node->before]) {
    fusion.text.items[fusion.joint + node->length - 1] = node->byte;
    if (node->ends_token) LL1_PUSH(self->pool, &fusion.followers, node->previous);
  }
  LL1_PUSH(self->pool, &self->found, fusion);
}

/* Ends the token in hand as each terminal that it can be. */
static void end_token(Search *self, const Node *node) {
  bool is_all_first_token = node->hider == self->hidden && node->matched == node->length;
  if (is_all_first_token) return;
  const ll1_Word *follow = ll1_grammar_follow(self->grammar, node->previous);
  LL1_EACH_EDGE(number, &self->lexicon->dfa.accepts, node->part) {
    const ll1_LexicalRule *rule = &self->lexicon->rules.items[*number];
    if (rule->terminal == LL1_NO_TOKEN || !ll1_bits_has(follow, rule->terminal)) continue;
    Node ended = *node;
    ended.part = self->start;
    ended.previous = rule->terminal;
    ended.ends_token = true;
    if (is_full(self) || !is_new(self, &ended)) continue;
    if (ended.hider != LL1_NO_RULE) {
      add_fusion(self, &ended);
    } else if (ll1_rule_is_plain(rule)) {
      LL1_PUSH(self->pool, &self->nodes, ended);
    }
  }
}

static void try_byte(Search *self, int32_t number, uint8_t byte) {
  const ll1_Lexicon *lexicon = self->lexicon;
  Node node = self->nodes.items[number];
  node.whole = ll1_dfa_step(&lexicon->dfa, node.whole, byte);
  if (node.whole == LL1_DEAD && node.hider == LL1_NO_RULE) return;
  node.part = ll1_dfa_step(&lexicon->dfa, node.part, byte);
  if (node.part == LL1_DEAD || (number == 0 && is_spaced(self, byte))) return;

  node.before = number;
  node.byte = byte;
  node.length++;
  node.ends_token = false;
  int32_t winner = lexicon->states[node.whole].rule;
  bool is_sign_after_word = number == 0 && ll1_is_word_byte(self->nodes.items[0].byte);
  if (winner == self->hidden && !is_sign_after_word) return;
  if (winner != LL1_NO_RULE) {
    node.hider = winner;
    node.matched = node.length;
  }
  if (!is_new(self, &node)) return;
  LL1_PUSH(self->pool, &self->nodes, node);
  end_token(self, &node);
}

static void search_from(Search *self, int32_t state, int32_t hidden) {
  const ll1_LexicalRule *rule = &self->lexicon->rules.items[hidden];
  if (rule->terminal == LL1_NO_TOKEN || !ll1_rule_is_plain(rule)) return;
  self->hidden = hidden;
  self->hidden_state = state;
  self->found_before = self->found.count;
  self->nodes.count = 0;
  Node first = {.before = NO_NODE,
                .whole = state,
                .part = self->start,
                .previous = rule->terminal,
                .hider = LL1_NO_RULE,
                .byte = self->samples->of_state[state].byte};
  LL1_PUSH(self->pool, &self->nodes, first);
  int classes = self->lexicon->dfa.classes;
  for (size_t i = 0; i < self->nodes.count && i < MOST_NODES && !is_full(self); i++) {
    for (int c = 0; c < classes; c++) try_byte(self, (int32_t)i, self->samples->bytes[c]);
    self->steps_left -= classes;
  }
}

/* The bytes, one of each class, that can start a token after the end of a word. */
static ll1_Ints list_signs(const Search *self) {
  ll1_Ints signs = {0};
  for (int c = 0; c < self->lexicon->dfa.classes; c++) {
    uint8_t byte = self->samples->bytes[c];
    if (!ll1_is_word_byte(byte)) LL1_PUSH(self->pool, &signs, byte);
  }
  return signs;
}

/* Most states are inside a word, and only more of the word leads on from them. */
static bool can_fuse(const Search *self, const ll1_Ints *signs, int32_t state) {
  if (self->lexicon->states[state].final) return false;
  if (!ll1_is_word_byte(self->samples->of_state[state].byte)) return true;
  for (size_t i = 0; i < signs->count; i++) {
    if (ll1_dfa_step(&self->lexicon->dfa, state, (uint8_t)signs->items[i]) != LL1_DEAD) return true;
  }
  return false;
}

ll1_Fusions ll1_fusions_find(const ll1_Lexicon *lexicon, const ll1_Grammar *grammar,
                             const ll1_Samples *samples, ll1_Pool *pool) {
  Search search = {.lexicon = lexicon,
                   .grammar = grammar,
                   .samples = samples,
                   .pool = pool,
                   .start = samples->states.items[0],
                   .steps_left = MOST_STEPS,
                   .seen = {.pool = pool}};
  ll1_Ints signs = list_signs(&search);
  for (size_t i = 1; i < samples->states.count; i++) {
    int32_t state = samples->states.items[i];
    if (!can_fuse(&search, &signs, state)) continue;
    LL1_EACH_EDGE(rule, &lexicon->dfa.accepts, state) search_from(&search, state, *rule);
  }
  return search.found;
}
