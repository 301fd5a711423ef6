local limits = require("ll1.core").limits
local ll1 = require "ll1"

local function numbered(count, format, separator)
  local items = {}
  for i = 1, count do
    items[i] = format:format(i)
  end
  return separator and table.concat(items, separator) or items
end

describe("just under and just over the limit of #slow #nosan", function()
  -- Each builds for a size, with the largest that it takes and what its refusal says.
  for name, case in pairs {
    lookahead = {
      limits.max_lookahead,
      "limit of 32",
      function(n)
        return { rules = { s = { ("'a' "):rep(n - 1) .. "'b'", ("'a' "):rep(n) } } }, {
          k = n,
          transform = false,
        }
      end,
    },
    ["groups in a right side"] = {
      limits.max_group_depth,
      "limit of 100",
      function(n)
        return { rules = { s = ("("):rep(n) .. "'a'" .. (")"):rep(n) } }
      end,
    },
    ["groups in a pattern"] = {
      limits.max_group_depth,
      "limit of 100",
      function(n)
        return { tokens = { t = ("("):rep(n) .. "a" .. (")"):rep(n) }, rules = { s = "t" } }
      end,
    },
    ["a right side"] = {
      limits.max_right_side,
      "limit of 10000",
      function(n)
        return { rules = { s = ("'a' "):rep(n) } }
      end,
    },
    modes = {
      limits.max_modes,
      "limit of 60",
      function(n)
        return { tokens = { t = { "a", mode = numbered(n - 1, "m%d") } }, rules = { s = "t" } }
      end,
    },
    terminals = {
      limits.max_terminals,
      "16000 terminals",
      function(n)
        return { rules = { s = numbered(n, "'%d'", "|") } }
      end,
    },
    symbols = {
      limits.max_symbols,
      "50000 symbols",
      function(n)
        local rules = { s = "'a'" }
        for _, name in ipairs(numbered(n - 2, "r%d")) do
          rules[name] = ""
        end
        return { start = "s", rules = rules }
      end,
    },
    ["DFA states"] = {
      limits.max_dfa_states,
      "DFA states",
      function(n)
        return { skip = {}, tokens = { t = ("a{%d}"):format(n - 2) }, rules = { s = "t" } }
      end,
    },
    ["LR states"] = {
      limits.max_lr_states,
      "LR states",
      function(n)
        local alternatives = numbered(5, "'%d'" .. (" 'a'"):rep(9000))
        alternatives[6] = ("'b' "):rep(n - 2 - 5 * 9001)
        return { rules = { s = alternatives } }, { method = "lr" }
      end,
    },
    productions = {
      limits.max_productions,
      "60000 productions",
      function(n)
        return { start = "s", rules = { s = "'a'", spare = ("|"):rep(n - 2) } }
      end,
    },
    ["LL table cells"] = {
      limits.max_table_cells // 10000,
      "100000000 table cells",
      function(n)
        local rules = { s = numbered(10000, "'%d'", "|") }
        for _, name in ipairs(numbered(n - 1, "r%d")) do
          rules[name] = ""
        end
        return { start = "s", rules = rules }
      end,
    },
    ["NFA nodes"] = {
      limits.max_nfa_nodes - 3,
      "500000 NFA nodes",
      function(n)
        return { skip = {}, tokens = { t = ("(){%d}a"):format(n + 1) }, rules = { s = "t" } }
      end,
    },
    -- For these, the size is the one at which each grammar was found to reach the limit.
    ["productions and decisions"] = {
      259,
      "limit of 65535",
      function(n)
        local rules = { s = numbered(n, "r%d", " "), x = numbered(250, "'%d'") }
        for _, name in ipairs(numbered(n, "r%d")) do
          rules[name] = { { "x", when = next }, "x" }
        end
        return { start = "s", rules = rules }
      end,
    },
    ["steps for the DFA"] = {
      3211,
      "40000000 steps",
      function(n)
        return { skip = {}, tokens = { t = ("(a?){%d}b"):format(n) }, rules = { s = "t" } }
      end,
    },
    ["steps for lookahead"] = {
      79,
      "1500000 steps",
      function(n)
        local rules = { s = numbered(n, "x x 'e%d'"), x = numbered(n, "'%d'") }
        return { start = "s", rules = rules }, { transform = false }
      end,
    },
    ["steps for LR"] = {
      1130,
      "200000000 steps",
      function(n)
        local levels, alternatives = {}, { "'x'" }
        for i, operator in ipairs(numbered(n, "'o%d'")) do
          levels[i], alternatives[i + 1] = { left = operator }, "e " .. operator .. " e"
        end
        return { precedence = levels, rules = { e = alternatives } }, { method = "lr" }
      end,
    },
    ["LR table cells"] = {
      2397,
      "25000000 LR table cells",
      function(n)
        local rules =
          { s = "head tail", head = numbered(n, "'h%d' 'z'?"), tail = numbered(8000, "'%d'") }
        return { start = "s", rules = rules }, { method = "lr" }
      end,
    },
  } do
    it(name, function()
      assert.equal("parser", ll1.type(ll1.parser(case[3](case[1]))))
      assert.error_matches(function()
        ll1.parser(case[3](case[1] + 1))
      end, case[2])
    end)
  end

  it("rewriting growth", function()
    -- Every rule of a cycle is used from outside, so removing it takes the square of its length.
    local function cycle(n)
      local rules = { s = {} }
      for i = 1, n do
        rules["r" .. i], rules.s[i] = ("r%d 'x'"):format(i % n + 1), ("'%d' r%d ';'"):format(i, i)
      end
      rules.r1 = { rules.r1, ("'y' "):rep(2000) }
      return { start = "s", rules = rules }
    end
    assert.equal("parser", ll1.type(ll1.parser(cycle(88))))
    assert.error_matches(function()
      ll1.parser(cycle(89))
    end, "rewriting growth")
  end)

  it("max_depth itself", function()
    local definition = { rules = { s = "'x'" } }
    assert.is_true(ll1.parser(definition, { max_depth = limits.max_depth }):check "x")
    assert.error_matches(function()
      ll1.parser(definition, { max_depth = limits.max_depth + 1 })
    end, "limit of 1000000000")
  end)

  it("nesting by default", function()
    local p, n = ll1.parser { rules = { s = "'(' s ')' | 'x'" } }, limits.default_depth
    assert.is_true(p:check(("("):rep(n - 1) .. "x" .. (")"):rep(n - 1)))
    assert.matches("max_depth = 5000000", select(2, p:check(("("):rep(n) .. "x")).message)
  end)

  it("nesting in an emitted parser", function()
    local p = load(ll1.parser({ rules = { s = "'(' s ')' | 'x'" } }):emit())().new()
    local n = limits.max_emitted_depth
    assert.equal("x", p:parse(("("):rep(n) .. "x" .. (")"):rep(n)))
    assert.matches("limit of 4000", select(2, p:parse(("("):rep(n + 1) .. "x")).message)
  end)

  it("backtracking", function()
    -- Each `a` is predicted and matched, and the `b` and the end take five steps.
    local g, n = ll1.bnf "S -> a S | b", (limits.max_backtrack_steps - 6) // 2
    assert.is_nil(select(2, g:trace(("a "):rep(n) .. "b", { method = "backtrack" })))
    local _, err = g:trace(("a "):rep(n + 1) .. "b", { method = "backtrack" })
    assert.matches("limit of 100000", err.message)
  end)

  it("nesting", function()
    local p = ll1.parser({ rules = { s = "'(' s ')' | 'x'" } }, { max_depth = 50 })
    assert.is_true(p:check(("("):rep(49) .. "x" .. (")"):rep(49)))
    assert.matches(
      "max_depth = 50",
      select(2, p:check(("("):rep(50) .. "x" .. (")"):rep(50))).message
    )
  end)
end)
