/* Builds and compares paths. path.h has an example. */
#include "path.h"

void ll1_paths_clear(ll1_Paths *self) {
  self->events.count = 0;
  LL1_PUSH(self->pool, &self->events, (ll1_Event){.before = LL1_EMPTY_PATH});
}

/* Shortcuts go back 1, 1, 3, 1, 1, 3, 7, 1, ... events: where the two before are equally long, the
 * next spans both and one more. They depend on the length alone, so two paths of one length have
 * shortcuts of one length. */
static ll1_Path shortcut_after(const ll1_Paths *self, ll1_Path before) {
  const ll1_Event *last = ll1_paths_event(self, before);
  const ll1_Event *near = ll1_paths_event(self, last->shortcut);
  const ll1_Event *far = ll1_paths_event(self, near->shortcut);
  if (last->length - near->length == near->length - far->length) return near->shortcut;
  return before;
}

ll1_Path ll1_paths_extend(ll1_Paths *self, ll1_Path before, ll1_EventKind kind, int32_t value,
                          int32_t token) {
  const ll1_Event *last = ll1_paths_event(self, before);
  ll1_Event event = {.before = before,
                     .shortcut = shortcut_after(self, before),
                     .length = last->length + 1,
                     .token = token,
                     .value = value,
                     .kind = (uint8_t)kind,
                     .has_name = last->has_name || kind == LL1_READ_NAME};
  if (kind == LL1_NESTED && ll1_paths_event(self, value)->has_name) event.has_name = true;
  LL1_PUSH(self->pool, &self->events, event);
  return (ll1_Path)self->events.count - 1;
}

ll1_Path ll1_paths_nest(ll1_Paths *self, ll1_Path before, ll1_Path inner) {
  return ll1_paths_extend(self, before, LL1_NESTED, inner, ll1_paths_event(self, inner)->token);
}

/* The start of a path that has at most so many events. */
static ll1_Path shorten(const ll1_Paths *self, ll1_Path path, int32_t length) {
  while (ll1_paths_event(self, path)->length > length) {
    const ll1_Event *last = ll1_paths_event(self, path);
    if (ll1_paths_event(self, last->shortcut)->length >= length) {
      path = last->shortcut;
    } else {
      path = last->before;
    }
  }
  return path;
}

/* Where two paths part: each up to its first event that the other lacks. If one is the start of the
 * other, both are that one. */
typedef struct {
  ll1_Path first, second;
} Fork;

static Fork find_fork(const ll1_Paths *self, ll1_Path first, ll1_Path second) {
  Fork fork = {.first = shorten(self, first, ll1_paths_event(self, second)->length),
               .second = shorten(self, second, ll1_paths_event(self, first)->length)};
  for (;;) {
    const ll1_Event *left = ll1_paths_event(self, fork.first);
    const ll1_Event *right = ll1_paths_event(self, fork.second);
    if (left->before == right->before) return fork;
    if (left->shortcut != right->shortcut) {
      fork = (Fork){left->shortcut, right->shortcut};
    } else {
      fork = (Fork){left->before, right->before};
    }
  }
}

ll1_Path ll1_paths_common(const ll1_Paths *self, ll1_Path first, ll1_Path second) {
  Fork fork = find_fork(self, first, second);
  if (fork.first == fork.second) return fork.first;
  return ll1_paths_event(self, fork.first)->before;
}

/* Lists the tokens that a path reads as names after its part `start`, the last first. Returns how
 * many events it has looked at. If that is `most_steps`, the list may be cut short. */
static int64_t list_names(ll1_Paths *self, ll1_Path path, ll1_Path start, int64_t most_steps,
                          ll1_Ints *tokens) {
  int64_t steps = 0;
  tokens->count = 0;
  self->unvisited.count = 0;
  for (;;) {
    const ll1_Event *event = ll1_paths_event(self, path);
    bool is_outermost = self->unvisited.count == 0;
    steps++;
    if (steps == most_steps) return steps;
    if (is_outermost && (path == start || !event->has_name)) return steps;
    if (!event->has_name) {
      path = LL1_POP(&self->unvisited);
    } else if (event->kind == LL1_NESTED) {
      LL1_PUSH(self->pool, &self->unvisited, event->before);
      path = event->value;
    } else {
      if (event->kind == LL1_READ_NAME) LL1_PUSH(self->pool, tokens, event->token);
      path = event->before;
    }
  }
}

/* Ranks two paths by their soft keywords, and tells whether those differ. With names at the tokens
 * {3, 8} and {3, 5}, the first wins: it reads token 5 as the keyword. */
static bool compare_names(ll1_Paths *self, ll1_Path first, ll1_Path second,
                          ll1_Comparison *result) {
  ll1_Path start = ll1_paths_common(self, first, second);
  ll1_Ints *left = &self->names[0];
  ll1_Ints *right = &self->names[1];
  result->steps += list_names(self, first, start, INT64_MAX, left);
  result->steps += list_names(self, second, start, INT64_MAX, right);
  while (left->count > 0 && right->count > 0 && LL1_LAST(left) == LL1_LAST(right)) {
    left->count--;
    right->count--;
  }
  if (left->count == 0 && right->count == 0) return false;
  result->first_wins = left->count == 0 || (right->count > 0 && LL1_LAST(right) < LL1_LAST(left));
  return true;
}

/* What a thread does between two events depends on nothing but the tokens. So where two paths part,
 * they are at one decision, or else both return from one shared rule, and parted inside it. */
static void compare_choices(const ll1_Paths *self, ll1_Path first, ll1_Path second,
                            ll1_Comparison *result) {
  for (;;) {
    Fork fork = find_fork(self, first, second);
    const ll1_Event *left = ll1_paths_event(self, fork.first);
    const ll1_Event *right = ll1_paths_event(self, fork.second);
    result->steps++;
    if (fork.first == fork.second || left->kind != right->kind) return;
    if (left->kind == LL1_CHOSE) {
      result->first_wins = left->value < right->value;
      result->first_choice = fork.first;
      result->second_choice = fork.second;
    }
    if (left->kind != LL1_NESTED) return;
    first = left->value;
    second = right->value;
  }
}

ll1_Comparison ll1_paths_compare(ll1_Paths *self, ll1_Path first, ll1_Path second) {
  ll1_Comparison result = {.first_choice = LL1_EMPTY_PATH, .second_choice = LL1_EMPTY_PATH};
  bool has_name = ll1_paths_event(self, first)->has_name || ll1_paths_event(self, second)->has_name;
  if (has_name && compare_names(self, first, second, &result)) return result;
  compare_choices(self, first, second, &result);
  return result;
}

bool ll1_paths_are_quick_to_compare(ll1_Paths *self, ll1_Path first, ll1_Path second) {
  enum { FEW_STEPS = 64 };
  if (!ll1_paths_event(self, first)->has_name && !ll1_paths_event(self, second)->has_name)
    return true;
  ll1_Path start = ll1_paths_common(self, first, second);
  return list_names(self, first, start, FEW_STEPS, &self->names[0]) < FEW_STEPS &&
         list_names(self, second, start, FEW_STEPS, &self->names[1]) < FEW_STEPS;
}

void ll1_paths_list_backwards(ll1_Paths *self, ll1_Path path, ll1_Ints *list) {
  self->unvisited.count = 0;
  while (path != LL1_EMPTY_PATH || self->unvisited.count > 0) {
    if (path == LL1_EMPTY_PATH) {
      path = LL1_POP(&self->unvisited);
      continue;
    }
    ll1_Event event = *ll1_paths_event(self, path);
    LL1_PUSH(self->pool, list, path);
    if (event.kind == LL1_NESTED) {
      LL1_PUSH(self->pool, &self->unvisited, event.before);
      path = event.value;
    } else {
      path = event.before;
    }
  }
}
