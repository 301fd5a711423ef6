--- The metatable of an `ll1.Error`. It stands alone so that `ll1.type` needs none of the wording.
local lazy = require "ll1.support.lazy"

local wording = lazy "ll1.support.wording"

local Error = { __name = "ll1.error" }

---@param self ll1.Error
---@return string
function Error.__tostring(self)
  local name = wording.printable(self.name)
  local headline = ("%s:%d:%d: "):format(name, self.line, self.column) .. tostring(self.message)
  if self.excerpt then
    return headline .. "\n" .. self.excerpt
  end
  return headline
end

---@param left any
---@param right any
---@return string
function Error.__concat(left, right)
  return tostring(left) .. tostring(right)
end

return Error
