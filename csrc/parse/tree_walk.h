/* Visits a concrete tree in the order of the text, and merges in what the parser never saw, so that
 * the leaves add up to the whole input.
 *
 * Skipped text goes as high in the tree as it can, so no node but the root starts or ends with it.
 * Tokens that recovery deleted go under an error node. With `_` for a space, "_a_?_?_b_" and the
 * tree s(x(a) x(b)) are visited as
 *
 *     s( _ x(a) _ error(? _ ?) _ x(b) _ )
 */
#ifndef LL1_TREE_WALK_H
#define LL1_TREE_WALK_H

#include "../lex/token_list.h"
#include "tree.h"

/* The tag of a node around deleted tokens. */
enum { LL1_ERROR_NODE = -1 };

/* A visitor puts this first in a struct of its own. Its functions may raise. */
typedef struct ll1_TreeVisitor ll1_TreeVisitor;
struct ll1_TreeVisitor {
  /* The node starts at the offset `from`, and has at least `children`. */
  void (*open)(ll1_TreeVisitor *self, int32_t tag, size_t children, size_t from);
  void (*leaf)(ll1_TreeVisitor *self, const ll1_Token *token);
  /* The innermost open node ends at the offset `to`. */
  void (*close)(ll1_TreeVisitor *self, size_t to);
};

/* Walks a tree from its root, with the token list that it was parsed from. */
LL1_INTERNAL void ll1_tree_walk(const ll1_Tree *tree, int32_t root, const ll1_TokenList *list,
                                ll1_TreeVisitor *visitor);

#endif
