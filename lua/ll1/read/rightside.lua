--- Reads the text of a right side into a tree, by recursive descent:
---
---     choice:    sequence ++ '|'
---     sequence:  (label? item | '&' name)*
---     label:     name ':'                     with no space before the colon
---     field:     name ('=' | '+=')            with no space before the sign
---     item:      field? atom (('?' | '*' | '+') '?'? | ('**' | '++' | '**?' | '++?') atom)?
---     atom:      name | literal | 'ε' | '$' | '.' | '~' atom | '(' choice ')'
local ebnf = require "ll1.support.ebnf"
local lazy = require "ll1.support.lazy"
local limits = require("ll1.core").limits
local problems = require "ll1.problems"

local wording = lazy "ll1.support.wording"

local rightside = {}

local NAME = "^[A-Za-z_\128-\255][A-Za-z0-9_\128-\255]*"

--- The fields that every node has.
local IS_NODE_FIELD = { tag = true, from = true, to = true }

--- What `peek` gives at the end of the text.
local END = ""

---@param text string
---@return boolean
function rightside.is_name(text)
  return text:match(NAME) == text and text ~= "ε"
end

---@class ll1.RightSideReader
---@field text string
---@field at integer the next byte
---@field depth integer how many groups are open
---@field place ll1.Place
---@field is_symbol_list boolean? it is a field such as `soft`, which has no wildcards
---@field in_separator boolean? what is being read is part of a loop's separator
---@field signs table<string, string> how each name in the branch in hand was last used: ":", "=" or "+="
---@field shown string? the text, if the place does not show it

--- Ends the reading at a mistake.
---@param reader ll1.RightSideReader
---@param at integer
---@param kind string
---@param text string? the characters at fault
local function refuse(reader, at, kind, text)
  local fault = { kind = kind, column = wording.column(reader.text, at), text = text }
  fault.in_symbol_list = reader.is_symbol_list
  problems.stop("malformed_right_side", reader.place, { fault = fault, shown = reader.shown })
end

---@param reader ll1.RightSideReader
---@param at integer
---@param limit string
local function refuse_past_limit(reader, at, limit)
  problems.stop("limit", reader.place, { limit = limit, column = wording.column(reader.text, at) })
end

--- Skips white space, and returns the next byte without taking it.
---@param reader ll1.RightSideReader
---@return string
local function peek(reader)
  reader.at = reader.text:find("[^ \t-\r]", reader.at) or #reader.text + 1
  return reader.text:sub(reader.at, reader.at)
end

--- Takes a character if it comes next, with no white space before it.
---@param reader ll1.RightSideReader
---@param character string
---@return boolean
local function take(reader, character)
  if reader.text:sub(reader.at, reader.at) ~= character then
    return false
  end
  reader.at = reader.at + 1
  return true
end

--- What `ε` and `''` are read as. A sequence leaves it out.
---@return ll1.Tree
local function empty()
  return { kind = "sequence" }
end

---@param atom ll1.Tree
---@return boolean
local function is_empty(atom)
  return atom.kind == "sequence"
end

---@param character string
---@return boolean
local function is_repetition(character)
  return character == "?" or character == "*" or character == "+"
end

---@param character string
---@return boolean
local function ends_sequence(character)
  return character == END or character == "|" or character == ")"
end

--- The name of a label, if one comes next.
---@param reader ll1.RightSideReader
---@return string?
local function peek_label(reader)
  peek(reader)
  local name = reader.text:match(NAME, reader.at)
  if not name or name == "ε" or reader.is_symbol_list then
    return nil
  end
  local after = reader.at + #name
  if reader.text:sub(after, after) ~= ":" then
    return nil
  end
  return name
end

--- The name and the sign of `name=` or `name+=`, if one comes next.
---@param reader ll1.RightSideReader
---@return string? name
---@return string? sign
local function peek_field(reader)
  peek(reader)
  local name = reader.text:match(NAME, reader.at)
  if not name or name == "ε" or reader.is_symbol_list then
    return nil
  end
  local sign = reader.text:match("^%+?=", reader.at + #name)
  if not sign then
    return nil
  end
  return name, sign
end

--- A label of any kind with its sign, if one comes next.
---@param reader ll1.RightSideReader
---@return string?
local function peek_any_label(reader)
  local name, sign = peek_field(reader)
  if name then
    return name .. sign
  end
  name = peek_label(reader)
  return name and name .. ":"
end

--- Notes how a name is used, and refuses it if its branch has used it in another way.
---@param reader ll1.RightSideReader
---@param at integer
---@param name string
---@param sign string
local function note_sign(reader, at, name, sign)
  local earlier = reader.signs[name]
  if earlier and earlier ~= sign then
    refuse(reader, at, "clashing_names", ("%s%s and %s%s"):format(name, earlier, name, sign))
  end
  reader.signs[name] = sign
end

local read_atom
local read_choice

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_name(reader)
  local start = reader.at
  local name = reader.text:match(NAME, start)
  if not name then
    local character = reader.text:sub(start, start)
    if is_repetition(character) then
      refuse(reader, start, "nothing_to_repeat", character)
    elseif character == ":" and not reader.is_symbol_list then
      refuse(reader, start, "stray_colon")
    elseif character == "=" and not reader.is_symbol_list then
      refuse(reader, start, "stray_equals")
    elseif character == "&" and not reader.is_symbol_list then
      refuse(reader, start, "misplaced_predicate")
    end
    refuse(reader, start, "stray_character", character)
  end
  if name:find "[\128-\255]" then
    local from, to = wording.find_lookalike(name, 1)
    if from then
      refuse(reader, start + from - 1, "lookalike", name:sub(from, to))
    end
  end
  reader.at = start + #name
  if name == "ε" then
    return empty()
  end
  return { kind = "name", name = name }
end

--- Takes a label with its colon, if one comes next, and returns its name.
---@param reader ll1.RightSideReader
---@return string?
local function read_label(reader)
  local label = peek_label(reader)
  if not label then
    return nil
  end
  local start = reader.at
  read_name(reader)
  take(reader, ":")
  if ends_sequence(peek(reader)) or is_repetition(peek(reader)) then
    refuse(reader, start, "nothing_to_name", label .. ":")
  elseif peek_any_label(reader) then
    refuse(reader, start, "two_names", label .. ":" .. peek_any_label(reader))
  end
  return label
end

---@param reader ll1.RightSideReader
---@param quote string
---@return ll1.Tree
local function read_literal(reader, quote)
  local start = reader.at
  local last = reader.text:find(quote, start + 1, true)
  if not last then
    refuse(reader, start, "unclosed_quote")
  end
  reader.at = last + 1
  if last == start + 1 then
    return empty()
  end
  return { kind = "literal", text = reader.text:sub(start + 1, last - 1) }
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_group(reader)
  local start = reader.at
  reader.at = start + 1
  reader.depth = reader.depth + 1
  if reader.depth > limits.max_group_depth then
    refuse_past_limit(reader, start, "max_group_depth")
  end
  local group = read_choice(reader)
  if not take(reader, ")") then
    refuse(reader, start, "unclosed_group")
  end
  reader.depth = reader.depth - 1
  return group
end

--- Appends the leaves of a symbol, or of a group that is a choice of single symbols. Returns false
--- for any other tree.
---@param leaves ll1.Tree[]
---@param tree ll1.Tree
---@return boolean
local function add_single_symbols(leaves, tree)
  if tree.label or tree.field then
    return false
  elseif ebnf.is_leaf(tree) then
    leaves[#leaves + 1] = tree
    return true
  elseif tree.kind ~= "choice" then
    return false
  end
  for _, branch in ipairs(tree) do
    if #branch ~= 1 or not add_single_symbols(leaves, branch[1]) then
      return false
    end
  end
  return true
end

--- Reads `.` or `~x`.
---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_wildcard(reader)
  local start = reader.at
  local wildcard = { kind = "any", except = {} }
  if take(reader, ".") then
    return wildcard
  end
  reader.at = start + 1
  local starts_operand = peek(reader):find "[('\"$]" or reader.text:find(NAME, reader.at)
  if not starts_operand then
    refuse(reader, start, "nothing_to_exclude")
  elseif peek_any_label(reader) then
    refuse(reader, reader.at, "name_after_tilde", reader.text:match(NAME, reader.at))
  elseif not add_single_symbols(wildcard.except, read_atom(reader)) then
    refuse(reader, start, "not_single_terminals")
  end
  return wildcard
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
function read_atom(reader)
  local first = peek(reader)
  if first == "(" then
    return read_group(reader)
  elseif first == "'" or first == '"' then
    return read_literal(reader, first)
  elseif (first == "." or first == "~") and not reader.is_symbol_list then
    return read_wildcard(reader)
  elseif take(reader, "$") then
    return { kind = "name", name = "$" }
  end
  return read_name(reader)
end

--- Reads an atom, with its `name=` or `name+=` if it has one.
---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_atom_with_field(reader)
  local name, sign = peek_field(reader)
  if not name then
    return read_atom(reader)
  end
  local start = reader.at
  read_name(reader)
  reader.at = reader.at + #sign
  if IS_NODE_FIELD[name] then
    refuse(reader, start, "reserved_name", name)
  elseif reader.in_separator then
    refuse(reader, start, "named_separator", name)
  elseif ends_sequence(peek(reader)) or is_repetition(peek(reader)) then
    refuse(reader, start, "nothing_to_name", name .. sign)
  elseif peek_any_label(reader) then
    refuse(reader, start, "two_names", name .. sign .. peek_any_label(reader))
  end
  note_sign(reader, start, name, sign)
  local atom = read_atom(reader)
  if is_empty(atom) then
    refuse(reader, start, "nothing_to_name", name .. sign)
  end
  atom.field = name
  if sign == "+=" then
    atom.appends = true
  end
  return atom
end

--- A separator gives no value, so `_:` before it says nothing new, and a name would stay empty.
---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_separator(reader)
  local start = reader.at
  local label = read_label(reader)
  if label and label ~= "_" then
    refuse(reader, start, "named_separator", label)
  end
  local was_in_separator = reader.in_separator
  reader.in_separator = true
  local separator = read_atom_with_field(reader)
  reader.in_separator = was_in_separator
  return separator
end

--- Reads what is left of a loop once its first sign is taken.
---@param reader ll1.RightSideReader
---@param item ll1.Tree
---@param sign "*"|"+"
---@return ll1.Tree
local function read_list(reader, item, sign)
  local sign_at = reader.at - 1
  local list = { kind = "list", item = item, least = 0, trailing = false }
  if sign == "+" then
    list.least = 1
  end
  if take(reader, sign) then
    list.trailing = take(reader, "?")
    if not ends_sequence(peek(reader)) then
      list.separator = read_separator(reader)
    end
    if not list.separator or is_empty(list.separator) then
      refuse(reader, sign_at, "no_separator", sign .. sign)
    end
  elseif take(reader, "?") then
    list.lazy = true
  end
  return list
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_item(reader)
  local item = read_atom_with_field(reader)
  local sign = peek(reader)
  if not is_repetition(sign) then
    return item
  end
  reader.at = reader.at + 1
  if is_empty(item) then
    item = { kind = "choice", item }
  end
  if sign ~= "?" then
    return read_list(reader, item, sign)
  end
  local option = { kind = "optional", item = item }
  if take(reader, "?") then
    option.lazy = true
  end
  return option
end

--- Reads an item, with its label if it has one.
---@param reader ll1.RightSideReader
---@param is_taken table<string, true> the names in its sequence so far, to which its own is added
---@return ll1.Tree
local function read_labelled_item(reader, is_taken)
  local start = reader.at
  local label = read_label(reader)
  if not label then
    return read_item(reader)
  elseif IS_NODE_FIELD[label] then
    refuse(reader, start, "reserved_name", label)
  elseif is_taken[label] then
    refuse(reader, start, "repeated_name", label)
  end
  local item = read_item(reader)
  if is_empty(item) then
    refuse(reader, start, "nothing_to_name", label .. ":")
  end
  item.label = label
  if not ebnf.is_discarded(item) then
    is_taken[label] = true
    note_sign(reader, start, label, ":")
  end
  return item
end

--- Reads `&name`.
---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_predicate(reader)
  local start = reader.at
  reader.at = start + 1
  local name = reader.text:match(NAME, reader.at)
  if not name or name == "ε" then
    refuse(reader, start, "unnamed_predicate")
  end
  read_name(reader)
  if is_repetition(peek(reader)) then
    refuse(reader, start, "misplaced_predicate")
  end
  return { kind = "predicate", name = name }
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_sequence(reader)
  local sequence = { kind = "sequence" }
  local is_taken = {}
  while not ends_sequence(peek(reader)) do
    local item
    if peek(reader) == "&" and not reader.is_symbol_list then
      item = read_predicate(reader)
    else
      item = read_labelled_item(reader, is_taken)
    end
    if not is_empty(item) then
      sequence[#sequence + 1] = item
    end
    if #sequence > limits.max_right_side then
      refuse_past_limit(reader, reader.at, "max_right_side")
    end
  end
  return sequence
end

--- Reads up to a ')' or the end.
---@param reader ll1.RightSideReader
---@return ll1.Tree
function read_choice(reader)
  local choice = { kind = "choice" }
  repeat
    if reader.depth == 0 then
      reader.signs = {}
    end
    choice[#choice + 1] = read_sequence(reader)
  until not take(reader, "|")
  return choice
end

---@param where ll1.Place
---@param text string
---@return ll1.RightSideReader
local function new_reader(where, text)
  local reader = { text = text, at = 1, depth = 0, signs = {}, place = where }
  if not where.alternative then
    reader.shown = text
  end
  return reader
end

---@param found ll1.Problem[]
---@param reader ll1.RightSideReader
---@return ll1.Tree?
local function read_whole(found, reader)
  return problems.catch(found, function()
    local tree = read_choice(reader)
    if peek(reader) ~= END then
      refuse(reader, reader.at, "unopened_group")
    end
    return tree
  end)
end

--- The tree of a right side; or nil, with its first mistake added to `found`.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param text string
---@return ll1.Tree?
function rightside.read(found, where, text)
  return read_whole(found, new_reader(where, text))
end

--- The leaves of a field that lists symbols, as `soft = "'type' 'match'"` does.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param text string
---@return ll1.Tree[]
function rightside.read_symbols(found, where, text)
  local leaves = {}
  local reader = new_reader(where, text)
  reader.is_symbol_list = true
  local tree = read_whole(found, reader)
  if tree then
    ebnf.each_leaf(tree, function(leaf)
      leaves[#leaves + 1] = leaf
    end)
  end
  return leaves
end

return rightside
