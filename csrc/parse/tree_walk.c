/* Walks a tree and its token list side by side. tree_walk.h has an example. */
#include "tree_walk.h"

/* All the text before `offset` has been visited, and none after it. */
typedef struct {
  const ll1_Tree *tree;
  const ll1_TokenList *list;
  ll1_TreeVisitor *visitor;
  size_t next_token; /* the first in the list that the walk has not passed */
  size_t offset;
  ll1_Ints path; /* for each open node, its next child */
} Walk;

/* A token with no text goes right after the text before it, so that no node ends in
 * skipped text. */
static void visit_leaf(Walk *self, ll1_Token token) {
  if (!ll1_token_has_text(&token)) {
    token.from = self->offset;
    token.to = self->offset;
  }
  self->offset = token.to;
  self->visitor->leaf(self->visitor, &token);
}

/* Passes the tokens before an index, and visits those that have text. */
static void visit_text(Walk *self, size_t end) {
  for (; self->next_token < end; self->next_token++) {
    const ll1_Token *token = &self->list->items[self->next_token];
    if (ll1_token_has_text(token)) visit_leaf(self, *token);
  }
}

static bool is_deleted_text(const ll1_Token *token) {
  return token->deleted && ll1_token_has_text(token);
}

/* Visits the skipped and deleted text before an index. One error node holds all from the first
 * deleted token to the last. */
static void visit_gap(Walk *self, size_t end) {
  const ll1_Token *tokens = self->list->items;
  size_t error_start = self->next_token;
  while (error_start < end && !is_deleted_text(&tokens[error_start])) error_start++;
  if (error_start < end) {
    size_t error_end = end;
    while (!is_deleted_text(&tokens[error_end - 1])) error_end--;
    visit_text(self, error_start);
    self->visitor->open(self->visitor, LL1_ERROR_NODE, 0, tokens[error_start].from);
    visit_text(self, error_end);
    self->visitor->close(self->visitor, self->offset);
  }
  visit_text(self, end);
}

static size_t count_children(const ll1_Tree *tree, const ll1_TreeNode *node) {
  size_t count = 0;
  for (int32_t child = node->first_child; child != LL1_NO_INDEX;
       child = tree->nodes.items[child].next_sibling) {
    count++;
  }
  return count;
}

static void open_node(Walk *self, const ll1_TreeNode *node) {
  self->visitor->open(self->visitor, node->tag, count_children(self->tree, node), self->offset);
  LL1_PUSH(self->tree->pool, &self->path, node->first_child);
}

/* The root takes in all that comes after the last leaf. */
static void close_node(Walk *self) {
  self->path.count--;
  if (self->path.count == 0) visit_gap(self, self->list->count);
  self->visitor->close(self->visitor, self->offset);
}

/* The gap before a node's first text is visited before the node opens, and so falls to
 * its parent. */
static void visit_child(Walk *self, const ll1_TreeNode *node) {
  bool has_text = node->first_text != LL1_NO_INDEX;
  if (has_text) visit_gap(self, (size_t)node->first_text);
  if (node->tag != LL1_NO_TAG) {
    open_node(self, node);
    return;
  }
  visit_leaf(self, self->list->items[node->token]);
  if (has_text) self->next_token = (size_t)node->token + 1;
}

void ll1_tree_walk(const ll1_Tree *tree, int32_t root, const ll1_TokenList *list,
                   ll1_TreeVisitor *visitor) {
  Walk walk = {.tree = tree, .list = list, .visitor = visitor};
  open_node(&walk, &tree->nodes.items[root]);
  while (walk.path.count > 0) {
    int32_t child = LL1_LAST(&walk.path);
    if (child == LL1_NO_INDEX) {
      close_node(&walk);
    } else {
      LL1_LAST(&walk.path) = tree->nodes.items[child].next_sibling;
      visit_child(&walk, &tree->nodes.items[child]);
    }
  }
}
