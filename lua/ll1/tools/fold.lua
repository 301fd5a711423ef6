--- `ll1.fold`: a tree rebuilt from the leaves up. Each table is copied on the way down. On the way
--- up the copy gets its folded children, and then goes to its handler. The tables in between are on
--- a stack of its own, so the depth of a tree is no limit.
local children = require "ll1.tools.children"
local core = require "ll1.core"

--- A table whose children are being folded.
---@class ll1.FoldFrame
---@field original table
---@field copy table
---@field keys any[] of the children
---@field done integer how many of those are folded

---@class ll1.Folder
---@field handlers table<any, fun(node: table): any>
---@field stack ll1.FoldFrame[]
---@field is_entered table<table, true>
---@field values table<table, any> what each became; until it is finished, its copy
---@field span_cache ll1.SpanCache

---@param self ll1.Folder
---@param original table
local function enter(self, original)
  local copy = {}
  for key, value in next, core.node_table(original) or original do
    if self.is_entered[value] then
      -- A field that leads up the tree is no child, and now leads up the new tree.
      copy[key] = self.values[value]
    else
      copy[key] = value
    end
  end
  self.is_entered[original] = true
  self.values[original] = copy
  local keys = children.keys(original, self.span_cache)
  self.stack[#self.stack + 1] = { original = original, copy = copy, keys = keys, done = 0 }
end

--- Gives the next child its folded value, or starts to fold it.
---@param self ll1.Folder
---@param frame ll1.FoldFrame
local function advance(self, frame)
  local key = frame.keys[frame.done + 1]
  local child = frame.original[key]
  if not self.is_entered[child] then
    enter(self, child)
    return
  end
  local value = self.values[child]
  if value == nil and type(key) == "number" then
    value = false
  end
  frame.copy[key] = value
  frame.done = frame.done + 1
end

---@param self ll1.Folder
local function leave(self)
  local frame = table.remove(self.stack)
  local metatable = getmetatable(frame.original)
  if type(metatable) == "table" then
    setmetatable(frame.copy, metatable)
  end
  local tag = frame.original.tag
  local handler = tag and self.handlers[tag]
  if handler then
    self.values[frame.original] = handler(frame.copy)
  end
end

---@param tree any
---@param handlers table<any, fun(node: table): any>
---@return any
return function(tree, handlers)
  if type(handlers) ~= "table" then
    local complaint = "ll1: the handlers must be a table from tags to functions, not a %s"
    error(complaint:format(type(handlers)), 2)
  elseif not children.is_branch(tree) then
    return tree
  end
  local self = { handlers = handlers, stack = {}, is_entered = {}, values = {}, span_cache = {} }
  enter(self, tree)
  while #self.stack > 0 do
    local frame = self.stack[#self.stack]
    if frame.done < #frame.keys then
      advance(self, frame)
    else
      leave(self)
    end
  end
  return self.values[tree]
end
