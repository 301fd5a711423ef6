--- Text for a terminal: colour, and columns that line up.
local terminal = {}

local COLOURS = { bad = "1;31", good = "1;32", warning = "1;33", heading = "1" }
local DESCRIPTORS = { [io.stdin] = 0, [io.stdout] = 1, [io.stderr] = 2 }
local IS_POSIX = package.config:sub(1, 1) == "/"
local answers = {}

--- Lua has no isatty, but a shell inherits the three standard streams and can be asked.
---@param stream file*
---@return boolean
function terminal.is_attached(stream)
  if answers[stream] == nil then
    answers[stream] = IS_POSIX and os.execute("test -t " .. DESCRIPTORS[stream]) == true
  end
  return answers[stream]
end

---@param role "bad"|"good"|"warning"|"heading"
---@param text string
---@param stream? file* where the text will go; standard output by default
---@return string
function terminal.paint(role, text, stream)
  local wanted = (os.getenv("NO_COLOR") or "") == "" and os.getenv("TERM") ~= "dumb"
  if wanted and terminal.is_attached(stream or io.stdout) then
    return ("\27[%sm%s\27[0m"):format(COLOURS[role], text)
  end
  return text
end

--- The length in characters, without colour codes.
---@param text string
---@return integer
function terminal.width(text)
  local plain = text:gsub("\27%[[%d;]*m", "")
  return utf8.len(plain) or #plain
end

--- Prints rows in aligned columns, the first as a heading.
---@param rows string[][]
---@param flush_right? table<integer, boolean> the columns to align on the right
function terminal.print_columns(rows, flush_right)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      widths[column] = math.max(widths[column] or 0, terminal.width(cell))
    end
  end
  for number, row in ipairs(rows) do
    local cells = {}
    for column, cell in ipairs(row) do
      local padding = (" "):rep(widths[column] - terminal.width(cell))
      cells[column] = flush_right and flush_right[column] and padding .. cell or cell .. padding
    end
    local line = table.concat(cells, "  "):match("^.*[^ ]") or ""
    io.write(number == 1 and terminal.paint("heading", line) or line, "\n")
  end
end

return terminal
