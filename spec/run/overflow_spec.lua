-- Inputs with more values than Lua's stack could hold, so that they must move to a table and back.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local MORE_THAN_A_STACK = 1000000

-- The driver leaves most of Lua's stack to the actions, so this many values overflow too.
local MANY = 300000

local function numbers_up_to(count)
  local numbers = {}
  for i = 1, count do
    numbers[i] = i
  end
  return table.concat(numbers, " ")
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("a large input (" .. method .. ")", function()
    it("gives a value when it is deep or long #slow", function()
      local p = parser("'(' s* ')' | NUM")
      local value = p:parse(("("):rep(100000) .. "7" .. (")"):rep(100000))
      local depth = 0
      while type(value) == "table" do
        value = value[1]
        depth = depth + 1
      end
      assert.equal(7, value)
      assert.equal(100000, depth)
      assert.equal(MORE_THAN_A_STACK, #p:parse("(" .. ("1 "):rep(MORE_THAN_A_STACK) .. ")"))
    end)

    it("hands its values back in order through a right recursion", function()
      -- The innermost action runs first, so the numbers must count down.
      local function count_down(number, next_number)
        if next_number ~= number + 1 then
          error(("%s came before %s"):format(number, next_number))
        end
        return number
      end
      local p = parser({ s = { { "NUM s", count_down }, { "'.'", ll1.const(MANY + 1) } } })
      assert.equal(1, p:parse(numbers_up_to(MANY) .. "."))
    end)

    it("stores nil in a list as false", function()
      local list = parser("('-' NUM?)*"):parse("- -1" .. ("-"):rep(MANY))
      assert.same({ false, 1, false }, { list[1], list[2], list[MANY + 2] })
    end)

    it("gives a map", function()
      local map = parser({ s = { "(NUM NUM)*", ll1.map } }):parse(numbers_up_to(MANY))
      assert.equal(2, map[1])
      assert.is_nil(map[2])
      assert.equal(MANY, map[MANY - 1])
    end)
  end)
end
