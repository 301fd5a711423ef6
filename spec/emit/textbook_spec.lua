local compat = require "ll1.support.compat"
local ll1 = require "ll1"

describe("an emitted parser of textbook notation", function()
  for _, method in ipairs { "ll", "lr" } do
    it("has all of a rule whose productions are listed apart, under " .. method, function()
      local grammar = ll1.bnf "S -> a T \n T -> b \n S -> c \n T -> d S"
      local parser = ll1.parser(grammar, { method = method })
      local module = assert(compat.load(parser:emit()))().new()
      for _, text in ipairs { "a b", "c", "a d c", "a d a b" } do
        assert.same(assert(parser:parse(text)), module:parse(text))
      end
      local _, err = module:parse "a d b"
      assert.same({ "a", "c" }, err.expected)
    end)
  end
end)
