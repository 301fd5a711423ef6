--- What `indent = true` adds to a lexicon: three terminals, and the brackets that suspend them.
---
--- The lexer supplies no NEWLINE, INDENT or DEDENT inside brackets, so it must know which literals
--- those are. One of a single character always is. A longer one is judged by how the rules use it:
---
---     word:  '$(' command ')'              '$(' opens a bracket, like '('
---     block: '@{' NEWLINE line+ '}'        '@{' only nests: its '}' closes it, but lines go on
---     sign:  ':('                          ':(' pairs with nothing, and is no bracket
local compat = require "ll1.support.compat"
local ebnf = require "ll1.support.ebnf"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"

local layout = {}

local CLOSER_OF = { ["("] = ")", ["["] = "]", ["{"] = "}" }
local IS_CLOSER = lists.to_set { ")", "]", "}" }

--- As ll1_Bracket in csrc/pattern/lexicon.h.
local CLOSES = -1
local OPENS = 1
local NESTS = 2

--- Declares NEWLINE, INDENT and DEDENT, and skips the white space that no other rule takes.
---@param lexicon ll1.Lexicon
function layout.declare(lexicon)
  local function add(name, label)
    return Lexicon.add_terminal(lexicon, { name = name, valued = true, label = label })
  end
  lexicon.newline = add("NEWLINE", "the end of the line")
  lexicon.indent = add("INDENT", "an indented block")
  lexicon.dedent = add("DEDENT", "the end of the block")
  Lexicon.add_rule(lexicon, {
    place = place.field "indent",
    text = "[ \t]+|\r\n?|\n",
    priority = compat.mininteger,
  })
end

--- Calls `visit` with each sound right side and the name of its rule.
---@param syntax ll1.Syntax
---@param visit fun(tree: ll1.Tree, rule: string)
local function each_tree(syntax, visit)
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.tree then
        visit(alternative.tree, rule.name)
      end
    end
  end
end

--- The names of the symbols that can hold the end of a line.
---@param syntax ll1.Syntax
---@return table<string, true>
local function find_multiline(syntax)
  local users = {}
  each_tree(syntax, function(tree, rule)
    ebnf.each_leaf(tree, function(leaf)
      lists.add_under(users, ebnf.symbol(leaf), rule)
    end)
  end)
  local multiline = { NEWLINE = true }
  local queue = { "NEWLINE" }
  for _, name in ipairs(queue) do
    for _, user in ipairs(users[name] or {}) do
      if not multiline[user] then
        multiline[user] = true
        queue[#queue + 1] = user
      end
    end
  end
  return multiline
end

--- The texts of a literal, or of a group that is a choice of single literals. Any other item has none.
---@param item ll1.Tree
---@return string[]
local function texts_of(item)
  if item.kind == "literal" then
    return { item.text }
  end
  local texts = {}
  for i, branch in ipairs(item) do
    if #branch ~= 1 or branch[1].kind ~= "literal" then
      return {}
    end
    texts[i] = branch[1].text
  end
  return texts
end

--- Calls `visit` for each two items of a sequence of which the first ends in an opening bracket
--- and the second starts with its closer.
---@param sequence ll1.Tree
---@param visit fun(sequence: ll1.Tree, first: integer, last: integer)
local function each_pair_in(sequence, visit)
  local open = {}
  for position, item in ipairs(sequence) do
    local text = texts_of(item)[1] or ""
    local innermost = open[#open]
    if innermost and text:sub(1, 1) == innermost.closer then
      open[#open] = nil
      visit(sequence, innermost.position, position)
    elseif CLOSER_OF[text:sub(-1)] then
      open[#open + 1] = { position = position, closer = CLOSER_OF[text:sub(-1)] }
    end
  end
end

--- The same for the sequences at any depth of a tree.
---@param tree ll1.Tree
---@param visit fun(sequence: ll1.Tree, first: integer, last: integer)
local function each_pair(tree, visit)
  if tree.kind == "sequence" then
    each_pair_in(tree, visit)
  end
  for _, child in ipairs(ebnf.children(tree)) do
    each_pair(child, visit)
  end
end

---@param items ll1.Tree[]
---@param multiline table<string, true>
---@return boolean
local function can_end_a_line(items, multiline)
  local can = false
  for _, item in ipairs(items) do
    ebnf.each_leaf(item, function(leaf)
      if multiline[leaf.name] then
        can = true
      end
    end)
  end
  return can
end

--- What kind of bracket each literal is whose every use pairs it with a bracket of one character.
---@param syntax ll1.Syntax
---@return table<string, integer> by text
local function find_paired_literals(syntax)
  local multiline = find_multiline(syntax)
  local kinds = {}
  local unpaired_uses = {}

  local function count_use(leaf)
    if leaf.kind == "literal" then
      unpaired_uses[leaf.text] = (unpaired_uses[leaf.text] or 0) + 1
    end
  end

  local function pair_with(item, partner, kind)
    local partner_texts = texts_of(partner)
    if #partner_texts ~= 1 or #partner_texts[1] ~= 1 then
      return
    end
    for _, text in ipairs(texts_of(item)) do
      -- Of several uses, nesting wins over opening, and opening over closing.
      kinds[text] = math.max(kinds[text] or kind, kind)
      unpaired_uses[text] = unpaired_uses[text] - 1
    end
  end

  each_tree(syntax, function(tree)
    ebnf.each_leaf(tree, count_use)
    each_pair(tree, function(sequence, first, last)
      if can_end_a_line(lists.slice(sequence, first, last), multiline) then
        pair_with(sequence[first], sequence[last], NESTS)
      else
        pair_with(sequence[first], sequence[last], OPENS)
      end
      pair_with(sequence[last], sequence[first], CLOSES)
    end)
  end)
  for text, count in pairs(unpaired_uses) do
    if count ~= 0 then
      kinds[text] = nil
    end
  end
  return kinds
end

--- Marks the literals that open and close brackets.
---@param syntax ll1.Syntax
function layout.mark_brackets(syntax)
  local paired = find_paired_literals(syntax)
  for _, rule in ipairs(syntax.lexicon.rules) do
    if rule.literal then
      if CLOSER_OF[rule.text] then
        rule.bracket = OPENS
      elseif IS_CLOSER[rule.text] then
        rule.bracket = CLOSES
      elseif #rule.text > 1 then
        rule.bracket = paired[rule.text]
      end
    end
  end
end

return layout
