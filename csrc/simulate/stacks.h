/* The stacks of the simulator's threads, which form a graph on top of the driver's stack.
 *
 * A frame that a thread pushes goes on a list, with a link to what is below it. Threads that call
 * one rule at one token would do the same work inside it, so they become one thread, whose stack
 * has several tops. Take `s: e '=' 'x' | e ';'`, where the driver has called `s`:
 *
 *     a thread in e  -->  [. '=' 'x']  -->  the driver's frames
 *                            | next              ^
 *                         [. ';']  --------------'
 *
 * A link to the first of those frames stands for all of them, and is called a node. When the thread
 * returns, it parts into one for each frame of its node.
 *
 * Only the step that makes a node adds frames to it. After that nothing in it changes. So a thread
 * is copied in constant time, an older thread stays valid, and all that a trial has made can be
 * forgotten by cutting the lists back. */
#ifndef LL1_STACKS_H
#define LL1_STACKS_H

#include "../code/brackets.h"
#include "../code/instruction.h"
#include "path.h"

/* Names a stack of frames or of openers by its top. From 0 up, it is an index in one of the lists
 * here. Below 0 it stands for a lower part of the driver's stack: -1 - n is its lowest n. */
typedef int32_t ll1_Link;

enum { LL1_EMPTY_STACK = -1, LL1_END_OF_LIST = -1 };

typedef struct {
  const ll1_Instruction *frame;
  ll1_Link below;
  int32_t next;     /* another frame of the same node, or LL1_END_OF_LIST */
  ll1_Path path;    /* of the thread that pushed it, which a thread that pops it goes on from */
  ll1_Link openers; /* of that thread */

  /* These two count in the first frame of a node. */
  int32_t first_exit; /* during the step that makes it, the threads that have popped it */
  bool is_branched;   /* after that step, whether it or a node below it has several frames */

  bool is_first; /* of its node */
} ll1_LinkedFrame;

typedef struct {
  ll1_Opener opener;
  ll1_Link below;
} ll1_LinkedOpener;

/* The driver's stacks are borrowed, and must not change while any link is in use. The lists belong
 * to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Frames *driver_frames;
  const ll1_Openers *driver_openers;
  LL1_ARRAY(ll1_LinkedFrame) frames;
  LL1_ARRAY(ll1_LinkedOpener) openers;
} ll1_Stacks;

/* Whether the top of a stack is in one of the lists here. */
static inline bool ll1_link_is_own(ll1_Link link) { return link >= 0; }

static inline ll1_Link ll1_link_to_driver(size_t height) {
  return LL1_EMPTY_STACK - (ll1_Link)height;
}

/* How many entries of the driver's stack a link stands for. */
static inline size_t ll1_driver_height(ll1_Link link) { return (size_t)(LL1_EMPTY_STACK - link); }

/* The pointer holds until the next push. */
static inline ll1_LinkedFrame *ll1_stacks_frame(const ll1_Stacks *self, ll1_Link link) {
  return &self->frames.items[link];
}

/* Whether a link stands for more than one stack. */
static inline bool ll1_stacks_is_branched(const ll1_Stacks *self, ll1_Link link) {
  return ll1_link_is_own(link) && ll1_stacks_frame(self, link)->is_branched;
}

/* The frames of a small node, in the order in which they came. */
enum { LL1_SMALL_NODE = 12 };

typedef struct {
  ll1_Link links[LL1_SMALL_NODE];
  int count;
} ll1_NodeFrames;

/* Lists the frames of a node, or returns false if it has too many. After its first frame, a node
 * links them with the latest first. */
static inline bool ll1_stacks_list_frames(const ll1_Stacks *self, ll1_Link node,
                                          ll1_NodeFrames *list) {
  list->count = 0;
  for (ll1_Link link = node; link != LL1_END_OF_LIST; link = ll1_stacks_frame(self, link)->next) {
    if (list->count == LL1_SMALL_NODE) return false;
    list->count++;
  }
  ll1_Link link = node;
  list->links[0] = node;
  for (int i = list->count - 1; i > 0; i--) {
    link = ll1_stacks_frame(self, link)->next;
    list->links[i] = link;
  }
  return true;
}

/* Makes a node of one frame. */
static inline ll1_Link ll1_stacks_push(ll1_Stacks *self, const ll1_Instruction *frame,
                                       ll1_Link below, ll1_Path path, ll1_Link openers) {
  ll1_LinkedFrame linked = {.frame = frame,
                            .below = below,
                            .next = LL1_END_OF_LIST,
                            .path = path,
                            .openers = openers,
                            .first_exit = LL1_END_OF_LIST,
                            .is_branched = ll1_stacks_is_branched(self, below),
                            .is_first = true};
  LL1_PUSH(self->pool, &self->frames, linked);
  return (ll1_Link)self->frames.count - 1;
}

/* Takes the top off the first of the stacks that a link stands for. Returns NULL if it is empty. */
static inline const ll1_Instruction *ll1_stacks_pop(const ll1_Stacks *self, ll1_Link *link) {
  if (ll1_link_is_own(*link)) {
    const ll1_LinkedFrame *top = ll1_stacks_frame(self, *link);
    *link = top->below;
    return top->frame;
  }
  if (*link == LL1_EMPTY_STACK) return NULL;
  size_t top = ll1_driver_height(*link) - 1;
  *link = ll1_link_to_driver(top);
  return self->driver_frames->items[top];
}

static inline const ll1_Instruction *ll1_stacks_top(const ll1_Stacks *self, ll1_Link link) {
  return ll1_stacks_pop(self, &link);
}

/* A stack of openers with one more. */
static inline ll1_Link ll1_stacks_open(ll1_Stacks *self, ll1_Link openers, uint32_t pair,
                                       size_t offset) {
  ll1_Opener opener = {.offset = offset, .line = LL1_LINE_UNCOUNTED, .pair = pair};
  LL1_PUSH(self->pool, &self->openers, (ll1_LinkedOpener){opener, openers});
  return (ll1_Link)self->openers.count - 1;
}

/* A stack of openers without its top, if it has one. */
static inline ll1_Link ll1_stacks_shut(const ll1_Stacks *self, ll1_Link openers) {
  if (ll1_link_is_own(openers)) return self->openers.items[openers].below;
  if (openers == LL1_EMPTY_STACK) return openers;
  return ll1_link_to_driver(ll1_driver_height(openers) - 1);
}

static inline ll1_Opener ll1_stacks_opener(const ll1_Stacks *self, ll1_Link openers) {
  if (openers == LL1_EMPTY_STACK) return ll1_no_opener();
  if (ll1_link_is_own(openers)) return self->openers.items[openers].opener;
  return self->driver_openers->items[ll1_driver_height(openers) - 1];
}

#endif
