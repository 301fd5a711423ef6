-- What `recover` promises for a text holds for a list of tokens, and beside soft keywords.
local helpers = require "spec.support.helpers"

describe("recovery in a list of tokens", function()
  local parser = helpers.parser "(ID '=' ID ';')*"

  it("places an error by the list as it was given, after a token was inserted", function()
    local _, errors = parser:recover(helpers.words "ID ID ; ID = ID ; ID = ID ; = ID = ID ;")
    assert.are.equal(2, #errors)
    assert.are.equal(2, errors[1].offset)
    assert.are.equal(12, errors[2].offset)
  end)

  it("gives an inserted token no place of its own", function()
    local tree = parser:recover(helpers.words "ID ID ;")
    local spans = {}
    for i, leaf in ipairs(helpers.leaves(tree)) do
      spans[i] = { leaf.type, leaf.from, leaf.to }
    end
    assert.are.same({ { "ID", 1, 1 }, { "'='", 2, 1 }, { "ID", 2, 2 }, { "';'", 3, 3 } }, spans)
    assert.are.equal(3, tree.to)
  end)

  it("names an unknown token that comes after an inserted one", function()
    local _, errors = parser:recover(helpers.words "ID ID ; ID = ID ; ID = ID ; ?")
    assert.are.equal("?", errors[2].found)
    assert.are.equal(12, errors[2].offset)
  end)
end)

describe("recovery over a deep right recursion #nosan", function()
  local parser = helpers.parser({
    s = "list 'type' '!'",
    list = { { "ID ',' list", tag = "More" }, "" },
  }, { soft = "'type'" })

  -- The error comes first, so that it is recovery that meets every word.
  local function seconds_to_recover(word)
    local text = ", " .. (word .. " , "):rep(50000) .. "type !"
    collectgarbage()
    local start = os.clock()
    local _, errors = parser:recover(text)
    assert.are.equal(1, #errors)
    return os.clock() - start
  end

  it("takes about as long for a soft keyword as for any other name", function()
    -- A walk down the stack at each keyword would take dozens of times as long.
    assert.is_true(seconds_to_recover "type" < 6 * seconds_to_recover "name")
  end)
end)
