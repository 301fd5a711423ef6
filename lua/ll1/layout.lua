--- What `indent = true` adds to a lexicon: three terminals, and the brackets that suspend them.
local lexicon = require "ll1.lexicon"
local rightside = require "ll1.rightside"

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
---@param source ll1.Source
---@return table<string, true>
local function find_multiline(source)
  local users, work, found = {}, { "NEWLINE" }, { NEWLINE = true }
  for _, rule in ipairs(source.rules) do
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

--- A longer literal such as '$(' is a bracket if it pairs with a plain one. If a rule can end a
--- line between the two, it only keeps the count of the brackets around it right.
---@param tree ll1.Tree
---@param multiline table<string, true>
---@param brackets table<string, integer>
local function find_pairs(tree, multiline, brackets)
  local open, broken = {}, 0
  rightside.each_leaf(tree, function(leaf)
    local text, opener = leaf.text or "", open[#open]
    if opener and text:sub(1, 1) == CLOSERS[opener:sub(-1)] then
      if #opener == 1 then
        brackets[text] = CLOSES
      elseif #text == 1 then
        brackets[opener] = #open > broken and brackets[opener] ~= NESTS and OPENS or NESTS
      end
      open[#open], broken = nil, math.min(broken, #open - 1)
    elseif CLOSERS[text:sub(-1)] then
      open[#open + 1] = text
    elseif multiline[leaf.name] then
      broken = #open
    end
  end)
end

--- Marks the literals that open and close brackets.
---@param source ll1.Source
function layout.mark_brackets(source)
  local brackets, multiline = {}, find_multiline(source)
  for opener, closer in pairs(CLOSERS) do
    brackets[opener], brackets[closer] = OPENS, CLOSES
  end
  for _, rule in ipairs(source.rules) do
    for _, alternative in ipairs(rule) do
      for _, sequence in ipairs(alternative.tree or {}) do
        find_pairs(sequence, multiline, brackets)
      end
    end
  end
  for _, rule in ipairs(source.lexicon) do
    rule.bracket = rule.literal and brackets[rule.text] or nil
  end
end

return layout
