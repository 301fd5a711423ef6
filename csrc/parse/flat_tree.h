/* A finished concrete tree, as one array in the order of the text. It also has what the parser
 * never saw, so that its leaves add up to the whole input.
 *
 * Skipped text goes as high in the tree as it can, so no node but the root starts or ends with it.
 * Tokens that recovery deleted go under an error node. With `_` for a space, "a_?_b" and the tree
 * s(x(a) x(b)) become s(x(a) _ error(?) _ x(b)), which is stored as
 *
 *     index    0  1  2  3  4      5  6  7  8
 *              s  x  a  _  error  ?  _  x  b
 *     parent      0  1  0  0      4  0  0  7
 *     end      9  3        6            9
 *
 * A node comes just before its first child, and `end` leads past all that it holds. */
#ifndef LL1_FLAT_TREE_H
#define LL1_FLAT_TREE_H

#include "../lex/token_list.h"
#include "tree.h"

typedef enum {
  LL1_RULE_NODE,
  LL1_ERROR_NODE,
  LL1_TOKEN_LEAF,
  LL1_MISSING_LEAF, /* a token that recovery inserted */
  LL1_SKIP_LEAF,
  LL1_INVALID_LEAF /* text that is no token */
} ll1_ElementKind;

enum { LL1_ELEMENT_KIND_BITS = 3 };

/* A node or a leaf. The root is the element 0, and is its own parent. */
typedef struct {
  uint32_t kind_and_label; /* the label is a node's tag, or a leaf's terminal */
  uint32_t from;           /* the offset of its first byte */
  uint32_t parent;
  union {
    uint32_t to;  /* of a leaf: the offset after its last byte */
    uint32_t end; /* of a node: the index after its last descendant */
  };
} ll1_Element;

typedef LL1_ARRAY(ll1_Element) ll1_FlatTree;

/* Fills an empty flat tree from a tree's root, and the token list that it was parsed from. Offsets
 * there must not pass LL1_MAX_TREE_BYTES. */
LL1_INTERNAL void ll1_flat_tree_build(ll1_FlatTree *self, ll1_Pool *pool, const ll1_Tree *tree,
                                      int32_t root, const ll1_TokenList *list);

/* The last of an element and its descendants that starts at an offset or before it. If some leaf
 * there holds the byte at that offset, this is that leaf. */
LL1_INTERNAL uint32_t ll1_flat_tree_find(const ll1_FlatTree *self, uint32_t index, size_t offset);

static inline ll1_ElementKind ll1_element_kind(const ll1_Element *self) {
  return (ll1_ElementKind)(self->kind_and_label & ((1U << LL1_ELEMENT_KIND_BITS) - 1));
}

static inline int32_t ll1_element_label(const ll1_Element *self) {
  return (int32_t)(self->kind_and_label >> LL1_ELEMENT_KIND_BITS);
}

static inline bool ll1_element_is_leaf(const ll1_Element *self) {
  return ll1_element_kind(self) >= LL1_TOKEN_LEAF;
}

/* The index after an element and all that it holds. That is its next sibling, if it has one. */
static inline uint32_t ll1_flat_tree_after(const ll1_FlatTree *self, uint32_t index) {
  if (ll1_element_is_leaf(&self->items[index])) return index + 1;
  return self->items[index].end;
}

/* The offset after an element's last byte. A node that holds nothing ends where it starts. */
static inline size_t ll1_flat_tree_to(const ll1_FlatTree *self, uint32_t index) {
  const ll1_Element *last = &self->items[ll1_flat_tree_after(self, index) - 1];
  if (ll1_element_is_leaf(last)) return last->to;
  return last->from;
}

static inline uint32_t ll1_flat_tree_count_children(const ll1_FlatTree *self, uint32_t index) {
  uint32_t end = ll1_flat_tree_after(self, index);
  uint32_t count = 0;
  for (uint32_t child = index + 1; child < end; child = ll1_flat_tree_after(self, child)) count++;
  return count;
}

#endif
