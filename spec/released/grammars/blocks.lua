-- Indented blocks. The value is the number of names.
local function leaf()
  return 1
end

local function block(_, _, _, items)
  local count = 1
  for _, item in ipairs(items) do
    count = count + item
  end
  return count
end

return {
  indent = true,
  tokens = { name = "%a+" },
  rules = { item = { { "name NEWLINE", leaf }, { "name ':' NEWLINE INDENT item+ DEDENT", block } } },
}
