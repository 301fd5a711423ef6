--- Reads the files of the Unicode Character Database.
local database = {}

---@class ll1.UnicodeDatabase
---@field folder string
local Database = {}
Database.__index = Database

---@param folder string
---@return ll1.UnicodeDatabase
function database.open(folder)
  return setmetatable({ folder = folder }, Database)
end

---@param name string
---@return string
function Database:text(name)
  local file = assert(io.open(self.folder .. "/" .. name))
  local text = file:read "*a"
  file:close()
  return text
end

--- The fields of each line that is more than a comment.
---@param name string
---@return string[][]
function Database:records(name)
  local records = {}
  for line in self:text(name):gmatch "\n([^#\n]+)" do
    local fields = {}
    for field in line:gmatch "[^;]+" do
      fields[#fields + 1] = field:match "^%s*(.-)%s*$"
    end
    records[#records + 1] = fields
  end
  return records
end

--- The ranges of each value, in a file whose lines read like `0041..005A ; Lu` or `00AA ; Lo`.
---@param name string
---@return table<string, ll1.UnicodeRange[]>
function Database:ranges(name)
  local by_value = {}
  for _, fields in ipairs(self:records(name)) do
    local first = tonumber(fields[1]:match "^%x+", 16)
    local last = tonumber(fields[1]:match "%x+$", 16)
    local value = fields[2]
    by_value[value] = by_value[value] or {}
    table.insert(by_value[value], { first = first, last = last })
  end
  return by_value
end

return database
