--- Writes a definition as a Lua file that a person can go on with. The rules are in the order in
--- which the start comes to them, and the tokens in that of their priority.
local lua = require "ll1.cli.format.lua"
local text = require "ll1.cli.format.text"

local definition = {}

local WIDTH = 100

local FIELDS = {
  "method",
  "start",
  "ignore_case",
  "rules",
  "precedence",
  "predicates",
  "tokens",
  "skip",
  "fragments",
  "warnings",
}

local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ["\\"] = "\\\\", ['"'] = '\\"' }

---@param byte string
---@return string
local function escape(byte)
  return ESCAPES[byte] or ("\\%03d"):format(byte:byte())
end

--- The UTF-8 of characters that show as nothing or as a space.
local INVISIBLE = {
  "\194[\128-\160\173]",
  "\226\128[\128-\143\168-\175]",
  "\226\129[\159-\175]",
  "\227\128\128",
  "\239[\187\191][\128-\191]",
}

---@param bytes string
---@return string
local function escape_all(bytes)
  return (bytes:gsub(".", escape))
end

--- Writes as escapes the bytes beyond ASCII that an editor would not show.
---@param value string
---@return string
local function make_visible(value)
  local shown = text.replace_bad_bytes(value, escape)
  for _, character in ipairs(INVISIBLE) do
    shown = shown:gsub(character, escape_all)
  end
  return shown
end

--- A text with backslashes or quotes reads best in long brackets, where those can hold it.
---@param value string
---@return string
local function quoted(value)
  local escaped = make_visible((value:gsub('[%z\1-\31\127\\"]', escape)))
  local is_printable = not value:find "[%z\1-\31\127]" and make_visible(value) == value
  if is_printable and escaped ~= value and not (value .. "]"):find("]]", 1, true) then
    return "[[" .. value .. "]]"
  end
  return '"' .. escaped .. '"'
end

---@param value table
---@return string[]
local function sorted_names(value)
  local names = {}
  for key in pairs(value) do
    if type(key) == "string" then
      names[#names + 1] = key
    end
  end
  table.sort(names, text.comes_before)
  return names
end

--- The source for each function in a definition.
---@alias ll1.cli.Sources table<function, string>

--- A value on one line.
---@param value any
---@param sources ll1.cli.Sources
---@return string
local function inline(value, sources)
  if type(value) == "string" then
    return quoted(value)
  elseif type(value) ~= "table" then
    return sources[value] or tostring(value)
  end
  local parts = {}
  for i, item in ipairs(value) do
    parts[i] = inline(item, sources)
  end
  for _, name in ipairs(sorted_names(value)) do
    parts[#parts + 1] = lua.label_of(name) .. inline(value[name], sources)
  end
  return "{ " .. table.concat(parts, ", ") .. " }"
end

---@param given table
---@return string[]
local function rules_in_order(given)
  local order = {}
  local is_listed = {}
  local function list(name)
    if given.rules[name] and not is_listed[name] then
      is_listed[name] = true
      order[#order + 1] = name
    end
  end
  local followed = 0
  local names = sorted_names(given.rules)
  table.insert(names, 1, given.start)
  for _, first in ipairs(names) do
    list(first)
    while followed < #order do
      followed = followed + 1
      for name in inline(given.rules[order[followed]], {}):gmatch "[A-Za-z0-9_\128-\255]+" do
        list(name)
      end
    end
  end
  return order
end

---@param tokens table<string, table>
---@return string[]
local function tokens_in_order(tokens)
  local names = sorted_names(tokens)
  table.sort(names, function(one, other)
    local lead = (tokens[one].priority or 0) - (tokens[other].priority or 0)
    if lead ~= 0 then
      return lead > 0
    end
    return text.comes_before(one, other)
  end)
  return names
end

--- Adds the line for an entry of a field. A list that is too long gets a line for each item.
---@param lines string[]
---@param label string
---@param value any
---@param sources ll1.cli.Sources
local function add_entry(lines, label, value, sources)
  local line = "    " .. label .. inline(value, sources) .. ","
  if #line <= WIDTH or type(value) ~= "table" or #sorted_names(value) > 0 then
    lines[#lines + 1] = line
    return
  end
  lines[#lines + 1] = "    " .. label .. "{"
  for _, item in ipairs(value) do
    lines[#lines + 1] = "      " .. inline(item, sources) .. ","
  end
  lines[#lines + 1] = "    },"
end

---@param lines string[]
---@param given table
---@param field string
---@param sources ll1.cli.Sources
local function add_field(lines, given, field, sources)
  local value = given[field]
  if type(value) ~= "table" then
    lines[#lines + 1] = ("  %s = %s,"):format(field, inline(value, sources))
    return
  elseif next(value) == nil then
    lines[#lines + 1] = ("  %s = {},"):format(field)
    return
  end
  local names = sorted_names(value)
  if field == "rules" then
    names = rules_in_order(given)
  elseif field == "tokens" then
    names = tokens_in_order(value)
  end
  lines[#lines + 1] = ("  %s = {"):format(field)
  for _, item in ipairs(value) do
    add_entry(lines, "", item, sources)
  end
  for _, name in ipairs(names) do
    add_entry(lines, lua.label_of(name), value[name], sources)
  end
  lines[#lines + 1] = "  },"
end

--- The source of a function that stands for one which is still to be written.
---@param message string
---@return string
function definition.placeholder(message)
  return ("function() error(%s) end"):format(quoted(message))
end

---@param given table
---@param sources ll1.cli.Sources
---@return string
function definition.write(given, sources)
  local lines = { "return {" }
  for _, field in ipairs(FIELDS) do
    if given[field] ~= nil then
      add_field(lines, given, field, sources)
    end
  end
  lines[#lines + 1] = "}\n"
  return table.concat(lines, "\n")
end

return definition
