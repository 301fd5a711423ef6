--- Checks that the Lua files given as arguments mean the same to every Lua. Run it with Lua 5.1,
--- whose compiler refuses all later syntax but the escapes: it reads "\x41" as "x41".

--- What may follow a backslash in Lua 5.1 and in every later one.
local KNOWN_ESCAPE = "^[abfnrtv\\\"'\r\n0-9]"

local complaints = {}

--- The position after the long bracket that starts at a position, if one does.
---@param text string
---@param at integer
---@return integer?
local function skip_long_bracket(text, at)
  local level = text:match("^%[(=*)%[", at)
  if not level then
    return nil
  end
  local _, last = text:find("]" .. level .. "]", at, true)
  return last + 1
end

--- Checks the escapes of the quoted string at a position, and gives the position after it.
---@param path string
---@param text string
---@param start integer
---@return integer
local function check_string(path, text, start)
  local stops = "[\\" .. text:sub(start, start) .. "]"
  local at = text:find(stops, start + 1)
  while text:sub(at, at) == "\\" do
    if not text:find(KNOWN_ESCAPE, at + 1) then
      local _, line_ends = text:sub(1, at):gsub("\n", "")
      local complaint = "%s:%d: Lua 5.1 has no escape %s; write each byte in decimal, as \\255"
      complaints[#complaints + 1] = complaint:format(path, line_ends + 1, text:sub(at, at + 1))
    end
    at = text:find(stops, at + 2)
  end
  return at + 1
end

--- Finds the quoted strings of a text that compiles, and checks each.
---@param path string
---@param text string
local function check_strings(path, text)
  local at = 1
  while at <= #text do
    if text:find("^%-%-", at) then
      at = skip_long_bracket(text, at + 2) or text:match("^[^\n]*()", at)
    elseif text:find("^[\"']", at) then
      at = check_string(path, text, at)
    else
      at = skip_long_bracket(text, at) or at + 1
    end
  end
end

if _VERSION ~= "Lua 5.1" or rawget(_G, "jit") then
  io.stderr:write "run this with lua5.1\n"
  os.exit(2)
end

for _, path in ipairs(arg) do
  local chunk, message = loadfile(path)
  if chunk then
    local file = assert(io.open(path, "rb"))
    check_strings(path, file:read "*a")
    file:close()
  else
    complaints[#complaints + 1] = message
  end
end

for _, complaint in ipairs(complaints) do
  io.stderr:write(complaint, "\n")
end
if #complaints > 0 then
  os.exit(1)
end
