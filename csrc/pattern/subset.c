/* A subset holds only the nodes that take a byte, look at one, or accept. To follow a byte is to
 * move the nodes that take it, and then to close the result over the edges that take nothing.
 *
 * Lazy repetition needs an order among the nodes, so a subset is a list of groups. The first group
 * has the nodes that met no lazy loop, and they compete for the longest match. Each later group
 * starts with a header that names the first lazy loop its nodes met. The groups of one loop are in
 * order of how long they stayed in it, shortest first. When one of them accepts, those that stayed
 * longer are dropped.
 *
 * For the pattern `<.->>`, with the closing signs written >1 and >2, and each group in braces:
 *
 *   text read   subset
 *   (none)      {<}
 *   <           {} {>1} {.}         leaving the loop at once comes before staying in it
 *   <a          {} {>1} {.}
 *   <a>         {} {>2} {>1} {.}
 *   <a>>        {} {accept}         the two groups after it are dropped, so the match ends here
 *
 * An ordered rule with a lazy loop has one group of its own, whose header is the node that starts
 * the rule. Its members are in the order of preference, and are not sorted. Once one accepts, those
 * after it that have passed a lazy loop, here marked with a prime, are dropped. For `<(a|.)->|<>>`:
 *
 *   text read   subset
 *   <           {} {>' a' .' >1}
 *   <>          {} {accept >2}      the last way met no lazy loop, and goes on
 *
 * A frontier becomes a member if the byte just taken is outside its set. It waits there until the
 * next byte is known, and is then passed or dropped before that byte is taken. For `a+%f[b]b?`:
 *
 *   text read   subset         next byte   settled subset
 *   a           {a, %f[b]}     a           {a}
 *                              b           {a, b, accept}
 */
#include "subset.h"

#include <string.h>

/* Testing a member against a byte is cheaper than visiting a node, so several make one step. */
enum { MEMBERS_PER_STEP = 4 };

/* It sorts after the node of every loop. */
enum { NO_LOOP = INT32_MAX };

typedef enum { FIRST_GROUP, LAZY_GROUP } GroupKind;

static int32_t header_of(int32_t loop) { return -1 - loop; }

static bool frontier_has(const ll1_Subsets *self, const ll1_NfaNode *frontier, uint8_t byte) {
  return ll1_bits_has(self->nfa->sets.items[frontier->set].bits, byte);
}

static bool is_of_kind(const ll1_Subsets *self, int32_t member, ll1_NfaKind kind) {
  return !ll1_member_is_header(member) && self->nfa->nodes.items[member].kind == kind;
}

/* A frontier that directly follows another is met while that is settled. The last byte is forgotten
 * by then, so it is passed only if the sets of the waiting ones cover its own. */
static void meet_frontier(ll1_Subsets *self, int32_t number) {
  const ll1_NfaNode *node = &self->nfa->nodes.items[number];
  self->met_frontier = true;
  if (!self->is_settling) {
    if (!frontier_has(self, node, self->last_byte)) LL1_PUSH(self->pool, &self->closed, number);
    return;
  }
  const ll1_Word *set = self->nfa->sets.items[node->set].bits;
  for (int i = 0; i < LL1_BYTE_SET_WORDS; i++) {
    if (set[i] & ~self->not_last.bits[i]) return;
  }
  if (frontier_has(self, node, self->next_byte)) LL1_PUSH(self->pool, &self->work, node->next);
}

/* Empties `work`, and appends to `closed` what its nodes reach without a byte, in sorted order. A
 * node is visited once in a round, so an earlier group keeps what a later one reaches too.
 * Returns whether the group accepts. */
LL1_INLINE bool close_group(ll1_Subsets *self, GroupKind kind) {
  size_t start = self->closed.count;
  bool accepts = false;
  while (self->work.count > 0) {
    int32_t number = LL1_POP(&self->work);
    self->steps_left--;
    if (self->visited[number] == self->round) continue;
    self->visited[number] = self->round;

    const ll1_NfaNode *node = &self->nfa->nodes.items[number];
    if (ll1_node_takes_byte(node) || node->kind == LL1_NFA_DOUBT) {
      LL1_PUSH(self->pool, &self->closed, number);
    } else if (node->kind == LL1_NFA_EMPTY) {
      LL1_PUSH(self->pool, &self->work, node->next);
    } else if (node->kind == LL1_NFA_SPLIT || node->kind == LL1_NFA_LOOP) {
      LL1_PUSH(self->pool, &self->work, node->next);
      LL1_PUSH(self->pool, &self->work, node->branch);
    } else if (node->kind == LL1_NFA_ACCEPT) {
      LL1_PUSH(self->pool, &self->closed, number);
      accepts = true;
    } else if (node->kind == LL1_NFA_FRONTIER) {
      meet_frontier(self, number);
    } else if (kind == FIRST_GROUP) {
      LL1_PUSH(self->pool, &self->entered, number);
    } else {
      LL1_PUSH(self->pool, &self->work, node->next);
      LL1_PUSH(self->pool, &self->staying, node->branch);
    }
  }
  if (self->closed.count > start) {
    ll1_ints_sort(self->closed.items + start, self->closed.count - start);
  }
  return accepts;
}

/* Empties `work` into groups of one loop: first the nodes that leave each lazy loop on their way,
 * then those that stay in one, and so on. Returns whether a group accepts, which ends the list. */
static bool close_lazy_groups(ll1_Subsets *self, int32_t loop) {
  while (self->work.count > 0) {
    LL1_PUSH(self->pool, &self->closed, header_of(loop));
    bool accepts = close_group(self, LAZY_GROUP);
    bool is_empty = ll1_member_is_header(LL1_LAST(&self->closed));
    if (is_empty) self->closed.count--;
    if (accepts) {
      self->staying.count = 0;
      return true;
    }
    while (self->staying.count > 0) {
      int32_t body = LL1_POP(&self->staying);
      LL1_PUSH(self->pool, &self->work, body);
    }
  }
  return false;
}

/* Puts the nodes of `moved` from an index to the next header in `work`. Returns where they end. */
static size_t take_group(ll1_Subsets *self, size_t at) {
  while (at < self->moved.count && !ll1_member_is_header(self->moved.items[at])) {
    LL1_PUSH(self->pool, &self->work, self->moved.items[at]);
    at++;
  }
  return at;
}

/* Empties `work`, whose last node is the most preferred, and appends to `closed` what its nodes
 * reach without a byte, in order. The nodes from `first_after_lazy` on have passed a lazy loop. */
static void close_in_order(ll1_Subsets *self, int32_t first_after_lazy) {
  bool accepts = false;
  while (self->work.count > 0) {
    int32_t number = LL1_POP(&self->work);
    self->steps_left--;
    if (self->visited[number] == self->round || (accepts && number >= first_after_lazy)) continue;
    self->visited[number] = self->round;

    const ll1_NfaNode *node = &self->nfa->nodes.items[number];
    if (node->kind == LL1_NFA_EMPTY || node->kind == LL1_NFA_ORDERED) {
      LL1_PUSH(self->pool, &self->work, node->next);
    } else if (node->kind == LL1_NFA_LOOP) {
      LL1_PUSH(self->pool, &self->work, node->next);
      LL1_PUSH(self->pool, &self->work, node->branch);
    } else if (ll1_node_forks(node)) {
      LL1_PUSH(self->pool, &self->work, node->branch);
      LL1_PUSH(self->pool, &self->work, node->next);
    } else if (node->kind == LL1_NFA_FRONTIER) {
      meet_frontier(self, number);
    } else {
      LL1_PUSH(self->pool, &self->closed, number);
      if (node->kind == LL1_NFA_ACCEPT) accepts = true;
    }
  }
}

/* A way in doubt might accept and drop those after it. So the doubt is all that is left of a group
 * that has one. The group's members are those of `closed` from an index on. */
static void drop_doubted_entry(ll1_Subsets *self, size_t start) {
  for (size_t i = start; i < self->closed.count; i++) {
    if (!is_of_kind(self, self->closed.items[i], LL1_NFA_DOUBT)) continue;
    self->closed.items[start] = self->closed.items[i];
    self->closed.count = start + 1;
    return;
  }
}

/* Closes the group of an ordered rule. It is in `work` if the rule is just starting, and else in
 * `moved` at an index. Returns where it ends there. */
static size_t close_ordered_rule(ll1_Subsets *self, int32_t start, size_t at) {
  if (self->work.count == 0) {
    size_t first = at + 1;
    at = first;
    while (at < self->moved.count && !ll1_member_is_header(self->moved.items[at])) at++;
    for (size_t i = at; i > first; i--) LL1_PUSH(self->pool, &self->work, self->moved.items[i - 1]);
  }
  LL1_PUSH(self->pool, &self->closed, header_of(start));
  size_t first_member = self->closed.count;
  close_in_order(self, self->nfa->nodes.items[start].branch);
  drop_doubted_entry(self, first_member);
  if (self->closed.count == first_member) self->closed.count--;
  return at;
}

/* Closes all the groups of one loop: first what is in `work`, which has only just entered it, and
 * then its groups in `moved`, which start at an index. Returns where those end. */
static size_t close_loop(ll1_Subsets *self, int32_t loop, size_t at) {
  self->round++;
  if (is_of_kind(self, loop, LL1_NFA_ORDERED)) return close_ordered_rule(self, loop, at);
  bool accepts = close_lazy_groups(self, loop);
  while (at < self->moved.count && self->moved.items[at] == header_of(loop)) {
    at = take_group(self, at + 1);
    if (accepts) {
      self->work.count = 0;
    } else {
      accepts = close_lazy_groups(self, loop);
    }
  }
  return at;
}

/* Fills `closed` with the closure of `moved`. The loops are taken in the order of their nodes,
 * whether they were just entered or were running already, so that equal subsets are equal lists. */
static void close_moved(ll1_Subsets *self) {
  self->met_frontier = false;
  self->closed.count = 0;
  self->entered.count = 0;
  self->round++;
  size_t at = take_group(self, 0);
  close_group(self, FIRST_GROUP);
  ll1_ints_sort(self->entered.items, self->entered.count);

  size_t next_entered = 0;
  while (next_entered < self->entered.count || at < self->moved.count) {
    int32_t loop = NO_LOOP;
    if (at < self->moved.count) loop = ll1_header_loop(self->moved.items[at]);
    if (next_entered < self->entered.count && self->entered.items[next_entered] <= loop) {
      loop = self->entered.items[next_entered];
      next_entered++;
      LL1_PUSH(self->pool, &self->work, loop);
    }
    at = close_loop(self, loop, at);
  }
}

static int32_t number_closed(ll1_Subsets *self) {
  return ll1_interner_add(&self->known, self->closed.items, self->closed.count);
}

/* Fills `moved`, which must have room for all of `current`, with the headers and with where the
 * nodes go on a byte. Returns whether any node takes the byte. */
LL1_INLINE bool move(ll1_Subsets *self, uint8_t byte) {
  const ll1_Nfa *nfa = self->nfa;
  bool taken = false;
  size_t count = 0;
  for (size_t i = 0; i < self->current.count; i++) {
    int32_t member = self->current.items[i];
    if (ll1_member_is_header(member)) {
      self->moved.items[count++] = member;
      continue;
    }
    int32_t next = ll1_nfa_step(nfa, &nfa->nodes.items[member], byte);
    if (next != LL1_NO_NODE) {
      self->moved.items[count++] = next;
      taken = true;
    }
  }
  self->moved.count = count;
  self->last_byte = byte;
  self->steps_left -= (long)(self->current.count / MEMBERS_PER_STEP);
  return taken;
}

static bool moved_as_before(const ll1_Subsets *self) {
  if (self->met_frontier || self->moved.count != self->previous.count) return false;
  return memcmp(self->moved.items, self->previous.items, self->moved.count * sizeof(int32_t)) == 0;
}

void ll1_subsets_open(ll1_Subsets *self, const ll1_Nfa *nfa, long steps, ll1_Pool *pool) {
  *self = (ll1_Subsets){.nfa = nfa, .pool = pool, .known = {.pool = pool}, .steps_left = steps};
  self->visited = LL1_NEW(pool, int32_t, nfa->nodes.count);
  ll1_subsets_start(self, NULL, 0);
}

int32_t ll1_subsets_start(ll1_Subsets *self, const int32_t *nodes, size_t count) {
  ll1_ints_assign(self->pool, &self->moved, nodes, count);
  close_moved(self);
  return number_closed(self);
}

bool ll1_subsets_looks_ahead(const ll1_Subsets *self, const int32_t *members, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (is_of_kind(self, members[i], LL1_NFA_FRONTIER)) return true;
  }
  return false;
}

/* Fills `closed` with what `waiting` becomes when the next byte is known. That has no frontier. */
static void settle_frontiers(ll1_Subsets *self, uint8_t byte) {
  self->moved.count = 0;
  self->not_last = (ll1_ByteSet){{0}};
  for (size_t i = 0; i < self->waiting.count; i++) {
    int32_t member = self->waiting.items[i];
    if (!is_of_kind(self, member, LL1_NFA_FRONTIER)) {
      LL1_PUSH(self->pool, &self->moved, member);
      continue;
    }
    const ll1_NfaNode *frontier = &self->nfa->nodes.items[member];
    if (frontier_has(self, frontier, byte)) LL1_PUSH(self->pool, &self->moved, frontier->next);
    const ll1_Word *set = self->nfa->sets.items[frontier->set].bits;
    ll1_bits_unite(self->not_last.bits, set, LL1_BYTE_SET_WORDS);
  }
  self->next_byte = byte;
  self->is_settling = true;
  close_moved(self);
  self->is_settling = false;
}

void ll1_subsets_end(ll1_Subsets *self, const int32_t *members, size_t count, const uint8_t *bytes,
                     int byte_count, uint16_t *endings) {
  ll1_ints_assign(self->pool, &self->waiting, members, count);
  for (int i = 0; i < byte_count; i++) {
    settle_frontiers(self, bytes[i]);
    size_t kept = 0;
    for (size_t j = 0; j < self->closed.count; j++) {
      int32_t member = self->closed.items[j];
      if (is_of_kind(self, member, LL1_NFA_ACCEPT)) self->closed.items[kept++] = member;
    }
    self->closed.count = kept;
    ll1_ints_sort(self->closed.items, kept);
    endings[i] = (uint16_t)number_closed(self);
  }
}

/* The number of the subset that follows `waiting` on a byte. */
static int32_t follow_waiting(ll1_Subsets *self, uint8_t byte) {
  if (self->steps_left <= 0) return LL1_DEAD;
  settle_frontiers(self, byte);
  ll1_ints_assign(self->pool, &self->current, self->closed.items, self->closed.count);
  self->moved.count = 0;
  LL1_RESERVE(self->pool, &self->moved, self->current.count);
  if (!move(self, byte)) return LL1_DEAD;
  close_moved(self);
  return number_closed(self);
}

void ll1_subsets_follow(ll1_Subsets *self, const int32_t *members, size_t count,
                        const uint8_t *bytes, int byte_count, uint16_t *targets) {
  if (ll1_subsets_looks_ahead(self, members, count)) {
    ll1_ints_assign(self->pool, &self->waiting, members, count);
    for (int i = 0; i < byte_count; i++) targets[i] = (uint16_t)follow_waiting(self, bytes[i]);
    return;
  }
  ll1_ints_assign(self->pool, &self->current, members, count);
  self->previous.count = 0;
  self->moved.count = 0;
  LL1_RESERVE(self->pool, &self->moved, count);

  int32_t target = LL1_DEAD;
  for (int i = 0; i < byte_count; i++) {
    if (self->steps_left <= 0 || !move(self, bytes[i])) {
      targets[i] = LL1_DEAD;
      continue;
    }
    /* Most bytes, such as the letters after a keyword's prefix, lead where the last one did. */
    if (!moved_as_before(self)) {
      ll1_ints_assign(self->pool, &self->previous, self->moved.items, self->moved.count);
      close_moved(self);
      target = number_closed(self);
    }
    targets[i] = (uint16_t)target;
  }
}
