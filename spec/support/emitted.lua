-- Loads emitted modules, and holds them against the driver.
local assert = require "luassert"

local emitted = {}

-- The parser of the module that `parser:emit()` writes.
function emitted.load(parser, closures)
  local chunk, message = load(parser:emit())
  assert.is_nil(message)
  return chunk().new(closures)
end

-- The fields of an error that the two must share. Their messages differ.
local function shared_fields(err)
  if not err then
    return nil
  end
  return { offset = err.offset, line = err.line, column = err.column, expected = err.expected }
end

-- Raises unless `module` gives a text the value, or the error, that `parser` gives it.
function emitted.assert_agrees(parser, module, text)
  local value, err = parser:parse(text)
  local module_value, module_err = module:parse(text)
  assert.same(value, module_value, text)
  assert.same(shared_fields(err), shared_fields(module_err), text)
end

return emitted
