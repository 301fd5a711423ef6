--- What `indent = true` adds to a lexicon: three terminals, and the brackets that suspend them.
local lexicon = require "ll1.tokens.lexicon"
local rightside = require "ll1.read.rightside"

local layout = {}

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }

--- As ll1_Bracket in csrc/lexicon.h.
local CLOSES, OPENS, NESTS = -1, 1, 2

local LABELS = {
  NEWLINE = "the end of the line",
  INDENT = "an indented block",
  DEDENT = "the end of the block",
}

--- Declares NEWLINE, INDENT and DEDENT, and skips the white space that no other rule takes.
---@param tokens ll1.Lexicon
function layout.declare(tokens)
  for _, name in ipairs { "NEWLINE", "INDENT", "DEDENT" } do
    tokens[name:lower()] =
      lexicon.add_terminal(tokens, { name = name, valued = true, label = LABELS[name] })
  end
  tokens[#tokens + 1] = { where = "indent", text = "[ \t]+|\r\n?|\n", priority = math.mininteger }
end

--- The names of the symbols that can hold the end of a line.
---@param syntax ll1.Syntax
---@return table<string, true>
local function find_multiline(syntax)
  local users, work, found = {}, { "NEWLINE" }, { NEWLINE = true }
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule) do
      rightside.each_leaf(alternative.tree or {}, function(leaf)
        local name = rightside.symbol(leaf)
        users[name] = users[name] or {}
        table.insert(users[name], rule.name)
      end)
    end
  end
  for _, name in ipairs(work) do
    for _, user in ipairs(users[name] or {}) do
      work[#work + 1], found[user] = not found[user] and user or nil, true
    end
  end
  return found
end

--- The texts of a literal, or of a group that is a choice of single literals.
---@param item ll1.Tree
---@return string[]
local function texts_of(item)
  local texts = { item.text }
  for i, branch in ipairs(item) do
    if #branch ~= 1 or not branch[1].text then
      return {}
    end
    texts[i] = branch[1].text
  end
  return texts
end

--- Calls `found` for each two items of a sequence, at any depth, that open and close a bracket.
---@param tree ll1.Tree
---@param found fun(sequence: ll1.Tree, first: integer, last: integer)
local function each_pair(tree, found)
  local open = {}
  for i, item in ipairs(tree.item and { tree.item, tree.separator } or tree) do
    local text, top = tree.kind == "sequence" and texts_of(item)[1] or "", open[#open]
    if top and text:sub(1, 1) == CLOSERS[texts_of(tree[top])[1]:sub(-1)] then
      found(tree, table.remove(open), i)
    elseif CLOSERS[text:sub(-1)] then
      open[#open + 1] = i
    end
    each_pair(item, found)
  end
end

--- Marks the literals that open and close brackets. A longer one such as '$(' is marked if each of
--- its uses pairs with a plain one. If a rule can end a line between the two, it only nests.
---@param syntax ll1.Syntax
function layout.mark_brackets(syntax)
  local brackets, unpaired, multiline = {}, {}, find_multiline(syntax)
  local function mark(item, partner, bracket)
    local plain = texts_of(partner)
    for _, text in ipairs(#plain == 1 and #plain[1] == 1 and texts_of(item) or {}) do
      brackets[text], unpaired[text] =
        math.max(brackets[text] or bracket, bracket), unpaired[text] - 1
    end
  end
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule) do
      rightside.each_leaf(alternative.tree or {}, function(leaf)
        unpaired[leaf.text or ""] = (unpaired[leaf.text or ""] or 0) + 1
      end)
      each_pair(alternative.tree or {}, function(sequence, first, last)
        local opens = OPENS
        rightside.each_leaf(table.move(sequence, first, last, 1, {}), function(leaf)
          opens = multiline[leaf.name] and NESTS or opens
        end)
        mark(sequence[first], sequence[last], opens)
        mark(sequence[last], sequence[first], CLOSES)
      end)
    end
  end
  for _, rule in ipairs(syntax.lexicon) do
    if rule.literal and #rule.text == 1 then
      rule.bracket = CLOSERS[rule.text] and OPENS or rule.text:find "[])}]" and CLOSES
    elseif rule.literal and unpaired[rule.text] == 0 then
      rule.bracket = brackets[rule.text]
    end
  end
end

return layout
