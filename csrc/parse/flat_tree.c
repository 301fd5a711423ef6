/* Walks a tree and its token list side by side. flat_tree.h has an example. */
#include "flat_tree.h"

/* All the text before `offset` has been added, and none after it. While a node is open, its `end`
 * holds the child in the tree that comes next after the one that is being added. */
typedef struct {
  ll1_FlatTree flat;
  ll1_Pool *pool;
  const ll1_Token *tokens;
  size_t next_token; /* the first in the list that the walk has not passed */
  uint32_t offset;
  uint32_t open; /* the innermost open node */
} Walk;

LL1_INLINE ll1_Element *add_element(Walk *self, ll1_ElementKind kind, int32_t label, size_t from) {
  uint32_t kind_and_label = (uint32_t)label << LL1_ELEMENT_KIND_BITS | (uint32_t)kind;
  ll1_Element element = {
      .kind_and_label = kind_and_label, .from = (uint32_t)from, .parent = self->open};
  LL1_PUSH(self->pool, &self->flat, element);
  return &LL1_LAST(&self->flat);
}

LL1_INLINE void open_node(Walk *self, ll1_ElementKind kind, int32_t tag, size_t from) {
  add_element(self, kind, tag, from);
  self->open = (uint32_t)self->flat.count - 1;
}

LL1_INLINE void close_node(Walk *self) {
  ll1_Element *node = &self->flat.items[self->open];
  node->end = (uint32_t)self->flat.count;
  self->open = node->parent;
}

LL1_INLINE ll1_ElementKind kind_of_leaf(const ll1_Token *token) {
  if (token->kind == LL1_TOKEN_SKIPPED) return LL1_SKIP_LEAF;
  if (token->kind == LL1_TOKEN_MISSING) return LL1_MISSING_LEAF;
  if (token->type == LL1_NO_TOKEN) return LL1_INVALID_LEAF;
  return LL1_TOKEN_LEAF;
}

/* A token with no text goes right after the text before it, so that no node ends in
 * skipped text. */
LL1_INLINE void add_leaf(Walk *self, const ll1_Token *token) {
  size_t from = self->offset;
  if (ll1_token_has_text(token)) {
    from = token->from;
    self->offset = (uint32_t)token->to;
  }
  ll1_Element *leaf = add_element(self, kind_of_leaf(token), token->type, from);
  leaf->to = self->offset;
}

static bool is_deleted_text(const ll1_Token *token) {
  return token->deleted && ll1_token_has_text(token);
}

/* Adds an error node from the next token, which is deleted text, to the last such before an index.
 */
LL1_INLINE void add_error_node(Walk *self, size_t end) {
  while (!is_deleted_text(&self->tokens[end - 1])) end--;
  open_node(self, LL1_ERROR_NODE, LL1_NO_TAG, self->tokens[self->next_token].from);
  for (; self->next_token < end; self->next_token++) {
    const ll1_Token *token = &self->tokens[self->next_token];
    if (ll1_token_has_text(token)) add_leaf(self, token);
  }
  close_node(self);
}

/* Adds the skipped and deleted text before an index. */
LL1_INLINE void add_gap(Walk *self, size_t end) {
  while (self->next_token < end) {
    const ll1_Token *token = &self->tokens[self->next_token];
    if (LL1_UNLIKELY(is_deleted_text(token))) {
      add_error_node(self, end);
    } else {
      if (ll1_token_has_text(token)) add_leaf(self, token);
      self->next_token++;
    }
  }
}

/* Adds a child of the open node, and returns the tree's node to add next. That is LL1_NO_INDEX if
 * the open node has no more. The gap before a node's first text is added before the node opens, and
 * so falls to its parent. */
LL1_INLINE int32_t add_child(Walk *self, const ll1_TreeNode *node) {
  bool has_text = node->first_text != LL1_NO_INDEX;
  if (has_text) add_gap(self, (size_t)node->first_text);
  if (node->tag != LL1_NO_TAG) {
    self->flat.items[self->open].end = (uint32_t)node->next_sibling;
    open_node(self, LL1_RULE_NODE, node->tag, self->offset);
    return node->first_child;
  }
  add_leaf(self, &self->tokens[node->token]);
  if (has_text) self->next_token = (size_t)node->token + 1;
  return node->next_sibling;
}

/* Error nodes were not counted beforehand, so the array may have had to grow. */
static void give_back_room(ll1_FlatTree *self, ll1_Pool *pool, size_t expected) {
  if (self->count <= expected) return;
  ll1_Element *items = self->items;
  self->items = ll1_pool_copy(pool, items, self->count, sizeof *items);
  self->capacity = self->count;
  pool->release(pool, items);
}

void ll1_flat_tree_build(ll1_FlatTree *self, ll1_Pool *pool, const ll1_Tree *tree, int32_t root,
                         const ll1_TokenList *list) {
  const ll1_TreeNode *nodes = tree->nodes.items;
  Walk walk = {.pool = pool, .tokens = list->items};
  size_t expected = tree->nodes.count;
  if (list->count > tree->leaves) expected += list->count - tree->leaves;
  LL1_RESERVE(pool, &walk.flat, expected);

  open_node(&walk, LL1_RULE_NODE, nodes[root].tag, 0);
  int32_t next = nodes[root].first_child;
  while (next != LL1_NO_INDEX || walk.open != 0) {
    if (next != LL1_NO_INDEX) {
      next = add_child(&walk, &nodes[next]);
    } else {
      close_node(&walk);
      next = (int32_t)walk.flat.items[walk.open].end;
    }
  }
  /* The root takes in all that comes after the last leaf. */
  add_gap(&walk, list->count);
  close_node(&walk);
  *self = walk.flat;
  give_back_room(self, pool, expected);
}

uint32_t ll1_flat_tree_find(const ll1_FlatTree *self, uint32_t index, size_t offset) {
  /* The answer is `low` or after it, and before `high`. */
  uint32_t low = index;
  uint32_t high = ll1_flat_tree_after(self, index);
  while (high - low > 1) {
    uint32_t middle = low + (high - low) / 2;
    if (self->items[middle].from <= offset) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}
