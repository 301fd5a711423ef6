#include "tree.h"

static ll1_Siblings add_node(ll1_Tree *self, ll1_TreeNode node) {
  int32_t index = (int32_t)self->nodes.count;
  LL1_PUSH(self->pool, &self->nodes, node);
  return (ll1_Siblings){index, index, node.first};
}

void ll1_tree_leaf(ll1_Tree *self, const ll1_Token *token) {
  int32_t leaf = (int32_t)token->list_index;
  ll1_Siblings entry =
      add_node(self, (ll1_TreeNode){0, leaf, -1, token->to > token->from ? leaf : -1});
  LL1_PUSH(self->pool, &self->stack, entry);
}

void ll1_tree_reduce(ll1_Tree *self, size_t count, int32_t rule) {
  ll1_Siblings all = {-1, -1, -1};
  for (; count > 0 && self->stack.count > 0; count--) {
    ll1_Siblings entry = LL1_POP(&self->stack);
    if (entry.head < 0) continue;
    self->nodes.items[entry.tail].next = all.head;
    all.head = entry.head;
    if (all.tail < 0) all.tail = entry.tail;
    if (entry.first >= 0) all.first = entry.first;
  }
  if (rule) all = add_node(self, (ll1_TreeNode){rule, all.head, -1, all.first});
  LL1_PUSH(self->pool, &self->stack, all);
}

void ll1_tree_hide(ll1_Tree *self) {
  if (self->stack.count > 0) LL1_PUSH(self->pool, &self->hidden, LL1_POP(&self->stack));
}

void ll1_tree_show(ll1_Tree *self) {
  if (self->hidden.count > 0) LL1_PUSH(self->pool, &self->stack, LL1_POP(&self->hidden));
}

typedef struct {
  const ll1_Tokens *script;
  ll1_TreeVisitor *visitor;
  size_t cue;    /* the first token of the script that has not been passed */
  size_t offset; /* the end of the text that has been visited */
} Walk;

/* A token with no text goes right after the text before it, so that no node ends in skipped text.
 */
static void visit_leaf(Walk *walk, ll1_Token token) {
  if (token.to == token.from) token.from = token.to = walk->offset;
  walk->offset = token.to;
  walk->visitor->leaf(walk->visitor, &token);
}

static bool is_junk(const ll1_Token *token) { return token->deleted && token->to > token->from; }

/* Visits the skipped and deleted text before a token of the script. */
static void visit_gap(Walk *walk, size_t end) {
  const ll1_Token *tokens = walk->script->items;
  size_t junk_end = 0;
  for (; walk->cue < end; walk->cue++) {
    const ll1_Token *token = &tokens[walk->cue];
    if (token->to == token->from) continue;
    if (walk->cue >= junk_end && is_junk(token)) {
      for (junk_end = end; !is_junk(&tokens[junk_end - 1]);) junk_end--;
      walk->visitor->open(walk->visitor, LL1_ERROR_NODE, 0, token->from);
    }
    visit_leaf(walk, *token);
    if (walk->cue + 1 == junk_end) walk->visitor->close(walk->visitor, walk->offset);
  }
}

static void open_node(const ll1_Tree *self, Walk *walk, const ll1_TreeNode *node, ll1_Ints *path) {
  size_t children = 0;
  for (int32_t child = node->child; child >= 0; child = self->nodes.items[child].next) children++;
  walk->visitor->open(walk->visitor, node->rule, children, walk->offset);
  LL1_PUSH(self->pool, path, node->child);
}

void ll1_tree_walk(ll1_Tree *self, const ll1_Tokens *script, int32_t root,
                   ll1_TreeVisitor *visitor) {
  while (self->hidden.count > 0) ll1_tree_show(self);
  ll1_tree_reduce(self, self->stack.count, 0);
  ll1_Siblings top = LL1_LAST(&self->stack);
  if (top.head < 0 || top.head != top.tail || self->nodes.items[top.head].rule != root) {
    ll1_tree_reduce(self, 1, root);
  }
  Walk walk = {script, visitor, 0, 0};
  ll1_Ints path = {0}; /* for each open node, its next child */
  open_node(self, &walk, &self->nodes.items[LL1_LAST(&self->stack).head], &path);
  while (path.count > 0) {
    if (LL1_LAST(&path) < 0) {
      if (--path.count == 0) visit_gap(&walk, script->count);
      visitor->close(visitor, walk.offset);
      continue;
    }
    const ll1_TreeNode *node = &self->nodes.items[LL1_LAST(&path)];
    LL1_LAST(&path) = node->next;
    if (node->first >= 0) visit_gap(&walk, (size_t)node->first);
    if (node->rule) {
      open_node(self, &walk, node, &path);
      continue;
    }
    visit_leaf(&walk, script->items[node->child]);
    if (node->first >= 0) walk.cue = (size_t)node->first + 1;
  }
}
