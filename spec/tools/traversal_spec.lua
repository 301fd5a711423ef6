-- `ll1.walk` and `ll1.fold`.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

-- Deeper than Lua's own stack of calls could go.
local DEEP = 250000

local function node(tag, from, to, fields)
  fields = fields or {}
  fields.tag, fields.from, fields.to = tag, from, to
  return fields
end

-- Each node as "tag<parent".
local function walked(tree)
  local words = {}
  for each, parent in ll1.walk(tree) do
    table.insert(words, each.tag .. "<" .. (parent and parent.tag or ""))
  end
  return table.concat(words, " ")
end

local function for_every_tag(handler)
  return setmetatable({}, {
    __index = function()
      return handler
    end,
  })
end

-- A tree whose children hide under random keys and in plain tables, with a log of how it was made.
local function random_tree(rng, log, depth, parent)
  log.offset = log.offset + 1
  local self = { tag = "T" .. log.offset, from = log.offset }
  table.insert(log.down, self.tag .. "<" .. (parent and parent.tag or ""))
  for _ = 1, rng:between(0, depth) do
    local child = random_tree(rng, log, depth - 1, self)
    if rng:one_in(3) then
      child = { false, {}, child, random_tree(rng, log, depth - 1, self) }
    elseif rng:one_in(3) then
      child = { z = child, a = random_tree(rng, log, depth - 1, self) }
    end
    if rng:one_in(2) then
      table.insert(self, child)
    else
      self[("field%.0f_%.0f"):format(rng:halves())] = child
    end
  end
  self.to = log.offset
  table.insert(log.up, self.tag)
  return self
end

describe("ll1.walk and ll1.fold", function()
  it("go in the order in which a random tree was made", function()
    for rng in random.seeds(100) do
      local log = { offset = 0, down = {}, up = {} }
      local tree = random_tree(rng, log, 4)
      assert.equal(table.concat(log.down, " "), walked(tree))
      assert.same(tree, ll1.fold(tree, {}))
      local folded = {}
      ll1.fold(
        tree,
        for_every_tag(function(each)
          table.insert(folded, each.tag)
        end)
      )
      assert.same(log.up, folded)
      assert.equal(table.concat(log.down, " "), walked(tree))
    end
  end)

  it("take any depth #slow", function()
    local tree = node("Leaf", 1, 1)
    for _ = 1, DEEP do
      tree = { tag = "Up", inner = tree }
    end
    local count = 0
    for _ in ll1.walk(tree) do
      count = count + 1
    end
    assert.equal(DEEP + 1, count)
    assert.equal(
      DEEP,
      ll1.fold(tree, {
        Leaf = ll1.const(0),
        Up = function(up)
          return up.inner + 1
        end,
      })
    )
  end)

  it("search only once for a span that lies far down", function()
    local tree = node("Leaf", 1, 1)
    for _ = 1, 10000 do
      tree = { inner = tree, other = {} }
    end
    assert.equal("Leaf<", walked(tree))
  end)

  it("take concrete trees", function()
    local tree = helpers.parser({ s = "t+", t = "ID | '(' s ')'" }):tree "a (b)"
    assert.equal("s< t<s t<s s<t t<s", walked(tree))
    assert.equal("s(t(a) t(( s(t(b)) )))", helpers.show(ll1.fold(tree, {})))
  end)

  it("take a value that is no table", function()
    assert.equal("", walked(nil))
    assert.equal("", walked "text")
    assert.equal(7, ll1.fold(7, {}))
  end)
end)

describe("ll1.walk", function()
  it("takes indexes and then names by the alphabet, where there are no spans", function()
    local tree = node("R", nil, nil, { node "1", nil, node "3", b = node "b", a = node "a" })
    assert.equal("R< 1<R 3<R a<R b<R", walked(tree))
  end)

  it("places a node with no span by what it holds", function()
    local tree = { z = { tag = "Z", node("z", 1, 1) }, a = { tag = "A", node("a", 2, 2) } }
    assert.equal("Z< z<Z A< a<A", walked(tree))
  end)

  it("gives a shared node once, and ends on a cycle", function()
    local shared = node "S"
    local tree = { tag = "R", shared, node "T", shared, [true] = node "K" }
    shared.back = tree
    assert.equal("R< S<R T<R K<R", walked(tree))
  end)

  it("is not led astray by the fields that a pass adds", function()
    local inner = node("B", 1, 2, { node("C", 1, 2) })
    local tree = node("A", 1, 3, { inner, node("D", 3, 3) })
    local count = 0
    for each, parent in ll1.walk(tree) do
      count = count + 1
      each.parent = parent
      each.scope = { owner = parent }
    end
    assert.equal(4, count)
    assert.equal("A< B<A C<B D<A", walked(tree))
    for each in ll1.walk(tree) do
      each.scope = nil
      each.root = tree
    end
    assert.equal("B< C<B", walked(inner))
    assert.equal("C<", walked(inner[1]))
  end)
end)

describe("ll1.fold", function()
  it("stores nil as false at an index, and as nil in a field", function()
    local tree = { tag = "R", node "Nil", node "False", 3, a = node "Nil", b = node "False" }
    local handlers = { Nil = function() end, False = ll1.const(false) }
    assert.same({ tag = "R", false, false, 3, b = false }, ll1.fold(tree, handlers))
    assert.is_nil(ll1.fold(node "Nil", handlers))
  end)

  it("hands out copies, with their metatables", function()
    local class = {}
    local tree = setmetatable({ tag = "R", items = {} }, class)
    local result = ll1.fold(tree, {
      R = function(copy)
        table.insert(copy.items, "new")
        return copy
      end,
    })
    assert.equal(class, getmetatable(result))
    assert.same({ "new" }, result.items)
    assert.same({ tag = "R", items = {} }, tree)
  end)

  it("folds a shared node once, and does not fold what a handler returns", function()
    local shared = node "S"
    local calls = 0
    local result = ll1.fold({ { shared }, shared }, {
      S = function()
        calls = calls + 1
        return node "S"
      end,
    })
    assert.equal(1, calls)
    assert.equal(result[1][1], result[2])
  end)

  it("leads a cycle to the copy", function()
    for _, tree in ipairs { { tag = "R", node "C" }, node("R", 1, 2, { node("C", 1, 1) }) } do
      tree[1].parent = tree
      local result = ll1.fold(tree, {})
      assert.not_equal(tree, result)
      assert.equal(result, result[1].parent)
    end
  end)

  it("lets a handler yield", function()
    local resume = coroutine.wrap(ll1.fold)
    assert.equal("A", resume({ node "A", node "A" }, { A = coroutine.yield }).tag)
    resume(1)
    assert.same({ 1, 2 }, resume(2))
  end)

  it("refuses handlers that are not a table", function()
    helpers.contains(select(2, pcall(ll1.fold, {}, print)), "ll1: the handlers must be a table")
  end)
end)
