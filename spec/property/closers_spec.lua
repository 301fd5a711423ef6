-- Recovery on random sentences that have lost one whole closer. The sentence itself is the oracle.
local block_languages = require "spec.support.block_languages"
local ll1 = require "ll1"
local random = require "spec.support.random"

-- A share needs a sample of some size, so LL1_ROUNDS can only raise this.
local ROUNDS = 30

-- How many of the damaged sentences there are, how many get just the tokens that they have lost, and
-- how many get those in the right place. Each must give one error.
local function count_repairs(language, method, lay_out)
  local p = ll1.parser(language.definition, { method = method })
  local counts = { all = 0, right_tokens = 0, restored = 0 }
  for seed = 1, math.max(ROUNDS, random.scaled(ROUNDS)) do
    local whole, damaged = block_languages.sentence(language, random.new(seed))
    local tree, errors = p:recover(lay_out(damaged))
    assert.equal(1, #errors, damaged)

    local wanted = block_languages.terminals(assert(p:tree(whole)))
    local found = block_languages.terminals(tree)
    assert.is_truthy(p:check(found), damaged)
    counts.all = counts.all + 1
    if table.concat(found, " ") == table.concat(wanted, " ") then
      counts.restored = counts.restored + 1
    end
    table.sort(wanted)
    table.sort(found)
    if table.concat(found, " ") == table.concat(wanted, " ") then
      counts.right_tokens = counts.right_tokens + 1
    end
  end
  return counts
end

local function as_indented(text)
  return text
end

local function in_one_line(text)
  return (text:gsub("%s+", " "))
end

local function assert_share(least, part, whole)
  assert.is_true(part >= least * whole, ("only %d of %d"):format(part, whole))
end

for _, method in ipairs { "ll", "lr", "adaptive" } do
  describe("a lost closer under " .. method, function()
    for _, language in ipairs(block_languages.all) do
      it("is mostly put back in its place in indented " .. language.name, function()
        local counts = count_repairs(language, method, as_indented)
        assert_share(0.8, counts.restored, counts.all)
      end)

      it("is nearly always what is inserted in one line of " .. language.name, function()
        local counts = count_repairs(language, method, in_one_line)
        assert_share(0.9, counts.right_tokens, counts.all)
      end)
    end
  end)
end
