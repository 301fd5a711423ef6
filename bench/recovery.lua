--- Measures how often recovery makes the repair that a person would, on damaged copies of real Lua
--- files. A copy that still parses is not counted.
local corpus = require "spec.support.corpus"

local lua = dofile "examples/lua54.lua"

--- How many copies of each file get each kind of damage.
local COPIES = 8

---@alias bench.Token { type: string, text: string, from: integer, to: integer }

--- The leaves of a concrete tree, but for skipped and deleted text.
---@param tree table
---@return bench.Token[]
local function tokens_of(tree)
  local tokens = {}
  local pending = { tree }
  while #pending > 0 do
    local node = table.remove(pending)
    if node.type and node.type ~= "skip" then
      table.insert(tokens, node)
    elseif node.tag and node.tag ~= "error" then
      for i = #node, 1, -1 do
        table.insert(pending, node[i])
      end
    end
  end
  return tokens
end

---@param tokens bench.Token[]
---@param first integer
---@param last integer
---@return bench.Token?
local function pick_literal(tokens, first, last)
  for _ = 1, 100 do
    local token = tokens[math.random(first, last)]
    if token.type:sub(1, 1) == "'" then
      return token
    end
  end
  return nil
end

---@param text string
---@param token bench.Token
---@param replacement string
---@return string
local function replaced(text, token, replacement)
  return text:sub(1, token.from - 1) .. replacement .. text:sub(token.to + 1)
end

---@alias bench.Damage fun(text: string, token: bench.Token, other: bench.Token): string

---@type bench.Damage
local function blanked(text, token)
  return replaced(text, token, (" "):rep(#token.text))
end

--- A space stays only where the neighbours would run into each other.
---@type bench.Damage
local function removed(text, token)
  local neighbours = text:sub(token.from - 1, token.from - 1)
    .. text:sub(token.to + 1, token.to + 1)
  if neighbours:find "[%s(){},]" then
    return replaced(text, token, "")
  end
  return replaced(text, token, " ")
end

---@type bench.Damage
local function doubled(text, token)
  return replaced(text, token, token.text .. " " .. token.text)
end

---@type bench.Damage
local function exchanged(text, token, other)
  return replaced(text, token, " " .. other.text .. " ")
end

---@param tokens bench.Token[]
---@param others bench.Token[]
---@return boolean
local function have_same_types(tokens, others)
  if #tokens ~= #others then
    return false
  end
  for i, token in ipairs(tokens) do
    if token.type ~= others[i].type then
      return false
    end
  end
  return true
end

---@param part integer
---@param whole integer
---@return string
local function percent(part, whole)
  return ("%.1f%%"):format(100 * part / whole)
end

---@param label string
---@param damage bench.Damage
local function measure_one_mistake(label, damage)
  math.randomseed(1)
  local broken = 0
  local restored = 0
  local with_one_error = 0
  for _, file in ipairs(corpus) do
    local tokens = tokens_of(lua:tree(file.text))
    for _ = 1, COPIES do
      local token = pick_literal(tokens, 1, #tokens)
      local damaged = damage(file.text, token, pick_literal(tokens, 1, #tokens))
      if not lua:check(damaged) then
        local tree, errors = lua:recover(damaged)
        broken = broken + 1
        if #errors == 1 then
          with_one_error = with_one_error + 1
        end
        if have_same_types(tokens_of(tree), tokens) then
          restored = restored + 1
        end
      end
    end
  end
  local line = "%-34s tokens restored in %s, one error in %s (%d copies)"
  print(line:format(label, percent(restored, broken), percent(with_one_error, broken), broken))
end

--- The text with a token blanked in each third. Each alone must make an error before the next.
---@param text string
---@param tokens bench.Token[]
---@return string?
local function with_three_mistakes(text, tokens)
  local third = math.floor(#tokens / 3)
  local damaged = text
  local next_mistake = math.huge
  for part = 3, 1, -1 do
    local token = pick_literal(tokens, (part - 1) * third + 1, part * third)
    local _, err = lua:check(blanked(text, token))
    if not err or err.offset >= next_mistake then
      return nil
    end
    damaged = blanked(damaged, token)
    next_mistake = token.from
  end
  return damaged
end

local function measure_three_mistakes()
  math.randomseed(1)
  local broken = 0
  local with_three_errors = 0
  for _, file in ipairs(corpus) do
    local tokens = tokens_of(lua:tree(file.text))
    for _ = 1, COPIES do
      local damaged = #tokens >= 100 and with_three_mistakes(file.text, tokens)
      if damaged then
        broken = broken + 1
        local _, errors = lua:recover(damaged)
        if #errors == 3 then
          with_three_errors = with_three_errors + 1
        end
      end
    end
  end
  local line = "%-34s three errors in %s (%d copies)"
  print(line:format("three separate ones blanked", percent(with_three_errors, broken), broken))
end

measure_one_mistake("a keyword or sign blanked", blanked)
measure_one_mistake("removed, with no trace in spacing", removed)
measure_one_mistake("doubled", doubled)
measure_one_mistake("exchanged for another", exchanged)
measure_three_mistakes()
