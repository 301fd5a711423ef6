--- The end of an emitted module: its `new`, which gathers what ll1.emit.needs has listed.
return [=[
---- The module ----

-- What nested tables hold at a list of keys, if anything.
local function look_up(given, path)
  local value = given
  for _, key in ipairs(path) do
    if type(value) ~= "table" then
      return nil
    end
    value = value[key]
  end
  return value
end

-- Returns a parser. Raises an error that lists the functions that `given` lacks.
local function new(given)
  local actions = {}
  local missing = {}
  for number, need in ipairs(NEEDS) do
    local value = look_up(given, need.path)
    if not value and need.kind == "empty_table" then
      actions[number] = {}
    elseif type(value) ~= "function" then
      missing[#missing + 1] = need.name
    elseif need.kind == "function" then
      actions[number] = value
    else
      actions[number] = value()
    end
  end
  if #missing > 0 then
    error("missing actions: " .. concat(missing, ", "), 2)
  end
  return {
    parse = function(_, text, options)
      return parse(actions, text, options or {})
    end,
  }
end

return { new = new }
]=]
