--- INI files to a table of sections. Line ends matter, so they are a token and not skipped.
local ll1 = require "ll1"

return ll1.parser {
  start = "file",
  skip = { "[ \t]+", "[;#][^\r\n]*" },
  tokens = {
    newline = { "\r\n?|\n", label = "the end of the line" },
    name = "[%w_.\128-\255-]+([ \t]+[%w_.\128-\255-]+)*",
    value = {
      "=[^\r\n]*",
      function(text)
        return text:match "^=%s*(.*%S)" or ""
      end,
      label = "'=' and a value",
    },
  },
  rules = {
    file = {
      "(line?) ++ newline",
      function(lines)
        local sections = {}
        local current = sections
        for _, line in ipairs(lines) do
          if line and line.tag == "Section" then
            current = type(sections[line[1]]) == "table" and sections[line[1]] or {}
            sections[line[1]] = current
          elseif line then
            current[line[1]] = line[2]
          end
        end
        return sections
      end,
    },
    line = { { "'[' name ']'", tag = "Section" }, { "name value", tag = "Setting" } },
  },
}
