--- Decides whether a start that a caller has chosen is to be followed by an optional NEWLINE; see
--- ll1.model.lower.final_newline.
---
---     expression: name ++ '+'        is, since it ends in a token that has text
---     statement:  name NEWLINE       is not, since it takes the end of its line itself
---     line:       name NEWLINE?      is not either, since the two options would conflict
local add_final_newline = require "ll1.model.lower.final_newline"
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local methods = require "ll1.build.methods"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

--- The symbols that can stand last in what the start derives.
---@param analysis ll1.Analysis
---@return integer[]
local function last_symbols(analysis)
  local model = analysis.model
  local symbols = { model.start }
  local is_listed = { [model.start] = true }
  for _, symbol in ipairs(symbols) do
    for _, production in ipairs(model.rules[symbol] or {}) do
      for at = #production, 1, -1 do
        local item = production[at]
        if Item.is_symbol(item) and not is_listed[item] then
          is_listed[item] = true
          symbols[#symbols + 1] = item
        end
        if not Analysis.is_nullable(analysis, item) then
          break
        end
      end
    end
  end
  return symbols
end

--- Whether a sentence can end in the middle of a line.
---@param analysis ll1.Analysis
---@return boolean
local function can_end_in_text(analysis)
  local lexicon = analysis.model.syntax.lexicon
  local has_no_text = lists.to_set { TERMINAL.END, lexicon.newline, lexicon.indent, lexicon.dedent }
  for _, symbol in ipairs(last_symbols(analysis)) do
    if Item.is_terminal(analysis.model, symbol) and not has_no_text[symbol] then
      return true
    end
  end
  return false
end

---@param written ll1.Model
---@return ll1.Analysis
local function with_newline(written)
  local syntax = lists.shallow_copy(written.syntax)
  syntax.takes_final_newline = true
  if written.lowered_for then
    return Analysis.new(lower(syntax))
  end
  local model = Model.copy(written)
  model.syntax = syntax
  add_final_newline(model)
  return Analysis.new(model)
end

--- The grammar with that NEWLINE if it needs one and builds with it, and otherwise as it is.
---@param written ll1.Analysis of a grammar with `indent` and another start
---@param options ll1.Options
---@return ll1.Analysis
return function(written, options)
  if not can_end_in_text(written) then
    return written
  end
  local found = {}
  local extended = problems.catch(found, function()
    return with_newline(written.model)
  end)
  if extended then
    methods.build(found, extended, options)
  end
  if problems.has_error(found) then
    return written
  end
  return extended
end
