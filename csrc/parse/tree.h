/* The concrete tree over a lexer's script. While parsing, each symbol on the stack is a list of
 * siblings; skipped text is merged in only when the tree is walked. */
#ifndef LL1_TREE_H
#define LL1_TREE_H

#include "../lex/token_list.h"

typedef struct {
  int32_t rule;  /* the host's number for it, or 0 for a token */
  int32_t child; /* the first one, or -1; for a token, its index in the script */
  int32_t next;  /* sibling, or -1 */
  int32_t first; /* the script's index of its first token with any text, or -1 */
} ll1_TreeNode;

typedef struct {
  int32_t head, tail, first;
} ll1_Siblings;

/* Zeroed but for its pool, it is empty. */
typedef struct {
  ll1_Pool *pool;
  LL1_ARRAY(ll1_TreeNode) nodes;
  LL1_ARRAY(ll1_Siblings) stack;
  LL1_ARRAY(ll1_Siblings) hidden;
} ll1_Tree;

LL1_INTERNAL void ll1_tree_leaf(ll1_Tree *self, const ll1_Token *token);

/* Makes one entry of the top `count`, under a new node unless `rule` is 0. */
LL1_INTERNAL void ll1_tree_reduce(ll1_Tree *self, size_t count, int32_t rule);

/* Sets the top entry aside, and brings the last such back. */
LL1_INTERNAL void ll1_tree_hide(ll1_Tree *self);
LL1_INTERNAL void ll1_tree_show(ll1_Tree *self);

/* What a walk finds, in the order of the text. Offsets are those of the script. */
typedef struct ll1_TreeVisitor ll1_TreeVisitor;
struct ll1_TreeVisitor {
  /* `rule` is LL1_ERROR_NODE around deleted tokens. */
  void (*open)(ll1_TreeVisitor *self, int32_t rule, size_t children, size_t from);
  void (*leaf)(ll1_TreeVisitor *self, const ll1_Token *token);
  void (*close)(ll1_TreeVisitor *self, size_t to);
};

enum { LL1_ERROR_NODE = -1 };

/* Walks the one tree that the stack holds, or what it holds under a node of `root`. The root takes
 * in all of the script that no other node has. */
LL1_INTERNAL void ll1_tree_walk(ll1_Tree *self, const ll1_Tokens *script, int32_t root,
                                ll1_TreeVisitor *visitor);

#endif
