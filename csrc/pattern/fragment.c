#include "fragment.h"

#include "../base/bounds.h"
#include "../base/graph.h"

static void spell(ll1_Fragments *self, const uint8_t *name, size_t length) {
  self->name.count = 0;
  for (size_t i = 0; i < length; i++) LL1_PUSH(self->names.pool, &self->name, name[i]);
}

bool ll1_fragments_add(ll1_Fragments *self, const uint8_t *name, size_t length,
                       ll1_Fragment fragment) {
  spell(self, name, length);
  int32_t number = ll1_interner_add(&self->names, self->name.items, length);
  if ((size_t)number < self->all.count) return false;
  LL1_PUSH(self->names.pool, &self->all, fragment);
  return true;
}

int32_t ll1_fragments_find(ll1_Fragments *self, const uint8_t *name, size_t length) {
  if (self->all.count == 0) return LL1_NO_FRAGMENT;
  spell(self, name, length);
  int32_t number = ll1_interner_find(&self->names, self->name.items, length);
  return number == LL1_NOT_INTERNED ? LL1_NO_FRAGMENT : number;
}

/* Left recursion. Each fragment is walked from its start as far as it can go with no byte. A walk
 * waits at a use of another fragment until that one is known to match the empty text. */

typedef struct {
  int32_t fragment, node;
} Position;

typedef LL1_ARRAY(Position) Positions;

typedef struct {
  bool *seen; /* by node */
  bool can_be_empty;
  Positions waiting; /* what follows its uses */
} Walk;

/* The graph from each fragment to those that it can use before it has taken a byte. */
static ll1_Graph find_first_uses(const ll1_Fragments *self) {
  ll1_Pool *pool = self->names.pool;
  Walk *walks = LL1_NEW(pool, Walk, self->all.count);
  Positions work = {0};
  for (int32_t number = 0; number < (int32_t)self->all.count; number++) {
    const ll1_Fragment *fragment = &self->all.items[number];
    if (fragment->is_broken) continue;
    walks[number].seen = LL1_NEW(pool, bool, fragment->nodes.count);
    LL1_PUSH(pool, &work, (Position){number, fragment->piece.start});
  }

  ll1_Edges edges = {0};
  while (work.count > 0) {
    Position at = LL1_POP(&work);
    Walk *walk = &walks[at.fragment];
    if (at.node == LL1_NO_NODE) {
      walk->can_be_empty = true;
      while (walk->waiting.count > 0) {
        Position resumed = LL1_POP(&walk->waiting);
        LL1_PUSH(pool, &work, resumed);
      }
      continue;
    }
    const ll1_NfaNode *node = &self->all.items[at.fragment].nodes.items[at.node];
    if (walk->seen[at.node] || ll1_node_takes_byte(node)) continue;
    walk->seen[at.node] = true;
    Positions *after = &work;
    if (node->kind == LL1_NFA_USE) {
      ll1_edges_add(pool, &edges, at.fragment, node->fragment);
      if (!walks[node->fragment].can_be_empty) after = &walks[node->fragment].waiting;
    }
    LL1_PUSH(pool, after, (Position){at.fragment, node->next});
    if (ll1_node_forks(node)) LL1_PUSH(pool, &work, (Position){at.fragment, node->branch});
  }
  return ll1_graph_new(pool, (int)self->all.count, &edges);
}

ll1_Ints ll1_fragments_break_left_recursion(ll1_Fragments *self) {
  enum { UNSEEN, OPEN, DONE };
  ll1_Pool *pool = self->names.pool;
  ll1_Graph uses = find_first_uses(self);
  uint8_t *progress = LL1_NEW(pool, uint8_t, uses.nodes);
  int32_t *followed = LL1_NEW(pool, int32_t, uses.nodes);
  ll1_Ints path = {0};
  ll1_Ints broken = {0};
  for (int32_t root = 0; root < uses.nodes; root++) {
    if (progress[root] == UNSEEN) LL1_PUSH(pool, &path, root);
    while (path.count > 0) {
      int32_t user = LL1_LAST(&path);
      progress[user] = OPEN;
      if (followed[user] == ll1_graph_degree(&uses, user)) {
        progress[user] = DONE;
        path.count--;
        continue;
      }
      int32_t used = ll1_graph_targets(&uses, user)[followed[user]];
      followed[user]++;
      if (progress[used] == UNSEEN) LL1_PUSH(pool, &path, used);
      if (progress[used] == OPEN && !self->all.items[used].is_broken) {
        self->all.items[used].is_broken = true;
        LL1_PUSH(pool, &broken, used);
      }
    }
  }
  return broken;
}

/* Writing out. The copies that are open form a stack, the innermost last. */

typedef struct {
  int32_t fragment;
  int32_t start, exit;
  int32_t unread, end; /* its nodes that are still to be searched for uses */
} Copy;

typedef LL1_ARRAY(Copy) Copies;

/* Makes a use lead into a new copy of its fragment, and that lead to what follows the use. */
static Copy add_copy(const ll1_Fragments *self, ll1_Nfa *nfa, int32_t use) {
  ll1_NfaNode node = nfa->nodes.items[use];
  const ll1_Fragment *fragment = &self->all.items[node.fragment];
  int32_t first = (int32_t)nfa->nodes.count;
  ll1_nodes_append(&nfa->nodes, &fragment->nodes, 0, nfa->pool);
  ll1_Piece piece = {fragment->piece.start + first, fragment->piece.end + first};
  piece = ll1_nfa_sequence(nfa, piece, ll1_nfa_empty(nfa));
  nfa->nodes.items[piece.end].next = node.next;
  nfa->nodes.items[use] = (ll1_NfaNode){.kind = LL1_NFA_EMPTY, .next = piece.start};
  return (Copy){.fragment = node.fragment,
                .start = piece.start,
                .exit = piece.end,
                .unread = first,
                .end = piece.end};
}

/* Makes a use a call, if it stands inside a copy of its own fragment. */
static bool make_call(const Copies *open, ll1_Nfa *nfa, int32_t use) {
  ll1_NfaNode *node = &nfa->nodes.items[use];
  for (size_t i = 0; i < open->count; i++) {
    const Copy *copy = &open->items[i];
    if (copy->fragment != node->fragment) continue;
    node->kind = LL1_NFA_CALL;
    node->branch = copy->start;
    nfa->nodes.items[copy->exit].kind = LL1_NFA_RETURN;
    nfa->nodes.items[copy->exit].branch = copy->start;
    return true;
  }
  return false;
}

/* The next use in the open copies, or LL1_NO_NODE. It closes those that have no more. */
static int32_t next_use(Copies *open, const ll1_Nfa *nfa) {
  for (; open->count > 0; open->count--) {
    Copy *copy = &LL1_LAST(open);
    for (; copy->unread < copy->end; copy->unread++) {
      if (nfa->nodes.items[copy->unread].kind == LL1_NFA_USE) return copy->unread;
    }
  }
  return LL1_NO_NODE;
}

ll1_Expansion ll1_fragments_write_out(const ll1_Fragments *self, ll1_Nfa *nfa, int32_t use) {
  Copy room[LL1_MAX_GROUP_DEPTH];
  Copies open = {.items = room};
  for (; use != LL1_NO_NODE; use = next_use(&open, nfa)) {
    if (self->all.items[nfa->nodes.items[use].fragment].is_broken) return LL1_USES_BROKEN_FRAGMENT;
    if (make_call(&open, nfa, use)) continue;
    if (open.count == LL1_COUNT(room)) return LL1_NESTED_TOO_DEEPLY;
    room[open.count] = add_copy(self, nfa, use);
    open.count++;
    if (nfa->nodes.count > LL1_MAX_NFA_NODES) return LL1_NO_ROOM;
  }
  return LL1_WRITTEN_OUT;
}
