/* Reads on from two frames side by side, until they differ or come to one stack. twins.h has an
 * example. */
#include "twins.h"

enum {
  /* The most symbols and frames that one comparison passes. */
  MAX_MOVES = 48,
  /* What a cursor waits for at the end of a production. */
  NO_SYMBOL = -1
};

/* A place in what is left to read: the rest of a production, and then a stack. */
typedef struct {
  const ll1_Instruction *pc;
  ll1_Link below;
} Cursor;

/* Moves a cursor over all that takes no input, and returns the symbol that it then waits for. */
static int next_symbol(const ll1_Simulator *simulator, Cursor *cursor) {
  for (;; cursor->pc++) {
    const ll1_Instruction *pc = cursor->pc;
    if (ll1_op_matches(pc->op)) return (int)pc->match.terminal;
    if (ll1_op_predicts(pc->op)) {
      return simulator->program->grammar->terminals + (int)pc->predict.nonterminal;
    }
    if (pc->op == LL1_OP_RETURN || pc->op == LL1_OP_ACCEPT) return NO_SYMBOL;
  }
}

static void pass_symbol(const ll1_Simulator *simulator, Cursor *cursor) {
  if (cursor->pc->op == LL1_OP_JUMP) {
    cursor->pc = simulator->program->bare_return;
  } else {
    cursor->pc++;
  }
}

/* Takes a cursor to the frame below it. Returns false unless there is exactly one. */
static bool go_down(ll1_Simulator *simulator, Cursor *cursor) {
  const ll1_Stacks *stacks = &simulator->stacks;
  if (cursor->below == LL1_EMPTY_STACK) return false;
  if (ll1_link_is_own(cursor->below)) {
    if (ll1_stacks_frame(stacks, cursor->below)->next != LL1_END_OF_LIST) return false;
  } else if (ll1_driver_height(cursor->below) <= simulator->lowest_read) {
    simulator->lowest_read = ll1_driver_height(cursor->below) - 1;
  }
  cursor->pc = ll1_stacks_pop(stacks, &cursor->below);
  return true;
}

static bool is_higher(ll1_Link first, ll1_Link second) {
  if (ll1_link_is_own(first) || ll1_link_is_own(second)) return first > second;
  return ll1_driver_height(first) > ll1_driver_height(second);
}

/* Whether two frames are twins. If so, `common` is the stack to which they both come. */
static bool are_twins(ll1_Simulator *simulator, const ll1_LinkedFrame *first,
                      const ll1_LinkedFrame *second, ll1_Link *common) {
  Cursor left = {first->frame, first->below};
  Cursor right = {second->frame, second->below};
  for (int moves = 0; moves < MAX_MOVES; moves++) {
    int left_symbol = next_symbol(simulator, &left);
    int right_symbol = next_symbol(simulator, &right);
    bool have_both_ended = left_symbol == NO_SYMBOL && right_symbol == NO_SYMBOL;
    simulator->steps_left--;
    if (left.below == right.below && (have_both_ended || left.pc == right.pc)) {
      *common = left.below;
      return true;
    }
    if (right_symbol == NO_SYMBOL && (!have_both_ended || is_higher(right.below, left.below))) {
      if (!go_down(simulator, &right)) return false;
    } else if (left_symbol == NO_SYMBOL) {
      if (!go_down(simulator, &left)) return false;
    } else if (left_symbol == right_symbol) {
      pass_symbol(simulator, &left);
      pass_symbol(simulator, &right);
    } else {
      return false;
    }
  }
  return false;
}

/* The path that leads to a frame from a stack under it. Each node in between has one frame. */
static ll1_Path path_from(ll1_Simulator *simulator, ll1_Link stack, const ll1_LinkedFrame *frame) {
  ll1_Path path = frame->path;
  while (ll1_link_is_own(frame->below) && frame->below != stack) {
    frame = ll1_stacks_frame(&simulator->stacks, frame->below);
    path = ll1_simulator_join_paths(simulator, frame->path, path);
  }
  return path;
}

static bool is_better(ll1_Simulator *simulator, ll1_Path first, ll1_Path second) {
  ll1_Comparison comparison = ll1_paths_compare(&simulator->paths, first, second);
  simulator->steps_left -= comparison.steps;
  return comparison.first_wins;
}

/* If two frames are twins, leaves the better in the place of the earlier, and returns true. */
static bool absorb(ll1_Simulator *simulator, ll1_Link earlier, ll1_Link later) {
  ll1_LinkedFrame *kept = ll1_stacks_frame(&simulator->stacks, earlier);
  const ll1_LinkedFrame *twin = ll1_stacks_frame(&simulator->stacks, later);
  ll1_Link common = LL1_EMPTY_STACK;
  if (!are_twins(simulator, kept, twin, &common)) return false;
  if (!simulator->keeps_paths) return true;
  ll1_Path kept_path = path_from(simulator, common, kept);
  ll1_Path twin_path = path_from(simulator, common, twin);
  if (!ll1_paths_are_quick_to_compare(&simulator->paths, twin_path, kept_path)) return false;
  if (!is_better(simulator, twin_path, kept_path)) return true;

  /* A first frame stands on an older node, and the threads in its node carry its openers. */
  if (kept->is_first && (twin->below >= earlier || twin->openers != kept->openers)) return false;
  kept->frame = twin->frame;
  kept->below = twin->below;
  kept->path = twin->path;
  kept->openers = twin->openers;
  return true;
}

static bool absorb_into_any(ll1_Simulator *simulator, ll1_Link node, ll1_Link later) {
  for (ll1_Link link = node; link != LL1_END_OF_LIST;
       link = ll1_stacks_frame(&simulator->stacks, link)->next) {
    if (link < later && absorb(simulator, link, later)) return true;
  }
  return false;
}

static void unlink_frame(const ll1_Stacks *stacks, ll1_Link node, ll1_Link link) {
  ll1_LinkedFrame *before = ll1_stacks_frame(stacks, node);
  while (before->next != link) before = ll1_stacks_frame(stacks, before->next);
  before->next = ll1_stacks_frame(stacks, link)->next;
}

void ll1_drop_twins(ll1_Simulator *simulator, ll1_Link node) {
  ll1_NodeFrames frames;
  if (!ll1_stacks_list_frames(&simulator->stacks, node, &frames)) return;
  for (int i = 1; i < frames.count; i++) {
    if (absorb_into_any(simulator, node, frames.links[i])) {
      unlink_frame(&simulator->stacks, node, frames.links[i]);
    }
  }
}
