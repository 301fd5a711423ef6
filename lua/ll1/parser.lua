--- A Parser: a built grammar, and the calls that run it.
local core = require "ll1.core"
local errors = require "ll1.run.errors"
local grammar = require "ll1.grammar"
local input = require "ll1.run.input"
local Model = require "ll1.model.model"
local program = require "ll1.run.program"

local run, type = core.run, type
local parser = {}

---@class ll1.Decision
---@field rule string
---@field terminal string
---@field by "lookahead"|"greedy"|"when"
---@field k integer

---@class ll1.Parser
---@field grammar ll1.Grammar as written
---@field report { method: string, options: ll1.Options, rewrites: ll1.Rewrite[], decisions: ll1.Decision[], warnings: string[] }
local Parser = {}
parser.metatable = { __index = Parser, __name = "ll1.parser" }

--- What a Parser keeps to itself. Its programs are made when they are first used.
---@class ll1.Engine
---@field built ll1.Build
---@field written ll1.Analysis
---@field lexicon ll1.Lexicon
---@field values userdata
---@field check userdata
---@field tree userdata
local Engine = {
  __index = function(self, job)
    self[job] = program.new(self.built, job)
    return self[job]
  end,
}

---@type table<ll1.Parser, ll1.Engine>
local engines = setmetatable({}, {
  __mode = "k",
  __index = function()
    error("ll1: this is a method of a Parser; call it with a colon, as parser:parse(text)", 3)
  end,
})

local UNNAMED = {}

---@param engine ll1.Engine
---@param failure table
---@param text ll1.Input
---@return ll1.Error
local function describe(engine, failure, text)
  return errors.new(engine.written, failure, text, engine.built.options.max_depth)
end

--- Gets input ready for the core. `scan` and trees need all of the text at once.
---@param engine ll1.Engine
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@param whole boolean?
---@return ll1.Input?
---@return ll1.Error?
local function open(engine, text, options, whole)
  local self = input.new(engine.lexicon, text, options)
  local message = (whole or engine.lexicon.scans) and input.read_all(self)
  if message then
    return nil, errors.unread(self.name or "input", message)
  end
  return self
end

---@param job "values"|"check"
---@return fun(self: ll1.Parser, text: ll1.Text, options: ll1.ParseOptions?): any, ll1.Error?
local function runner(job)
  return function(self, text, options)
    local engine, opened = engines[self], UNNAMED
    local value, failure
    if options == nil and type(text) == "string" then
      value, failure = run(engine[job], text)
    else
      opened, failure = open(engine, text, options)
      if not opened then
        return nil, failure
      end
      value, failure = run(engine[job], opened.source, opened.state, false, opened.token_list)
    end
    if failure then
      return nil, describe(engine, failure, opened)
    end
    return value
  end
end

--- The value of an input; or nil and an error.
Parser.parse = runner "values"

--- True; or nil and an error. It runs no actions.
Parser.check = runner "check"

---@param path string
---@param options ll1.ParseOptions?
---@return any
---@return ll1.Error?
function Parser:parse_file(path, options)
  local given = input.new(engines[self].lexicon, "", options)
  if type(path) ~= "string" then
    error(("ll1: the path must be a string, not a %s"):format(type(path)), 2)
  end
  local file <close>, message = io.open(path, "rb")
  if not file then
    return nil, errors.unread(given.name or path, message)
  end
  return Parser.parse(self, file, { name = given.name or path, state = given.state })
end

--- The concrete tree; or nil and an error.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return table?
---@return ll1.Error?
function Parser:tree(text, options)
  local engine = engines[self]
  local opened, err = open(engine, text, options, true)
  if not opened then
    return nil, err
  end
  local tree, failure = run(engine.tree, opened.source, opened.state, false, opened.token_list)
  if not tree then
    return nil, describe(engine, failure, opened)
  end
  return tree
end

--- The concrete tree of any input, and the list of its errors; nil and an error if it is unreadable.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return table?
---@return ll1.Error[]|ll1.Error
function Parser:recover(text, options)
  local engine = engines[self]
  if engine.built.options.method == "lr" then
    error('ll1: `recover` is not supported with method = "lr"', 2)
  end
  local opened, err = open(engine, text, options, true)
  if not opened then
    return nil, err
  end
  local tree, failures = run(engine.tree, opened.source, opened.state, true, opened.token_list)
  for i, failure in ipairs(failures) do
    failures[i] = describe(engine, failure, opened)
  end
  return tree, failures
end

--- The terminals that can come after a prefix; or nil and an error in the prefix.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return string[]?
---@return ll1.Error?
function Parser:complete(text, options)
  local engine = engines[self]
  local opened, err = open(engine, text, options)
  if not opened then
    return nil, err
  end
  local _, failure = run(engine.check, opened.source, opened.state, true, opened.token_list)
  if failure.kind ~= "open_end" then
    return nil, describe(engine, failure, opened)
  end
  return errors.names(engine.written.model, failure.expected)
end

--- An iterator of each token's type, text, first and last position. It raises an `ll1.Error`.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return fun(): string?, string, integer, integer
function Parser:tokens(text, options)
  local engine = engines[self]
  local opened, err = open(engine, text, options)
  if not opened then
    error(err)
  end
  local stream, tokens =
    core.tokens(engine.check, opened.source, nil, false, opened.token_list), engine.lexicon.tokens
  return function()
    local number, token, from, to = core.next_token(stream)
    if not number then
      error(describe(engine, token, opened))
    elseif number == 1 then
      return nil
    end
    return tokens[number].name, token, from, to
  end
end

--- The Grammar that the table was made from.
---@return ll1.Grammar
function Parser:rewritten()
  return grammar.new(engines[self].built.analysis)
end

--- The source of a recursive-descent module in plain Lua.
---@return string
function Parser:emit()
  local engine = engines[self]
  return require "ll1.emit"(engine.built, engine.written)
end

---@param built ll1.Build
---@return ll1.Decision[]
local function list_decisions(built)
  local model, list, seen = built.analysis.model, {}, {}
  for _, decision in ipairs(built.decisions) do
    local rule, terminal = model.symbols[decision.rule].owner, Model.name(model, decision.terminal)
    local by = decision.guarded > 0 and "when" or decision.depth > 1 and "lookahead" or "greedy"
    local key = table.concat({ rule, terminal, by, decision.depth }, " ")
    list[#list + 1] = not seen[key]
        and { rule = rule, terminal = terminal, by = by, k = decision.depth }
      or nil
    seen[key] = true
  end
  return list
end

---@param written ll1.Grammar
---@param built ll1.Build
---@return ll1.Parser
function parser.new(written, built)
  local analysis, options = grammar.analysis(written), {}
  for key, value in pairs(built.options) do
    options[key] = value
  end
  local self = setmetatable({
    grammar = written,
    report = {
      method = options.method,
      options = options,
      rewrites = Model.append({}, built.rewrites),
      decisions = list_decisions(built),
      warnings = Model.append({}, built.warnings or {}),
    },
  }, parser.metatable)
  engines[self] = setmetatable(
    { built = built, written = analysis, lexicon = analysis.model.syntax.lexicon },
    Engine
  )
  return self
end

return parser
