-- Keywords that may also be names.
local helpers = require "spec.support.helpers"

local failure = helpers.failure
local show = helpers.show

for _, method in ipairs { "ll", "lr", "adaptive" } do
  local parser = helpers.builder(method)

  describe("a soft keyword (" .. method .. ")", function()
    it("is a name where only a name fits", function()
      local p = parser({
        s = "stat*",
        stat = { { "'type' ID '=' ID", tag = "Type" }, { "ID '=' ID", tag = "Set" } },
      }, { soft = "'type'" })
      assert.equal("[Type(type type) Set(type a)]", show(p:parse("type type = type type = a")))
    end)

    it("is settled by a token far ahead, and is the keyword if both readings fit", function()
      local p = parser({
        s = { { "'match' list ':' '!'?", tag = "Match" }, { "ID list (':' | '=')", tag = "Call" } },
        list = "'(' (ID | list)* ')'",
      }, { soft = "'match'" })
      for _, count in ipairs { 0, 3, 20, 10000 } do
        local head = "match (" .. ("(match) "):rep(count) .. ") "
        assert.equal("Match", p:parse(head .. ":").tag)
        assert.equal("Call", p:parse(head .. "=").tag)
        assert.equal("Call", p:parse(helpers.reader(head .. "=", 7)).tag)
        assert.same({ "':'", "'='" }, failure(p, head .. ")").expected)
      end
    end)

    it("is settled all through a long list of them", function()
      local rules = { s = { "item* '!'", tag = "S" }, item = { "'m' ID", "ID" } }
      local p = parser(rules, { soft = "'m'" })
      assert.equal(3000, #p:parse(("m "):rep(6000) .. "!")[1])
      rules = { s = "list ('m' NUM)? '!'", list = { { "ID list '?'?", greedy = true }, "" } }
      assert.is_true(parser(rules, { soft = "'m'" }):check(("m "):rep(3000) .. "!"))
    end)

    it("is read alike on a deep stack", function()
      local rules = { s = "l 'end' '.'", l = { { "ID '=' ID l", tag = "L" }, "" } }
      local p = parser(rules, { soft = "'end'" })
      local input = ("end = end "):rep(200)
      assert.equal(#input - 1, p:parse(helpers.reader(input .. "end .", 1)).to)
      assert.same({ "'.'", "'='" }, failure(p, input .. "end a").expected)
    end)
  end)
end

describe("a soft keyword inside a decision's lookahead", function()
  it("is a name where only a name fits", function()
    local rules = { s = { { "NUM 'on' '!'", tag = "Keyword" }, { "NUM ID '?'", tag = "Name" } } }
    local p = helpers.parser(rules, { soft = "'on'" }, { transform = false })
    assert.equal("Keyword(1)", show(p:parse("1 on !")))
    assert.equal("Name(1 on)", show(p:parse("1 on ?")))
  end)
end)
