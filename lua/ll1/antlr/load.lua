--- Reads a .g4 file with those that it imports and its `tokenVocab`, and merges them.
---
--- The rules of an import come after those of the file that imports it, and a rule that is there
--- already wins. So if A imports B and C, and B imports D, the order is A, B, D, C.
local blame = require "ll1.antlr.blame"
local elements = require "ll1.antlr.elements"
local limits = require("ll1.core").limits
local new_source = require "ll1.tools.source"
local notation = require "ll1.antlr.notation"

--- All the rules of a grammar, in ANTLR's order.
---@class ll1.g4.Grammar
---@field root ll1.g4.File
---@field parser_rules ll1.g4.Rule[]
---@field lexer_rules ll1.g4.Rule[]
---@field rule_named table<string, ll1.g4.Rule>
---@field is_declared table<string, true> the names in `tokens { }`
---@field modes table<string, true>
---@field mode_names string[] in order
---@field ignores_case boolean the lexer has the option `caseInsensitive`
---@field warnings string[]

--- Gives the text of the grammar with some name, and what errors are to call it; or nil, and maybe
--- why not.
---@alias ll1.g4.Read fun(name: string): string?, string?

---@class ll1.g4.Loader
---@field grammar ll1.g4.Grammar
---@field read ll1.g4.Read?
---@field is_loaded table<string, true> by the name of a grammar

---@param text string
---@param name string
---@return ll1.g4.File
local function parse(text, name)
  local file, err = notation:parse(text, { name = name })
  if not file then
    error("ll1: " .. tostring(err), 0)
  end
  file.source = new_source(text, name)
  return file
end

---@param self ll1.g4.Loader
---@param file ll1.g4.File that names another
---@param node ll1.g4.Node where it does
---@param name string
---@return ll1.g4.File
local function parse_named(self, file, node, name)
  if not self.read then
    local complaint = "the grammar %s is needed too; give the option `read`, or use ll1.antlr_file"
    blame.refuse(file, node, complaint, name)
  end
  local text, note = self.read(name)
  if type(text) ~= "string" then
    blame.refuse(file, node, "cannot read the grammar %s: %s", name, tostring(note or "not found"))
  end
  self.is_loaded[name] = true
  return parse(text, note or name .. ".g4")
end

---@param grammar ll1.g4.Grammar
---@param file ll1.g4.File
---@param nodes ll1.g4.Node[]
local function warn_of_code(grammar, file, nodes)
  for _, node in ipairs(nodes) do
    if node.tag == "Code" then
      blame.warn(grammar.warnings, file, node, "code for a target language is dropped")
    end
  end
end

--- A block becomes a group, and a '~' inside the deepest may be one more.
---@param file ll1.g4.File
---@param alternatives ll1.g4.Alternative[]
---@param depth integer
local function check_depth(file, alternatives, depth)
  for _, alternative in ipairs(alternatives) do
    for _, element in ipairs(alternative.elements) do
      if element.atom.tag == "Block" and depth + 1 == limits.max_group_depth then
        blame.refuse(file, element, "blocks are nested more than %d deep", depth)
      elseif element.atom.tag == "Block" then
        check_depth(file, element.atom.alternatives, depth + 1)
      end
    end
  end
end

--- Warns of the code that a rule has, but for its predicates.
---@param grammar ll1.g4.Grammar
---@param rule ll1.g4.Rule
local function warn_of_actions(grammar, rule)
  warn_of_code(grammar, rule.file, rule.extras)
  elements.each(rule.alternatives, function(element)
    if element.atom.tag == "Action" then
      blame.warn(grammar.warnings, rule.file, element, "an action in %s is dropped", rule.name)
    elseif element.atom.arguments then
      warn_of_code(grammar, rule.file, { element.atom.arguments })
    end
  end)
  warn_of_code(grammar, rule.file, rule.handlers or {})
end

---@param grammar ll1.g4.Grammar
---@param file ll1.g4.File
---@param rule ll1.g4.Rule
---@param mode string
local function add_rule(grammar, file, rule, mode)
  local is_lexer_rule = rule.tag == "LexerRule"
  local earlier = grammar.rule_named[rule.name]
  if earlier and earlier.file == file then
    local line = file.source:position(earlier.from)
    blame.refuse(file, rule, "the rule %s is already defined at line %d", rule.name, line)
  elseif rule.name == "EOF" then
    blame.refuse(file, rule, "EOF is the end of the input, and cannot be defined")
  elseif file.kind == "parser" and is_lexer_rule then
    blame.refuse(file, rule, "a parser grammar cannot have the lexer rule %s", rule.name)
  elseif file.kind == "lexer" and not is_lexer_rule then
    blame.refuse(file, rule, "a lexer grammar cannot have the parser rule %s", rule.name)
  elseif earlier then
    return
  end
  check_depth(file, rule.alternatives, 0)
  rule.file = file
  rule.mode = mode
  grammar.rule_named[rule.name] = rule
  if is_lexer_rule then
    table.insert(grammar.lexer_rules, rule)
  else
    table.insert(grammar.parser_rules, rule)
  end
  warn_of_actions(grammar, rule)
end

--- Adds all that a file defines, and then what it imports.
---@param self ll1.g4.Loader
---@param file ll1.g4.File
local function add_file(self, file)
  local grammar = self.grammar
  warn_of_code(grammar, file, file.prequel)
  for _, rule in ipairs(file.rules) do
    add_rule(grammar, file, rule, "DEFAULT_MODE")
  end
  for _, mode in ipairs(file.modes) do
    if file.kind ~= "lexer" then
      blame.refuse(file, mode, "only a lexer grammar can have modes")
    end
    if not grammar.modes[mode.name] then
      table.insert(grammar.mode_names, mode.name)
    end
    grammar.modes[mode.name] = true
    for _, rule in ipairs(mode.rules) do
      add_rule(grammar, file, rule, mode.name)
    end
  end
  for _, node in ipairs(file.prequel) do
    for _, name in ipairs(node.names or {}) do
      grammar.is_declared[name] = true
    end
    for _, import in ipairs(node.grammars or {}) do
      if not self.is_loaded[import.name] then
        add_file(self, parse_named(self, file, import, import.name))
      end
    end
  end
end

--- Adds the lexer grammar of a parser grammar, and returns it.
---@param self ll1.g4.Loader
---@param root ll1.g4.File
---@return ll1.g4.File
local function add_vocabulary(self, root)
  local option = elements.option(root.prequel, "tokenVocab")
  if not option then
    blame.refuse(root, root, "a parser grammar needs its lexer: add options { tokenVocab = Name; }")
  end
  local name = option.value:match "^'(.*)'$" or option.value
  local lexer = parse_named(self, root, option, name)
  if lexer.kind ~= "lexer" then
    blame.refuse(root, option, "%s is not a lexer grammar", name)
  end
  add_file(self, lexer)
  return lexer
end

---@param text string
---@param name string? what errors call it; by default its grammar's name with ".g4"
---@param read ll1.g4.Read?
---@return ll1.g4.Grammar
return function(text, name, read)
  local root = parse(
    text,
    name or (text:match "grammar[ \t-\r]+([A-Za-z0-9_]+)[ \t-\r]*;" or "grammar") .. ".g4"
  )
  if root.kind == "lexer" then
    blame.refuse(root, root, "this is a lexer grammar; give the parser grammar that uses it")
  end
  local grammar = {
    root = root,
    parser_rules = {},
    lexer_rules = {},
    rule_named = {},
    is_declared = {},
    modes = { DEFAULT_MODE = true },
    mode_names = { "DEFAULT_MODE" },
    warnings = {},
  }
  local self = { grammar = grammar, read = read, is_loaded = { [root.name] = true } }
  add_file(self, root)
  if #grammar.parser_rules == 0 then
    blame.refuse(root, root, "the grammar has no parser rule")
  end

  local lexer = root
  if root.kind == "parser" then
    lexer = add_vocabulary(self, root)
  end
  local casing = elements.option(lexer.prequel, "caseInsensitive")
  grammar.ignores_case = casing ~= nil and casing.value == "true"
  return grammar
end
