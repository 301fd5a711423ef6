--- Under `indent = true`, layout ends even the text "1 + 2" with a NEWLINE. A rule such as
--- `expression` has no place for that, so when a caller makes it the start it gets a rule above it:
---
---     expression' -> expression NEWLINE? {drop}         the value is that of `expression`
---     NEWLINE?    -> NEWLINE | {const}
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"

--- Adds those rules to a model, and makes the first of them the start.
---@param model ll1.Model
return function(model)
  local rule = model.start
  local name = Model.name(model, rule)
  local home = model.syntax.rule_named[name].alternatives[1]
  local whole = Model.add(model, { name = name .. "'", owner = name, home = home })
  local line_end = Model.add(model, { name = "NEWLINE?", owner = name, home = home })
  model.rules[whole] = { { rule, line_end, marks.plain(model, "drop", 1, 2), alternative = home } }
  model.rules[line_end] = {
    { model.syntax.lexicon.newline, alternative = home },
    { marks.plain(model, "const", 0, 0), alternative = home },
  }
  model.start = whole
end
