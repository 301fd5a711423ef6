--- Reads an INI file into a table of sections. Line ends matter, so they are a token and are not
--- skipped.
---
---   top = 1
---   [main]          gives   { top = "1", main = { name = "a b" } }
---   name = a b
local ll1 = require "ll1"

--- A value may hold any text, so its token takes the rest of the line from the "=" on.
---@param text string
---@return string
local function trimmed_value(text)
  return text:match "^=[ \t-\r]*(.*[^ \t-\r])" or ""
end

--- A section that is named again goes on where it left off.
---@param file table
---@param name string
---@return table
local function open_section(file, name)
  if type(file[name]) ~= "table" then
    file[name] = {}
  end
  return file[name]
end

--- Settings that come before the first section go in the file's own table.
---@param lines (table|false)[] false for a blank line
---@return table
local function gather_sections(lines)
  local file = {}
  local section = file
  for _, line in ipairs(lines) do
    if line then
      local name = line[1]
      if line.tag == "Section" then
        section = open_section(file, name)
      else
        section[name] = line[2]
      end
    end
  end
  return file
end

return ll1.parser {
  start = "file",
  utf8 = true,
  skip = { "[ \t]+", "[;#][^\r\n]*" },
  tokens = {
    newline = { "\r\n?|\n", label = "the end of the line" },
    -- One word, or several with blanks between them. The bytes above 127 let UTF-8 through.
    name = "[%w_.\128-\255-]+([ \t]+[%w_.\128-\255-]+)*",
    value = { "=[^\r\n]*", trimmed_value, label = "'=' and a value" },
  },
  rules = {
    file = { "(line?) ++ newline", gather_sections },
    line = { { "'[' name ']'", tag = "Section" }, { "name value", tag = "Setting" } },
  },
}
