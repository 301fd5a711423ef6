-- Precedence climbing, the oracle for `precedence`.
--
-- The input is a list of words: "x" is an operand, and any other word is a key of `operators`,
-- whose values are { kind =, level = }. A higher level binds tighter. With `+` left at level 1 and
-- `*` left at level 2, "x + x * x + x" gives E(E(x + E(x * x)) + x).
local climbing = {}

local function next_operator(self)
  return self.operators[self.words[self.at]]
end

local function take_word(self)
  self.at = self.at + 1
  return self.words[self.at - 1]
end

-- Each of these returns a tree; or nil, and leaves `self.at` at the word that cannot continue.
local read_expression

local function read_operand(self)
  if self.words[self.at] == "x" then
    return take_word(self)
  end
  local operator = next_operator(self)
  if not operator or operator.kind ~= "prefix" then
    return nil
  end
  local word = take_word(self)
  local operand = read_expression(self, operator.level + 1)
  if not operand then
    return nil
  end
  return { tag = "E", word, operand }
end

-- Reads the postfix or infix operator that comes after `left`, and its right operand if it has one.
local function read_operation(self, left)
  local operator = next_operator(self)
  local word = take_word(self)
  if operator.kind == "postfix" then
    return { tag = "E", left, word }
  end
  local least_level = operator.level + 1
  if operator.kind == "right" then
    least_level = operator.level
  end
  local right = read_expression(self, least_level)
  local is_chained = operator.kind == "nonassoc" and next_operator(self) == operator
  if not right or is_chained then
    return nil
  end
  return { tag = "E", left, word, right }
end

-- Reads an operand, and then operators for as long as their level is `least_level` or higher.
function read_expression(self, least_level)
  local tree = read_operand(self)
  while tree do
    local operator = next_operator(self)
    if not operator or operator.kind == "prefix" or operator.level < least_level then
      break
    end
    tree = read_operation(self, tree)
  end
  return tree
end

-- The tree of some words; or nil and the index of the first word that cannot continue.
function climbing.parse(operators, words)
  local self = { operators = operators, words = words, at = 1 }
  local tree = read_expression(self, 1)
  if tree and self.at > #words then
    return tree
  end
  return nil, self.at
end

return climbing
