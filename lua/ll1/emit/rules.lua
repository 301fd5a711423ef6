--- Writes a function for each rule of a built grammar.
local Analysis = require "ll1.model.analysis"
local builtins = require "ll1.support.builtins"
local literal = require "ll1.emit.literal"
local Model = require "ll1.model.model"
local wording = require "ll1.support.wording"

---@class ll1.Emitter
---@field model ll1.Model
---@field spans boolean
---@field need fun(value: any, ...: string|integer): string the code for something that `.new` is given

local BUILTINS = { number = "tonumber", unquote = "unquote", map = "map" }

--- The code for a function or a constant, written out if it can be.
---@param self ll1.Emitter
---@param action function
---@param ... string|integer where `.new` finds it
---@return string
local function function_code(self, action, ...)
  return BUILTINS[builtins.identify(action)] or self.need(action, ...)
end

---@param self ll1.Emitter
---@param number integer
---@return string
local function match_code(self, number)
  local terminal = self.model.syntax.lexicon.tokens[number]
  local value, builtin, constant = ("read(%d)"):format(number), builtins.identify(terminal.convert)
  local comment = " -- " .. literal.comment(terminal.name)
  if not terminal.valued then
    return ("take(%d)"):format(number) .. comment
  elseif builtin == "const" and literal.scalar(constant) then
    return ("take(%d); push(%s)"):format(number, literal.scalar(constant)) .. comment
  elseif terminal.convert then
    value = ("%s(%s)"):format(function_code(self, terminal.convert, terminal.name), value)
  end
  return "n = n + 1; values[n] = " .. value .. comment
end

---@param self ll1.Emitter
---@param mark ll1.Mark
---@return string
local function mark_code(self, mark)
  local op, count, from = mark.op, mark.values, mark.alternative
  local steps = {
    self.spans and mark.entries and mark.entries ~= 1 and ("join(%d)"):format(mark.entries) or nil,
  }
  if (op == "const" or op == "drop") and count > 0 then
    steps[#steps + 1] = "n = n - " .. count
  end
  local step
  if op == "const" then
    step = ("push(%s)"):format(
      literal.scalar(mark.constant) or self.need({ mark.constant }, from.rule, from.number)
    )
  elseif op == "node" then
    step = ("node(%d, %s)"):format(count, literal.string(mark.constant))
  elseif op == "call" or op == "call_with_context" or op == "map" then
    local action = op == "map" and "map"
      or function_code(self, mark.constant, from.rule, from.number)
    step = ("call(%d, %s%s)"):format(count, action, op == "call_with_context" and ", true" or "")
  elseif op == "pack" or op == "hide" or op == "show" or op == "list" then
    step = ("%s(%d)"):format(op == "list" and "open" or op, count)
  elseif op == "close" or op == "close_map" then
    step = op .. "()"
  elseif op == "base" or op == "apply" then
    step = op == "base" and "defer(0)" or ("apply(%d)"):format(mark.number)
  elseif op == "defer" then
    local own = {}
    for _, item in ipairs(mark.marks) do
      local code = mark_code(self, self.model.marks[-item])
      own[#own + 1] = code ~= "" and code or nil
    end
    step = ("defer(%d, function() %s end)"):format(mark.number, table.concat(own, "; "))
  end
  steps[#steps + 1] = step
  return table.concat(steps, "; ")
end

---@param self ll1.Emitter
---@param production ll1.Production
---@param lines string[]
local function write_body(self, production, lines)
  local model, body, call = self.model, {}, nil
  for _, item in ipairs(production) do
    local code = item < 0 and mark_code(self, model.marks[-item])
      or item < model.first_rule and match_code(self, item)
    if code ~= "" then
      call = not code and ("rule[%s]"):format(literal.string(Model.name(model, item)))
      body[#body + 1] = "      " .. (code or call .. "(depth + 1)")
    end
  end
  body[#body + (call and 0 or 1)] = call and "      return " .. call .. "(depth)" or "      return"
  Model.append(lines, body)
end

--- Returns the functions, and for each rule and terminal the productions that it may take.
---@param self ll1.Emitter
---@param built ll1.Build
---@return string
---@return table<integer, table<integer, integer[]>>
return function(self, built)
  local model, analysis, lines, decisions, rows = self.model, built.analysis, {}, {}, {}
  for _, decision in ipairs(built.decisions) do
    decisions[decision.rule << 16 | decision.terminal] = decision
  end
  for number, production in ipairs(analysis.productions) do
    local rule, tests, guard = analysis.left_sides[number], {}, model.marks[production.guard]
    if not rows[rule] then
      lines[#lines + 1] = ("  rule[%s] = function(depth)"):format(
        literal.string(Model.name(model, rule))
      )
      lines[#lines + 1], rows[rule] = "    if depth > MAX_DEPTH then too_deep() end", {}
      -- A `when` is asked before any alternative without one is taken.
      for _, decision in ipairs(built.decisions) do
        for i = 1, decision.rule == rule and decision.guarded or 0 do
          local asked = model.marks[analysis.productions[decision[i]].guard]
          local code =
            self.need(asked.constant, asked.alternative.rule, "when" .. asked.alternative.number)
          lines[#lines + 1] = ("    if token == %d and when(%s) then"):format(
            decision.terminal,
            code
          )
          write_body(self, analysis.productions[decision[i]], lines)
          lines[#lines + 1] = "    end"
        end
      end
    end
    for terminal in pairs(Analysis.predict(analysis, number)) do
      local decision, test = decisions[rule << 16 | terminal], "token == " .. terminal
      if decision and decision.choice < 0 then
        test = ("%s and look(%d) == %d"):format(test, decision.choice, number)
      end
      local taken = not decision or not guard and (decision.choice < 0 or decision.choice == number)
      tests[#tests + 1] = taken and test or nil
      if taken or guard then
        rows[rule][terminal] = Model.append(rows[rule][terminal] or {}, { number })
      end
    end
    if #tests > 0 then
      local text = production.alternative
        and not model.symbols[rule].part
        and production.alternative.text
      lines[#lines + 1] = text and "    -- " .. literal.comment(text) or nil
      lines[#lines + 1] = ("    if %s then"):format(table.concat(wording.sort(tests), " or "))
      write_body(self, production, lines)
      lines[#lines + 1] = "    end"
    end
    if analysis.left_sides[number + 1] ~= rule then
      lines[#lines + 1] = "    unexpected()\n  end\n"
    end
  end
  return table.concat(lines, "\n"), rows
end
