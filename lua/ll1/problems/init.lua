--- The mistakes in a grammar, gathered so that one error can list them all.
local wording = require "ll1.support.wording"

local problems = {}

---@param list string[]
---@param where string
---@param format string
function problems.add(list, where, format, ...)
  list[#list + 1] = where .. ": " .. format:format(...)
end

---@param alternative ll1.Alternative
---@return string
function problems.where(alternative)
  local place = ("rule '%s', alternative %d"):format(alternative.rule, alternative.number)
  local text = alternative.text
  return text and ('%s ("%s")'):format(place, wording.clipped(text:gsub("%s+", " "), 100)) or place
end

---@class ll1.Fields
---@field [string] string for each field, the types it may have
---@field [integer] string the same for the positional ones

--- The string keys of a table in order. Other keys are reported, except the first `positions`.
---@param list string[]
---@param where string
---@param value table
---@param positions integer
---@return string[]
function problems.keys(list, where, value, positions)
  local names, strays = {}, {}
  for key in pairs(value) do
    if type(key) == "string" then
      names[#names + 1] = key
    elseif math.type(key) ~= "integer" or key < 1 or key > positions then
      strays[#strays + 1] = type(key) == "number" and "at position " .. key
        or "under a " .. type(key)
    end
  end
  for _, stray in ipairs(wording.sort(strays)) do
    problems.add(list, where, "unexpected value %s", stray)
  end
  return wording.sort(names)
end

--- Reports unknown fields and wrong types, and returns a copy with the fields that are right.
---@param list string[]
---@param where string
---@param value table
---@param fields ll1.Fields
---@return table
function problems.checked(list, where, value, fields)
  local keys, sound = problems.keys(list, where, value, #fields), {}
  for position = 1, #fields do
    table.insert(keys, position, position)
  end
  for _, key in ipairs(keys) do
    local field, wanted = value[key], fields[key]
    local kind = type(field)
    if not wanted then
      local known = problems.keys({}, where, fields, #fields)
      local hint = wording.suggestion(key, known)
      hint = hint ~= "" and hint or "; the fields are " .. wording.series(known, "and")
      problems.add(list, where, "unknown field %s%s", wording.quoted(key), hint)
    elseif wanted == "any" or wanted:find(kind, 1, true) then
      sound[key] = field
    elseif wanted == "integer" and kind == "number" and math.tointeger(field) then
      sound[key] = math.tointeger(field)
    elseif field ~= nil then
      local name = math.type(key) and "item " .. key or wording.quoted(key)
      local article = wanted == "integer" and "an" or "a"
      problems.add(list, where, "%s must be %s %s, not a %s", name, article, wanted, kind)
    end
  end
  return sound
end

--- The same for a table of options, which may be left out.
---@param list string[]
---@param given any
---@param fields ll1.Fields
---@return table
function problems.options(list, given, fields)
  if type(given) == "table" then
    return problems.checked(list, "the options", given, fields)
  elseif given ~= nil then
    local is_path = type(given) == "string" and given:find "%.lua$"
    local hint = is_path and "; `require` also returns a path, so put its call in parentheses" or ""
    problems.add(list, "the options", "must be a table, not a %s%s", type(given), hint)
  end
  return {}
end

--- Raises one error that lists the problems, if there are any.
---@param list string[]
function problems.raise(list)
  if #list == 1 then
    error("ll1: " .. list[1], 0)
  elseif #list > 1 then
    error(("ll1: the grammar has %d problems\n\n%s"):format(#list, table.concat(list, "\n\n")), 0)
  end
end

return problems
