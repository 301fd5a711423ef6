-- Runs in a headless Neovim that has loaded examples/neovim/settings.lua. It types as a user does,
-- checks the diagnostics after each step, and exits with status 1 if any are wrong.

-- Each place is { line, column, end line, end column }, from 0 and in bytes.
local STEPS = {
  {
    keys = ":edit test.settings<CR>",
    places = { { 0, 14, 0, 19 }, { 2, 0, 2, 3 }, { 2, 8, 2, 11 }, { 3, 9, 3, 9 } },
    first_message = "expected ';'",
  },
  { keys = "ggddA;<Esc>", places = { { 1, 8, 1, 11 }, { 2, 9, 2, 9 } }, first_message = "'€'" },
  { keys = "GA;<Esc>", places = { { 1, 8, 1, 11 } } },
  { keys = "2G$F2hhx", places = {} },
  { keys = "u", places = { { 1, 8, 1, 11 } } },
  { keys = "ggdG", places = {} },
}

local function places_of(diagnostics)
  local places = {}
  for index, found in ipairs(diagnostics) do
    places[index] = { found.lnum, found.col, found.end_lnum, found.end_col }
  end
  return places
end

local function check(step)
  local diagnostics = vim.diagnostic.get(0)
  if vim.v.errmsg ~= "" or not vim.deep_equal(step.places, places_of(diagnostics)) then
    return false
  end
  return not step.first_message or diagnostics[1].message:find(step.first_message, 1, true) ~= nil
end

-- Neovim reads keys and sends TextChanged only when no Lua is running, so this polls from a timer.
local function run(number)
  local step = STEPS[number]
  if not step then
    io.stdout:write(("%d steps passed\n"):format(#STEPS))
    vim.cmd "qall!"
    return
  end
  local tries = 0
  local function poll()
    tries = tries + 1
    if check(step) then
      run(number + 1)
    elseif tries < 200 then
      vim.defer_fn(poll, 50)
    else
      local found = vim.inspect(vim.diagnostic.get(0))
      io.stderr:write(("after %s: %s %s\n"):format(step.keys, vim.v.errmsg, found))
      vim.cmd "cquit"
    end
  end
  vim.api.nvim_input(step.keys)
  vim.defer_fn(poll, 50)
end

vim.o.swapfile = false
vim.fn.writefile(
  { 'set a = "€" "üx";', "set b = 1", "set c = € 2;", "set d = 4" },
  "test.settings"
)
run(1)
