--- Shows the errors of a small language as diagnostics in Neovim, in files named *.settings:
---
---   set title = "Café";
---   set width = 80;
---
--- Copy this file to the folder plugin/ of your configuration, or try it with `:luafile`.
local ll1 = require "ll1"

local parser = ll1.parser {
  start = "file",
  tokens = { name = "%a+", number = "%d+", string = '"[^"\n]*"' },
  rules = { file = "setting*", setting = "'set' name '=' (number | string) ';'" },
}

local namespace = vim.api.nvim_create_namespace "settings"

--- The line and the byte column of an offset in the text. Neovim counts both from 0. `err.column`
--- would not do, since it counts characters.
---@param lines string[]
---@param offset integer from 1, in the lines joined by newlines
---@return integer line
---@return integer column
local function place_of(lines, offset)
  local line = 1
  while offset > #lines[line] + 1 do
    offset = offset - #lines[line] - 1
    line = line + 1
  end
  return line - 1, offset - 1
end

---@param buffer integer
local function show_errors(buffer)
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  local _, errors = parser:recover(table.concat(lines, "\n"), { max_errors = 100 })
  local diagnostics = {}
  for index, err in ipairs(errors) do
    local diagnostic = { message = err.message, severity = vim.diagnostic.severity.ERROR }
    diagnostic.lnum, diagnostic.col = place_of(lines, err.offset)
    -- `err.to` is the error's last byte, and a diagnostic ends at the byte after that.
    diagnostic.end_lnum, diagnostic.end_col = place_of(lines, err.to + 1)
    diagnostics[index] = diagnostic
  end
  vim.diagnostic.set(namespace, buffer, diagnostics)
end

vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "InsertLeave" }, {
  group = vim.api.nvim_create_augroup("settings", { clear = true }),
  pattern = "*.settings",
  callback = function(event)
    show_errors(event.buf)
  end,
})
