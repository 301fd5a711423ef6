--- An indented picture of any tree.
local wording = require "ll1.support.wording"

--- Deeper levels say their depth instead of indenting further, so that the picture stays linear.
local MAX_INDENT = 40

---@param value any
---@return string
local function shown(value)
  if type(value) == "string" then
    return '"' .. wording.printable((value:gsub('["\\]', "\\%0"))) .. '"'
  end
  return wording.printable(tostring(value))
end

--- The line for a table, and the keys of the children that go under it.
---@param node table
---@return string
---@return any[]
local function outline(node)
  local span = math.type(node.from) and math.type(node.to) and (" %d-%d"):format(node.from, node.to)
    or ""
  if type(node.type) == "string" and type(node.text) == "string" and span ~= "" then
    return wording.printable(node.type)
      .. " "
      .. (node.missing and "(missing)" or shown(node.text))
      .. span,
      {}
  end
  local tagged, keys, names, by_name = type(node.tag) == "string", {}, {}, {}
  for i = 1, #node do
    keys[i] = i
  end
  for key in pairs(node) do
    if
      keys[key] ~= key
      and not (tagged and (key == "tag" or span ~= "" and (key == "from" or key == "to")))
    then
      names[#names + 1] = shown(key)
      by_name[names[#names]] = key
    end
  end
  for _, name in ipairs(wording.sort(names)) do
    keys[#keys + 1] = by_name[name]
  end
  local plain = #keys == 0 and (getmetatable(node) and shown(node) or "{}")
    or #names > 0 and "table"
    or "list"
  return tagged and wording.printable(node.tag) .. span or plain, keys
end

---@param tree any
---@return string
return function(tree)
  local lines, path, open = {}, {}, {}
  local function visit(value, label)
    local depth, text = #path, shown(value)
    if type(value) == "table" and open[value] then
      text = "(cycle)"
    elseif type(value) == "table" then
      local keys
      text, keys = outline(value)
      path[depth + 1], open[value] = { node = value, keys = keys, next = 1 }, true
    end
    local indent = ("  "):rep(math.min(depth, MAX_INDENT))
      .. (depth > MAX_INDENT and ("[%d] "):format(depth) or "")
    lines[#lines + 1] = indent .. label .. text
  end
  visit(tree, "")
  while #path > 0 do
    local top = path[#path]
    local key = top.keys[top.next]
    if key == nil then
      path[#path], open[top.node] = nil, nil
    else
      top.next = top.next + 1
      visit(top.node[key], key == top.next - 1 and "" or shown(key) .. ": ")
    end
  end
  return table.concat(lines, "\n")
end
