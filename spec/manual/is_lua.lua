-- A program for Lua 5.4, whose `load` knows that syntax. It reads texts, each after a line with its
-- length. For each it prints "yes" or "no", or "unknown" where `load` cannot tell.

-- What `load` says when it refuses a text for a reason that is not syntax.
local LATER_CHECKS = {
  "label",
  "break outside",
  "outside a vararg",
  "const variable",
  "jumps into",
  "too many",
  "to%-be%-closed",
}

local function verdict_on(text)
  local chunk, message = load(text, "=")
  if chunk then
    return "yes"
  end
  for _, check in ipairs(LATER_CHECKS) do
    if message:find(check) then
      return "unknown"
    end
  end
  return "no"
end

for length in io.lines() do
  print(verdict_on(io.read(tonumber(length)) or ""))
end
