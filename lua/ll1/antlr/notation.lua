--- The notation of .g4 files, as a grammar of ll1's own.
---
--- A '[' opens a set in a lexer rule and arguments in a parser rule, and most keywords may be names
--- elsewhere. The contextual lexer tells those apart.
local builtins = require "ll1.support.builtins"
local construct = require "ll1.construct"

---@class ll1.g4.Node
---@field tag string
---@field from integer
---@field to integer

--- What an element matches. Its `tag` says which fields it has.
---@class ll1.g4.Atom: ll1.g4.Node
---@field name string? of a "Name"
---@field is_token boolean? that name starts with a capital
---@field text string? of a "Literal", "Set", "Action" or "Predicate", with its delimiters
---@field low string? of a "Range", as a literal
---@field high string?
---@field members ll1.g4.Atom[]? of a "Not"
---@field alternatives ll1.g4.Alternative[]? of a "Block"
---@field arguments ll1.g4.Node? of a "Name"

---@class ll1.g4.Element: ll1.g4.Node
---@field label { name: string, sign: "="|"+=" }?
---@field atom ll1.g4.Atom
---@field suffix { sign: "?"|"*"|"+", lazy: string? }?

---@class ll1.g4.Option: ll1.g4.Node
---@field name string
---@field value string?

---@class ll1.g4.Command: ll1.g4.Node
---@field name string
---@field argument string?

---@class ll1.g4.Alternative: ll1.g4.Node
---@field elements ll1.g4.Element[]
---@field options ll1.g4.Option[]?
---@field label string?
---@field commands ll1.g4.Command[]?

---@class ll1.g4.Rule: ll1.g4.Node
---@field name string
---@field is_fragment string?
---@field extras ll1.g4.Node[] the options and the code between its name and its colon
---@field handlers ll1.g4.Node[]?
---@field alternatives ll1.g4.Alternative[]
---@field file ll1.g4.File where it was read from
---@field mode string? for a lexer rule

---@class ll1.g4.File: ll1.g4.Node
---@field kind "lexer"|"parser"|nil
---@field name string
---@field prequel ll1.g4.Node[]
---@field rules ll1.g4.Rule[]
---@field modes { name: string, rules: ll1.g4.Rule[] }[]
---@field source ll1.Source

--- The last position of a string or a character of the target language, which starts at a quote.
--- A quote that is not closed in its line stands for itself.
---@param text string
---@param from integer
---@return integer
local function end_of_quoted(text, from)
  local quote = text:sub(from, from)
  local at = from
  while true do
    at = text:find("[\\\r\n" .. quote .. "]", at + 1)
    local found = at and text:sub(at, at)
    if found == quote then
      return at
    elseif found ~= "\\" then
      return from
    end
    at = at + 1
  end
end

--- The last position of what starts at a place in code: a string, a comment, an escape or one sign.
---@param text string
---@param at integer
---@return integer
local function end_of_piece(text, at)
  local start = text:sub(at, at + 1)
  if start:find "^[\"']" then
    return end_of_quoted(text, at)
  elseif start == "//" then
    return text:find("[\r\n]", at) or #text
  elseif start == "/*" then
    local _, last = text:find("*/", at + 2, true)
    return last or #text
  elseif start:find "^\\" then
    return at + 1
  end
  return at
end

--- The `scan` for code in braces. Braces in its strings and comments do not count.
---@param text string
---@param from integer
---@return integer?
---@return string?
local function scan_code(text, from)
  local depth = 0
  local at = from
  while at do
    local sign = text:sub(at, at)
    if sign == "{" then
      depth = depth + 1
    elseif sign == "}" then
      depth = depth - 1
    end
    if depth == 0 then
      return at
    end
    at = text:find("[{}\"'/\\]", end_of_piece(text, at) + 1)
  end
  return nil, "this code has no closing '}'"
end

return construct.parser {
  method = "adaptive",
  lexer = "contextual",
  warnings = {},
  start = "file",
  skip = { "%s+", "//[^\r\n]*", "/%*.-(%*/|%f[\0])", "\239\187\191" },
  tokens = {
    token_name = { [[\p{Lu}\p{XID_Continue}*]], priority = 1, label = "a token's name" },
    rule_name = { [[\p{XID_Start}\p{XID_Continue}*]], label = "a rule's name" },
    number = { "%d+", label = "a number" },
    quoted = { "'([^'%\\\r\n]|%\\[^\r\n])*'", label = "a literal" },
    set = { "%[([^%]%\\\r\n]|%\\[^\r\n])*%]", label = "a set" },
    bracketed = { "%[", scan = builtins.nested("[", "]"), label = "arguments" },
    code = { "{", scan = scan_code, label = "an action" },
    open_options = { "options%s*{", label = "'options'" },
    open_tokens = { "tokens%s*{", label = "'tokens'" },
    open_channels = { "channels%s*{", label = "'channels'" },
  },
  rules = {
    file = {
      "kind:('lexer' | 'parser')? 'grammar' name:name ';' prequel:prequel* rules:rule* modes:mode*",
      tag = "File",
    },
    name = "token_name | rule_name",
    prequel = {
      "options",
      { "'import' grammars:import ++ ',' ';'", tag = "Imports" },
      { "_:open_tokens names:name **? ',' '}' ';'?", tag = "Tokens" },
      { "_:open_channels _:name **? ',' '}'", tag = "Channels" },
      "named_action",
    },
    import = { "_:(name '=')? name:name", tag = "Import" },
    options = { "_:open_options options:(option ';')* '}'", tag = "Options" },
    option = { "name:name '=' value:value", tag = "Option" },
    value = { { "name ++ '.'", table.concat }, "quoted", "number", "code" },
    named_action = { "'@' _:(name '::')? _:name _:code", tag = "Code" },
    mode = { "'mode' name:name ';' rules:lexer_rule*", tag = "Mode" },
    rule = { "parser_rule", "lexer_rule" },

    parser_rule = {
      "_:('public' | 'private' | 'protected' | 'fragment')* name:rule_name extras:extra*"
        .. " ':' alternatives:alternative ++ '|' ';' handlers:handler*",
      tag = "ParserRule",
    },
    extra = {
      "options",
      "named_action",
      { "_:('returns' | 'locals')? _:bracketed", tag = "Code" },
      { "'throws' _:(name ++ '.') ++ ','", tag = "Code" },
    },
    handler = { "'catch' _:bracketed _:code | 'finally' _:code", tag = "Code" },
    alternative = { "options:settings? elements:element* label:('#' name)?", tag = "Alternative" },
    settings = "'<' setting ++ ',' '>'",
    setting = { "name:name value:('=' value)?", tag = "Option" },
    element = { "label:label? atom:atom _:settings? suffix:suffix?", tag = "Element" },
    label = "name:name sign:('=' | '+=')",
    suffix = "sign:('?' | '*' | '+') lazy:'?'?",
    atom = {
      { "name:rule_name arguments:arguments?", tag = "Name" },
      "token",
      "literal",
      { "'~' members:members", tag = "Not" },
      { "'(' _:(options? named_action* ':')? alternatives:alternative ++ '|' ')'", tag = "Block" },
      "common_atom",
    },
    arguments = { "_:bracketed", tag = "Code" },
    literal = { "text:quoted", tag = "Literal" },
    members = { "one_member", "'(' (member _:settings?) ++ '|' ')'" },
    one_member = {
      "member",
      function(member)
        return { member }
      end,
    },
    token = {
      "token_name",
      function(ctx, name)
        return { tag = "Name", name = name, is_token = true, from = ctx.from, to = ctx.to }
      end,
      ctx = true,
    },
    member = { "token", "literal", "range", "character_set" },
    range = { "low:quoted '..' high:quoted", tag = "Range" },
    character_set = { "text:set", tag = "Set" },
    common_atom = {
      { "'.'", tag = "Any" },
      { "text:code '?'", tag = "Predicate" },
      { "text:code", tag = "Action" },
    },

    lexer_rule = {
      "is_fragment:'fragment'? name:token_name extras:options*"
        .. " ':' alternatives:lexer_alternative ++ '|' ';'",
      tag = "LexerRule",
    },
    lexer_alternative = {
      "elements:lexer_element* commands:('->' command ++ ',')?",
      tag = "Alternative",
    },
    command = { "name:name argument:('(' (name | number) ')')?", tag = "Command" },
    lexer_element = { "_:label? atom:lexer_atom _:settings? suffix:suffix?", tag = "Element" },
    lexer_atom = {
      "member",
      { "name:rule_name", tag = "Name" },
      { "'~' members:members", tag = "Not" },
      { "'(' _:(options? ':')? alternatives:lexer_alternative ++ '|' ')'", tag = "Block" },
      "common_atom",
    },
  },
}
