--- Orders texts by their bytes, so that no result depends on the locale.
local compat = require "ll1.support.compat"

local byte_order = {}

--- `left < right` as it is in the C locale.
---@param left string
---@param right string
---@return boolean
function byte_order.bytes_less(left, right)
  local i = 1
  while i <= #left and left:byte(i) == right:byte(i) do
    i = i + 1
  end
  return (left:byte(i) or -1) < (right:byte(i) or -1)
end

--- Whether `<` orders strings by their bytes, as it does in the C locale. With no `os` to ask, the
--- host may have set any.
---@return boolean
local function collates_by_bytes()
  if not compat.library "os" or not os.setlocale then
    return false
  end
  return (os.setlocale(nil, "collate") or "C") == "C"
end

--- Orders texts by their bytes, in place, and returns them.
---@param texts string[]
---@return string[]
function byte_order.sort(texts)
  if #texts < 2 then
    return texts
  elseif collates_by_bytes() then
    table.sort(texts)
  else
    table.sort(texts, byte_order.bytes_less)
  end
  return texts
end

return byte_order
