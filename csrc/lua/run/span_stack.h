/* Where each entry of a parse stands in the text. Every symbol leaves one entry, whether or not it
 * leaves a value, and a mark joins the entries of its symbols into one. value_stack.h shows the two
 * stacks side by side.
 *
 * A span never starts or ends with skipped text. So an entry with no text stands at the end of the
 * entry before it, and counts for nothing at the start of a joined one. */
#ifndef LL1_LUA_SPAN_STACK_H
#define LL1_LUA_SPAN_STACK_H

#include "../../text/source.h"

/* The offsets of the first byte and of the one after the last. */
typedef struct {
  size_t from, to;
} ll1_Span;

/* It borrows its source. Its arrays belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Source *source;
  bool is_used; /* if no effect of the program needs a span, the stack stays empty */
  LL1_ARRAY(ll1_Span) entries;
  LL1_ARRAY(ll1_Span) hidden; /* entries that are set aside */
} ll1_SpanStack;

static inline ll1_Span ll1_empty_span(size_t offset) { return (ll1_Span){offset, offset}; }

static inline void ll1_spans_clear(ll1_SpanStack *self) {
  self->entries.count = 0;
  self->hidden.count = 0;
}

/* Where the text that has been parsed ends. */
LL1_INLINE size_t ll1_spans_end(const ll1_SpanStack *self) {
  return self->entries.count > 0 ? LL1_LAST(&self->entries).to : self->source->begin;
}

/* Pushes the entry of a token, given its text. */
LL1_INLINE void ll1_spans_push_token(ll1_SpanStack *self, const uint8_t *from, const uint8_t *to) {
  if (!self->is_used) return;
  ll1_Span span = {ll1_source_offset(self->source, from), ll1_source_offset(self->source, to)};
  if (from == to) span = ll1_empty_span(ll1_spans_end(self));
  LL1_PUSH(self->pool, &self->entries, span);
}

/* Makes one entry of the top `count`, and returns its span. */
LL1_INLINE ll1_Span ll1_spans_join(ll1_SpanStack *self, size_t count) {
  if (!self->is_used) return ll1_empty_span(0);
  size_t first = count < self->entries.count ? self->entries.count - count : 0;
  ll1_Span joined = ll1_empty_span(ll1_spans_end(self));
  for (size_t i = first; i < self->entries.count; i++) {
    const ll1_Span *entry = &self->entries.items[i];
    if (entry->from == entry->to) continue;
    joined.from = entry->from;
    break;
  }
  self->entries.count = first;
  LL1_PUSH(self->pool, &self->entries, joined);
  return joined;
}

/* Sets the top entry aside. */
static inline void ll1_spans_hide(ll1_SpanStack *self) {
  if (self->entries.count > 0) LL1_PUSH(self->pool, &self->hidden, LL1_POP(&self->entries));
}

/* Brings back the entry that was set aside last. */
static inline void ll1_spans_show(ll1_SpanStack *self) {
  if (self->hidden.count > 0) LL1_PUSH(self->pool, &self->entries, LL1_POP(&self->hidden));
}

#endif
