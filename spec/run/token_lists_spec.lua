-- Input that is given as tokens, so that no lexer runs.
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains
local failure = helpers.failure

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("a list of tokens (" .. method .. ")", function()
    local function assignment()
      return parser({ s = { { "ID '=' NUM", tag = "Set" } } })
    end

    it("is parsed, converted and spanned by index", function()
      local input = { { type = "ID", text = "x" }, "'='", { type = "NUM", text = "12" } }
      assert.same({ tag = "Set", from = 1, to = 3, "x", 12 }, assignment():parse(input))
    end)

    it("has errors at an index", function()
      local err = failure(assignment(), { "ID", "NUM" })
      assert.same({ 2, "NUM", { "'='" } }, { err.offset, err.found, err.expected })
      assert.is_true(failure(assignment(), {}).incomplete)
      contains(failure(assignment(), { "ID", "WHAT" }).message, "WHAT")
    end)

    it("has errors at the line and column that a token gives", function()
      local err = failure(assignment(), { "ID", { type = "NUM", line = 7, column = 3 } })
      assert.same({ 2, 7, 3 }, { err.offset, err.line, err.column })
    end)

    it("may end with the end marker", function()
      assert.is_true(assignment():check({ "ID", "'='", "NUM", "$" }))
    end)

    it("is refused if an item is no token", function()
      local p = assignment()
      contains(outcomes.refusal(p.parse, p, { "ID", 7 }), "token 2")
    end)

    it("is completed", function()
      assert.same({ "NUM" }, assignment():complete({ "ID", "'='" }))
    end)
  end)
end
