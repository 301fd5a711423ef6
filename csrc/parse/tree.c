/* Builds the concrete tree on a stack of lists of siblings. tree.h follows an example. */
#include "tree.h"

/* Adds a node, and returns the list that holds just it. */
LL1_INLINE ll1_Siblings add_node(ll1_Tree *self, ll1_TreeNode node) {
  int32_t index = (int32_t)self->nodes.count;
  node.next_sibling = LL1_NO_INDEX;
  LL1_PUSH(self->pool, &self->nodes, node);
  return (ll1_Siblings){.head = index, .tail = index, .first_text = node.first_text};
}

void ll1_tree_leaf(ll1_Tree *self, const ll1_Token *token) {
  ll1_TreeNode leaf = {.tag = LL1_NO_TAG, .token = (int32_t)token->list_index};
  leaf.first_text = ll1_token_has_text(token) ? leaf.token : LL1_NO_INDEX;
  ll1_Siblings entry = add_node(self, leaf);
  self->leaves++;
  LL1_PUSH(self->pool, &self->stack, entry);
}

/* Puts one list of siblings in front of another. */
LL1_INLINE void prepend(ll1_Tree *self, ll1_Siblings front, ll1_Siblings *list) {
  if (front.head == LL1_NO_INDEX) return;
  self->nodes.items[front.tail].next_sibling = list->head;
  list->head = front.head;
  if (list->tail == LL1_NO_INDEX) list->tail = front.tail;
  if (front.first_text != LL1_NO_INDEX) list->first_text = front.first_text;
}

void ll1_tree_join(ll1_Tree *self, size_t count, int32_t tag) {
  ll1_Siblings joined = {LL1_NO_INDEX, LL1_NO_INDEX, LL1_NO_INDEX};
  for (size_t i = 0; i < count && self->stack.count > 0; i++) {
    prepend(self, LL1_POP(&self->stack), &joined);
  }
  if (tag != LL1_NO_TAG) {
    ll1_TreeNode node = {.tag = tag, .first_child = joined.head, .first_text = joined.first_text};
    joined = add_node(self, node);
  }
  LL1_PUSH(self->pool, &self->stack, joined);
}

void ll1_tree_hide(ll1_Tree *self) {
  if (self->stack.count > 0) LL1_PUSH(self->pool, &self->hidden, LL1_POP(&self->stack));
}

void ll1_tree_show(ll1_Tree *self) {
  if (self->hidden.count > 0) LL1_PUSH(self->pool, &self->stack, LL1_POP(&self->hidden));
}

static bool is_one_node_of(const ll1_Tree *self, ll1_Siblings list, int32_t tag) {
  return list.head != LL1_NO_INDEX && list.head == list.tail &&
         self->nodes.items[list.head].tag == tag;
}

/* Where a list is a node with some tag and then one leaf with no text, makes that leaf the node's
 * last child. */
static void adopt_final_leaf(ll1_Tree *self, ll1_Siblings *list, int32_t tag) {
  if (list->head == list->tail) return;
  ll1_TreeNode *nodes = self->nodes.items;
  ll1_TreeNode *node = &nodes[list->head];
  const ll1_TreeNode *leaf = &nodes[list->tail];
  if (node->tag != tag || node->next_sibling != list->tail) return;
  if (leaf->tag != LL1_NO_TAG || leaf->first_text != LL1_NO_INDEX) return;
  int32_t *link = &node->first_child;
  while (*link != LL1_NO_INDEX) link = &nodes[*link].next_sibling;
  *link = list->tail;
  node->next_sibling = LL1_NO_INDEX;
  list->tail = list->head;
}

int32_t ll1_tree_finish(ll1_Tree *self, int32_t root_tag) {
  while (self->hidden.count > 0) ll1_tree_show(self);
  ll1_tree_join(self, self->stack.count, LL1_NO_TAG);
  adopt_final_leaf(self, &LL1_LAST(&self->stack), root_tag);
  if (!is_one_node_of(self, LL1_LAST(&self->stack), root_tag)) ll1_tree_join(self, 1, root_tag);
  return LL1_LAST(&self->stack).head;
}
