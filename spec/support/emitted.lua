-- Loads emitted modules, and holds them against the driver.
local assert = require "luassert"
local compat = require "ll1.support.compat"
local lists = require "ll1.support.lists"

local emitted = {}

-- The parser of the module that `parser:emit()` writes.
function emitted.load(parser, closures)
  local chunk, message = compat.load(parser:emit())
  assert.is_nil(message)
  return chunk().new(closures)
end

-- The fields of an error that the two must share. Their messages differ.
local function shared_fields(err)
  if not err then
    return nil
  end
  return {
    offset = err.offset,
    line = err.line,
    column = err.column,
    expected = err.expected,
    to = err.to,
    incomplete = err.incomplete,
  }
end

-- Raises unless `module` gives a text the value, or the error, that `parser` gives it.
function emitted.assert_agrees(parser, module, text)
  local value, err = parser:parse(text)
  local module_value, module_err = module:parse(text)
  assert.same(value, module_value, text)
  assert.same(shared_fields(err), shared_fields(module_err), text)
end

-- The same, but `module` may expect more. Where each `when` of a rule says no, the driver leaves out
-- what could come next if the rules that start at that token matched nothing.
function emitted.assert_agrees_under_when(parser, module, text)
  local value, err = parser:parse(text)
  local module_value, module_err = module:parse(text)
  if err and module_err then
    local is_expected = lists.to_set(module_err.expected)
    for _, name in ipairs(err.expected) do
      assert.is_true(is_expected[name], text)
    end
    module_err.expected = err.expected
  end
  assert.same(value, module_value, text)
  assert.same(shared_fields(err), shared_fields(module_err), text)
end

return emitted
