--- Textbook notation, read and written: `E' -> + T E' | ε`.
local core = require "ll1.core"
local lexicon = require "ll1.tokens.lexicon"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"
local wording = require "ll1.support.wording"

local bnf = {}

local ARROWS = { "->", "→", "::=" }

--- Splits a line at its first arrow, if one symbol stands before that.
---@param line string
---@return string? left
---@return string? right
local function split_rule(line)
  local from, to = math.huge, nil
  for _, arrow in ipairs(ARROWS) do
    local first, last = line:find(arrow, (line:find "[^ \t]" or 0) + 1, true)
    if first and first < from then
      from, to = first, last
    end
  end
  return to and line:sub(1, from - 1):match "^[ \t]*([^ \t]+)[ \t]*$", to and line:sub(to + 1)
end

---@param line string
---@return string?
local function encoding_fault(line)
  if line:find("\0", 1, true) then
    return "it has zero bytes, as UTF-16 with no byte-order mark has: save it as UTF-8"
  elseif not utf8.len(line) then
    return "invalid UTF-8: save it as UTF-8"
  end
  local from, cause, to = wording.find_lookalike(line, 1)
  while from do
    if line:sub(from - 1, from - 1) ~= "'" or line:sub(to + 1, to + 1) ~= "'" then
      return ("column %d has %s; type a plain one"):format(utf8.len(line, 1, from - 1) + 1, cause)
    end
    from, cause, to = wording.find_lookalike(line, to + 1)
  end
  return nil
end

--- In quotes, `\32` is the byte 32, so that a symbol can hold white space.
---@param symbol string
---@return string
local function unescaped(symbol)
  return symbol:find "^'.+'$"
      and symbol:gsub("\\(%d%d%d)", function(code)
        return tonumber(code) < 256 and string.char(tonumber(code)) or nil
      end)
    or symbol
end

---@param mistakes string[]
---@param text string
---@return string[][]
local function read_text(mistakes, text)
  local productions, number, left = {}, 0, nil
  for line in (core.decode(text):gsub("\r\n?", "\n") .. "\n"):gmatch "([^\n]*)\n" do
    number = number + 1
    local fault, right = encoding_fault(line), line:match "^[ \t]*|(.*)"
    if right and not left then
      fault = fault or "'|' continues a rule, but there is none before it"
    elseif not right and line:find "[^ \t]" then
      local name
      name, right = split_rule(line)
      left = name and unescaped(name)
      fault = fault
        or not left and "expected one symbol, an arrow (->, → or ::=) and its alternatives"
    end
    if fault then
      problems.add(mistakes, "line " .. number, "%s", fault)
    elseif right then
      productions[#productions + 1] = { left }
      for symbol in right:gmatch "[^ \t]+" do
        if symbol == "|" then
          productions[#productions + 1] = { left }
        else
          table.insert(productions[#productions], unescaped(symbol))
        end
      end
    end
  end
  return productions
end

---@param mistakes string[]
---@param given table
---@return string[][]
local function read_lists(mistakes, given)
  local productions = {}
  for _, key in ipairs(problems.keys(mistakes, "the productions", given, #given)) do
    problems.add(
      mistakes,
      "the productions",
      "unknown field %s; ll1.grammar reads a definition",
      wording.quoted(key)
    )
  end
  for number = 1, #given do
    local production = given[number]
    local sound = type(production) == "table" and production[1] ~= ""
    for i = 1, sound and math.max(1, #production) or 0 do
      sound = sound and type(production[i]) == "string"
    end
    productions[#productions + 1] = sound and production or nil
    if not sound then
      problems.add(
        mistakes,
        "production " .. number,
        "must be a list of strings, the left side first"
      )
    end
  end
  return productions
end

---@param given any text, or a list of productions
---@param mistakes string[]
---@return ll1.Syntax?
function bnf.read(given, mistakes)
  local productions = {}
  if type(given) == "string" or type(given) == "table" then
    productions = (type(given) == "string" and read_text or read_lists)(mistakes, given)
  else
    problems.add(
      mistakes,
      "the grammar",
      "must be a string or a list of productions, not a %s",
      type(given)
    )
  end
  if #productions == 0 and #mistakes == 0 then
    problems.add(mistakes, "the grammar", "it has no rules")
  end
  local tokens = lexicon.new()
  local syntax, rules, spelled = { rules = {}, listing = {}, lexicon = tokens }, {}, {}
  for _, production in ipairs(productions) do
    local name = production[1]
    if name == "$" or name == "ε" then
      problems.add(
        mistakes,
        "rule " .. wording.quoted(name),
        "this symbol cannot have a production"
      )
    elseif not rules[name] then
      rules[name] = { name = name }
      syntax.rules[#syntax.rules + 1] = rules[name]
    end
  end
  for number, production in ipairs(#mistakes == 0 and productions or {}) do
    local rule, sequence = rules[production[1]], { kind = "sequence" }
    for i = 2, #production do
      local name = production[i]
      if name ~= "ε" and name ~= "" then
        sequence[#sequence + 1] = { kind = "name", name = name }
        if not rules[name] and not tokens.numbers[name] then
          local literal = name:match "^'(.+)'$" or name
          local terminal =
            lexicon.add_terminal(tokens, { name = name, literal = literal, valued = true })
          -- Of `x` and `'x'`, text reads as the first; a list of tokens can name either.
          if not spelled[literal] then
            spelled[literal] = true
            lexicon.add_literal(tokens, terminal)
          end
        end
      end
    end
    if #sequence > core.limits.max_right_side then
      problems.add(
        mistakes,
        "production " .. number,
        "it is longer than the limit of %d items",
        core.limits.max_right_side
      )
    end
    rule[#rule + 1] = {
      rule = rule.name,
      number = #rule + 1,
      text = rightside.write(sequence),
      tree = { kind = "choice", sequence },
    }
    syntax.listing[number] = rule[#rule]
  end
  lexicon.add_pattern(tokens, mistakes, "white space", "%s+")
  return lexicon.compile(tokens, mistakes) and #mistakes == 0 and syntax or nil
end

---@param symbol string
---@return string
local function written(symbol)
  if symbol == "|" then
    return "'|'"
  end
  return symbol:find "^'.+'$"
      and symbol:gsub("\\%f[%d]", "\\092"):gsub("[\0- \127]", function(byte)
        return ("\\%03d"):format(byte:byte())
      end)
    or symbol
end

---@param productions { lhs: string, rhs: string[] }[]
---@return string
function bnf.write(productions)
  local pieces, left = {}, nil
  for _, production in ipairs(productions) do
    pieces[#pieces + 1] = production.lhs == left and " |"
      or (left and "\n" or "") .. written(production.lhs) .. " ->"
    for _, symbol in ipairs(production.rhs[1] and production.rhs or { "ε" }) do
      pieces[#pieces + 1] = " " .. written(symbol)
    end
    left = production.lhs
  end
  return table.concat(pieces)
end

return bnf
