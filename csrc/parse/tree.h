/* The concrete tree of a token list, as it is built during a parse.
 *
 * Each entry on its stack is a list of siblings, which may be empty. Only a rule that the author
 * wrote makes a node. A loop, a group or a rule that rewriting made up joins its entries into one
 * list instead, and so leaves no trace. For `call: name '(' name* ')'` and "f ( a b )":
 *
 *     step                   stack afterwards
 *     four leaves            [f] [(] [a] [b]
 *     join 2                 [f] [(] [a b]
 *     a leaf                 [f] [(] [a b] [)]
 *     join 4 under `call`    [call: f ( a b )]
 *
 * The tree holds only the tokens that the parser took. flat_tree.h adds the rest. */
#ifndef LL1_TREE_H
#define LL1_TREE_H

#include "../lex/token.h"

enum {
  LL1_NO_TAG = 0, /* the host numbers the tags of nodes from 1 */
  LL1_NO_INDEX = -1
};

/* Nodes are named by their index in `nodes`, and tokens by theirs in the token list. Any of those
 * fields may be LL1_NO_INDEX. */
typedef struct {
  int32_t tag; /* LL1_NO_TAG in a leaf */
  union {
    int32_t first_child; /* of a rule's node */
    int32_t token;       /* of a leaf */
  };
  int32_t next_sibling;
  int32_t first_text; /* its first token that has any text */
} ll1_TreeNode;

/* Nodes that are linked by `next_sibling`. */
typedef struct {
  int32_t head, tail;
  int32_t first_text;
} ll1_Siblings;

/* Zeroed but for its pool, which its arrays belong to, a tree is empty. */
typedef struct {
  ll1_Pool *pool;
  LL1_ARRAY(ll1_TreeNode) nodes;
  LL1_ARRAY(ll1_Siblings) stack;
  LL1_ARRAY(ll1_Siblings) hidden; /* entries that are set aside */
  size_t leaves;                  /* how many of the nodes are */
} ll1_Tree;

static inline void ll1_tree_clear(ll1_Tree *self) {
  self->nodes.count = 0;
  self->stack.count = 0;
  self->hidden.count = 0;
  self->leaves = 0;
}

/* Gives back the memory of the nodes, of which there must be some. */
static inline void ll1_tree_release(ll1_Tree *self) {
  self->pool->release(self->pool, self->nodes.items);
  self->nodes.items = NULL;
  self->nodes.capacity = 0;
  ll1_tree_clear(self);
}

/* Pushes an entry for a token that was replayed from the list. */
LL1_INTERNAL void ll1_tree_leaf(ll1_Tree *self, const ll1_Token *token);

/* Makes one entry of the top `count`, under a new node unless `tag` is LL1_NO_TAG. */
LL1_INTERNAL void ll1_tree_join(ll1_Tree *self, size_t count, int32_t tag);

/* Sets the top entry aside. */
LL1_INTERNAL void ll1_tree_hide(ll1_Tree *self);

/* Brings back the entry that was set aside last. */
LL1_INTERNAL void ll1_tree_show(ll1_Tree *self);

/* Returns the root. A parse that was accepted has left one node with `root_tag`, and maybe after
 * it the NEWLINE that ends the input, which becomes its last child. Whatever else the stack holds
 * is put under a new node with that tag. */
LL1_INTERNAL int32_t ll1_tree_finish(ll1_Tree *self, int32_t root_tag);

#endif
