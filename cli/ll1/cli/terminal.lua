--- Writes to the standard streams: lines, columns that line up, and colour where a person looks on.
local compat = require "ll1.support.compat"
local text = require "ll1.cli.format.text"

local terminal = {}

---@alias ll1.cli.Role "bad"|"good"|"warning"|"heading"

--- The ANSI codes for bold red, bold green, bold yellow, and bold.
---@type table<ll1.cli.Role, string>
local COLOURS = { bad = "1;31", good = "1;32", warning = "1;33", heading = "1" }

local DESCRIPTORS = { [io.stdin] = 0, [io.stdout] = 1, [io.stderr] = 2 }
local IS_POSIX = package.config:sub(1, 1) == "/"

local COLUMN_GAP = "  "

--- The answers of `is_attached`, each of which takes a process to find.
---@type table<file*, boolean>
local attached = {}

--- Whether a standard stream is a terminal. Lua has no isatty, but a shell inherits the three
--- streams and can be asked.
---@param stream file*
---@return boolean
function terminal.is_attached(stream)
  if attached[stream] == nil then
    attached[stream] = IS_POSIX and compat.execute("test -t " .. DESCRIPTORS[stream])
  end
  return attached[stream]
end

---@return boolean
local function is_colour_wanted()
  local no_color = os.getenv "NO_COLOR" or ""
  return no_color == "" and os.getenv "TERM" ~= "dumb"
end

--- The words in colour, if the stream that they are meant for shows colour.
---@param stream file*
---@param role ll1.cli.Role
---@param words string
---@return string
function terminal.paint(stream, role, words)
  if is_colour_wanted() and terminal.is_attached(stream) then
    return ("\27[%sm%s\27[0m"):format(COLOURS[role], words)
  end
  return words
end

---@param line string
function terminal.print(line)
  io.stdout:write(line, "\n")
end

--- Standard output is flushed first, so that the lines keep their order when both streams go to
--- one place.
---@param line string
function terminal.print_error(line)
  io.stdout:flush()
  io.stderr:write(line, "\n")
end

--- The width of a cell on the screen, where colour codes take no room.
---@param cell string
---@return integer
local function width_of(cell)
  local without_colour = cell:gsub("\27%[[%d;]*m", "")
  return text.width(without_colour)
end

---@param rows string[][]
---@return integer[]
local function column_widths(rows)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      widths[column] = math.max(widths[column] or 0, width_of(cell))
    end
  end
  return widths
end

---@alias ll1.cli.Alignment "left"|"right"

---@param row string[]
---@param widths integer[]
---@param alignments ll1.cli.Alignment[]
---@return string line with no spaces at its end
local function aligned(row, widths, alignments)
  local cells = {}
  for column, cell in ipairs(row) do
    local padding = (" "):rep(widths[column] - width_of(cell))
    if alignments[column] == "right" then
      cells[column] = padding .. cell
    else
      cells[column] = cell .. padding
    end
  end
  return table.concat(cells, COLUMN_GAP):match "^.*[^ ]" or ""
end

--- Prints rows in aligned columns. The first row is the heading.
---@param rows string[][]
---@param alignments ll1.cli.Alignment[]? of the first columns; the rest are aligned on the left
function terminal.print_columns(rows, alignments)
  local widths = column_widths(rows)
  for number, row in ipairs(rows) do
    local line = aligned(row, widths, alignments or {})
    if number == 1 then
      line = terminal.paint(io.stdout, "heading", line)
    end
    terminal.print(line)
  end
end

return terminal
