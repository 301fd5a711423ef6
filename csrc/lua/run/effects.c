/* A function for each effect. One on values keeps the stack of spans in step with the stack of
 * values; value_stack.h follows both through an example. */
#include "effects.h"

#include "builtins.h"
#include "location.h"
#include "operations.h"
#include "reshape.h"
#include "value_tables.h"

/* A node has `tag`, `from` and `to` beside its children. */
enum { NODE_FIELDS = 3 };

LL1_INLINE ll1_ValueStack *values_of(ll1_Machine *machine) {
  return &ll1_session_of(machine)->values;
}

LL1_INLINE ll1_SpanStack *spans_of(ll1_Machine *machine) { return &ll1_session_of(machine)->spans; }

LL1_INLINE ll1_Tree *tree_of(ll1_Machine *machine) { return &ll1_session_of(machine)->tree; }

/* The values of tokens. */

static void token_span(ll1_Machine *machine, const uint8_t *from, const uint8_t *to) {
  ll1_spans_push_token(spans_of(machine), from, to);
}

static void token_text(ll1_Machine *machine, const uint8_t *from, const uint8_t *to) {
  ll1_spans_push_token(spans_of(machine), from, to);
  lua_State *L = ll1_values_push(values_of(machine));
  lua_pushlstring(L, (const char *)from, (size_t)(to - from));
}

static void token_number(ll1_Machine *machine, const uint8_t *from, const uint8_t *to) {
  ll1_spans_push_token(spans_of(machine), from, to);
  lua_State *L = ll1_values_push(values_of(machine));
  if (!ll1_push_number(L, from, to)) ll1_values_note_nil(values_of(machine));
}

static void token_unquote(ll1_Machine *machine, const uint8_t *from, const uint8_t *to) {
  ll1_spans_push_token(spans_of(machine), from, to);
  lua_State *L = ll1_values_push(values_of(machine));
  ll1_push_unquoted(L, from, to);
}

/* The values of marks. */

static void constant(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  lua_State *L = ll1_values_replace(values_of(machine), operands->values);
  if (operands->values > 0) lua_pop(L, operands->values);
  int type = lua_rawgeti(L, LL1_SLOT_CONSTANTS, operands->constant);
  if (type == LUA_TNIL) ll1_values_note_nil(values_of(machine));
}

static void drop(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  if (operands->values > 0) ll1_values_drop(values_of(machine), operands->values);
}

static void pack(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  ll1_values_pack(values_of(machine), operands->values, 0);
}

static void node(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_Span span = ll1_spans_join(spans_of(machine), operands->entries);
  lua_State *L = ll1_values_pack(values_of(machine), operands->values, NODE_FIELDS);
  lua_pushvalue(L, LL1_KEY_TAG);
  lua_rawgeti(L, LL1_SLOT_CONSTANTS, operands->constant);
  lua_rawset(L, -3);
  ll1_location_set(ll1_session_of(machine), span);
}

static void pack_fields(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  ll1_values_pack_fields(values_of(machine), operands->values, operands->constant, 0);
}

/* The list of names has the tag at index 0. */
static void node_fields(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_Span span = ll1_spans_join(spans_of(machine), operands->entries);
  lua_State *L =
      ll1_values_pack_fields(values_of(machine), operands->values, operands->constant, NODE_FIELDS);
  lua_pushvalue(L, LL1_KEY_TAG);
  lua_rawgeti(L, LL1_SLOT_WORK, 0);
  lua_rawset(L, -3);
  ll1_location_set(ll1_session_of(machine), span);
}

static void select_values(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_values_select(values_of(machine), operands->values, operands->constant);
}

static void reshape(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_values_reshape(values_of(machine), operands->values, operands->constant);
}

static void node_shaped(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_Span span = ll1_spans_join(spans_of(machine), operands->entries);
  lua_State *L =
      ll1_values_pack_shaped(values_of(machine), operands->values, operands->constant, NODE_FIELDS);
  lua_pushvalue(L, LL1_KEY_TAG);
  lua_getfield(L, LL1_SLOT_WORK, "tag");
  lua_rawset(L, -3);
  ll1_location_set(ll1_session_of(machine), span);
}

static void map(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  lua_State *L = ll1_values_replace(values_of(machine), 1);
  ll1_push_map(L, lua_gettop(L));
  lua_replace(L, -2);
}

static void open_list(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_values_open_list(values_of(machine), operands->values);
}

static void close_list(ll1_Machine *machine, LL1_UNUSED const ll1_EffectOperands *operands) {
  ll1_values_close_list(values_of(machine));
}

static void close_map(ll1_Machine *machine, LL1_UNUSED const ll1_EffectOperands *operands) {
  ll1_values_close_map(values_of(machine));
}

static void append(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  ll1_values_append(values_of(machine));
}

static void put(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_join(spans_of(machine), operands->entries);
  ll1_values_put(values_of(machine));
}

/* Factoring can move a mark past a symbol, whose entry is then set aside while the mark runs. */
static void hide(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_hide(spans_of(machine));
  if (operands->values > 0) ll1_values_hide(values_of(machine));
}

static void show(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_spans_show(spans_of(machine));
  if (operands->values > 0) ll1_values_show(values_of(machine));
}

/* The concrete tree. */

static void leaf(ll1_Machine *machine, LL1_UNUSED const uint8_t *from,
                 LL1_UNUSED const uint8_t *to) {
  if (machine->lexer.phase != LL1_REPLAYING || !machine->next.is_held) return;
  const ll1_Token *token = &machine->next.token;
  /* The tree is shown from the list, so the list must say how a soft keyword was read. */
  if (token->was_keyword) machine->lexer.list.items[token->list_index] = *token;
  ll1_tree_leaf(tree_of(machine), token);
}

static void branch(ll1_Machine *machine, const ll1_EffectOperands *operands) {
  ll1_tree_join(tree_of(machine), operands->entries, (int32_t)operands->constant);
}

static void hide_branch(ll1_Machine *machine, LL1_UNUSED const ll1_EffectOperands *operands) {
  ll1_tree_hide(tree_of(machine));
}

static void show_branch(ll1_Machine *machine, LL1_UNUSED const ll1_EffectOperands *operands) {
  ll1_tree_show(tree_of(machine));
}

const ll1_TokenEffect ll1_token_effects[] = {
    [LL1_EFFECT_TEXT] = token_text,
    [LL1_EFFECT_NUMBER] = token_number,
    [LL1_EFFECT_UNQUOTE] = token_unquote,
    [LL1_EFFECT_SPAN] = token_span,
    [LL1_EFFECT_LEAF] = leaf,
};

const ll1_MarkEffect ll1_mark_effects[] = {
    [LL1_EFFECT_CONST] = constant,
    [LL1_EFFECT_DROP] = drop,
    [LL1_EFFECT_NODE] = node,
    [LL1_EFFECT_PACK] = pack,
    [LL1_EFFECT_NODE_FIELDS] = node_fields,
    [LL1_EFFECT_PACK_FIELDS] = pack_fields,
    [LL1_EFFECT_SELECT] = select_values,
    [LL1_EFFECT_RESHAPE] = reshape,
    [LL1_EFFECT_NODE_SHAPED] = node_shaped,
    [LL1_EFFECT_MAP] = map,
    [LL1_EFFECT_LIST] = open_list,
    [LL1_EFFECT_CLOSE] = close_list,
    [LL1_EFFECT_CLOSE_MAP] = close_map,
    [LL1_EFFECT_APPEND] = append,
    [LL1_EFFECT_PUT] = put,
    [LL1_EFFECT_HIDE] = hide,
    [LL1_EFFECT_SHOW] = show,
    [LL1_EFFECT_BRANCH] = branch,
    [LL1_EFFECT_HIDE_BRANCH] = hide_branch,
    [LL1_EFFECT_SHOW_BRANCH] = show_branch,
};
