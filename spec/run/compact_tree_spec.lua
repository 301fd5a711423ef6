-- A compact tree is held against the plain tree of the same input.
local corpus = require "spec.support.corpus"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"

local COMPACT = { compact = true }
local FIELDS = { "tag", "type", "text", "from", "to", "missing" }

local function assert_reads_alike(plain, node, parent)
  for _, field in ipairs(FIELDS) do
    assert(plain[field] == node[field], field)
  end
  assert(node.parent == parent)
  assert(#plain == #node)
  assert(node[0] == nil and node[#node + 1] == nil)
  for i = #plain, 1, -1 do
    assert_reads_alike(plain[i], node[i], node)
  end
end

local function elements_of(plain, list)
  list[#list + 1] = plain
  for _, child in ipairs(plain) do
    elements_of(child, list)
  end
  return list
end

local function assert_same_tree(plain, compact)
  assert_reads_alike(plain, compact, nil)
  local elements = elements_of(plain, {})
  local count = 0
  for element in compact:each() do
    count = count + 1
    assert(element.from == elements[count].from and element.tag == elements[count].tag)
    if element.type and element.to >= element.from then
      assert(compact:at(element.from) == element and compact:at(element.to) == element)
    end
  end
  assert.equal(#elements, count)
end

local function texts(iterator)
  local list = {}
  for leaf in iterator do
    list[#list + 1] = leaf.text
  end
  return list
end

local DEFINITION = {
  start = "list",
  tokens = { name = "%a+" },
  skip = { "%s+", "#[^\n]*" },
  rules = { list = "item*", item = { "name mark", "'(' list ')'" }, mark = "'!'?" },
}

for _, method in ipairs { "ll", "lr", "adaptive" } do
  describe("a compact tree under " .. method, function()
    local p = ll1.parser(DEFINITION, { method = method })

    it("reads as the plain one does, also with repairs", function()
      for rng in random.seeds(60) do
        local text = rng:text(0, 60, { "a", " ", "bc ", "!", "(", ")", "(d)", "#x\n", "?", "é" })
        local plain, errors = p:recover(text)
        local compact, same_errors = p:recover(text, COMPACT)
        assert_same_tree(plain, compact)
        assert.equal(#errors, #same_errors)
        assert.equal(ll1.dump(plain), ll1.dump(compact))
        assert.same(plain, ll1.fold(compact, {}))
        assert.equal(#errors == 0, p:tree(text, COMPACT) ~= nil)
      end
    end)

    it("is made of token lists and of UTF-16 too", function()
      local tokens = { { type = "name", text = "ab" }, "!", "(", ")" }
      assert_same_tree(p:tree(tokens), p:tree(tokens, COMPACT))
      local utf16 = "\255\254a\0 \0b\0"
      assert_same_tree(p:tree(utf16), p:tree(utf16, COMPACT))
    end)
  end)
end

-- What a method raises. With `pcall` as its caller, that has no place in front.
local function raised_by(method, ...)
  local succeeded, raised = pcall(method, ...)
  assert.is_false(succeeded)
  return raised
end

describe("a compact tree", function()
  local p = ll1.parser(DEFINITION)

  it("reads as the plain one does on real Lua", function()
    local lua = dofile "examples/lua54.lua"
    for i = 1, #corpus, 40 do
      assert_same_tree(lua:tree(corpus[i].text), lua:tree(corpus[i].text, COMPACT))
    end
  end)

  it("finds leaves and nodes, within the node that is asked", function()
    local root = p:tree("a (b c!) d", COMPACT)
    local inner = root:at(4).parent.parent
    assert.same({ "a", "b", "c", "d" }, texts(root:each "name"))
    assert.same({ "b", "c" }, texts(inner:each "name"))
    assert.equal(inner, inner:each "list"())
    for _, offset in ipairs { -1, 0, 11, 1000 } do
      assert.is_nil(root:at(offset))
    end
    assert.is_nil(inner:at(1))
    assert.is_nil(inner:at(8))
  end)

  it("refuses to look for a name that no tree of its grammar has", function()
    local root = p:tree("a", COMPACT)
    local function complaint(name)
      return raised_by(root.each, root, name)
    end
    assert.equal('ll1: no rule or token is named "lisst"; did you mean "list"?', complaint "lisst")
    helpers.contains(complaint "nane", 'did you mean "name"?')
    helpers.contains(complaint "(", [[did you mean "'('"?]])
    assert.equal('ll1: no rule or token is named "nothing"', complaint "nothing")
    for _, absent in ipairs { "'('", "skip", "error", "invalid" } do
      assert.is_nil(root:each(absent)())
    end
  end)

  it("refuses a position that is no integer, in the same words on every Lua", function()
    local root = p:tree("a", COMPACT)
    local complaint = "ll1: the position for `at` must be an integer, not "
    assert.equal(complaint .. "1.5", raised_by(root.at, root, 1.5))
    assert.equal(complaint .. "table", raised_by(root.at, root, {}))
    assert.equal(complaint .. "nil", raised_by(root.at, root))
  end)

  it("is walked, and points errors at its nodes", function()
    local root = p:tree("a (b)", COMPACT)
    local tags = {}
    for node, parent in ll1.walk(root) do
      assert.equal(node.parent, parent)
      tags[#tags + 1] = node.tag
    end
    assert.equal("list item mark item list item mark", table.concat(tags, " "))
    assert.equal(4, ll1.source("a (b)"):error(root:at(4), "here").column)
  end)

  it("has nodes that outlive their root, their text and their Parser", function()
    local watched = setmetatable({}, { __mode = "v" })
    local function one_leaf()
      local parser = ll1.parser(DEFINITION)
      local root = parser:tree(("ab "):rep(100) .. "(last)", COMPACT)
      watched.parser = parser
      watched.root = root
      return root:at(302)
    end
    local leaf = one_leaf()
    for _ = 1, 4 do
      collectgarbage()
    end
    assert.is_nil(next(watched))
    assert.same({ "name", "last" }, { leaf.type, leaf.text })
    assert.equal(201, #leaf.parent.parent.parent.parent)
  end)

  it("may be as deep as the input", function()
    local depth = 10000
    local root = p:tree(("("):rep(depth) .. (")"):rep(depth), COMPACT)
    local levels = 0
    local node = root:at(depth)
    while node.parent do
      levels = levels + 1
      node = node.parent
    end
    assert.equal(2 * depth, levels)
    assert.equal(2 * depth, ll1.fold(root, {}).to)
  end)

  it("does not pile up as garbage #nosan", function()
    local text = ("abc "):rep(5000)
    collectgarbage()
    local before = collectgarbage "count"
    local most = before
    for _ = 1, 100 do
      p:tree(text, COMPACT)
      most = math.max(most, collectgarbage "count")
    end
    assert.is_true(most < 4 * before + 20 * 1024, most)
  end)

  it("refuses to be changed or misused", function()
    local root = p:tree("a", COMPACT)
    local _, message = pcall(function()
      root.note = 1
    end)
    helpers.contains(message, "read-only", "ll1.fold")
    helpers.contains(select(2, pcall(root.at, 1)), "ll1.node expected")
    helpers.contains(select(2, pcall(root.each, root, {})), "string expected")
  end)
end)

describe("tree", function()
  it("does not scan the text after its first error", function()
    local scans = 0
    local function count(_, _, to)
      scans = scans + 1
      return to
    end
    local p = ll1.parser { tokens = { n = { "%d+", scan = count } }, rules = { s = "n ++ ','" } }
    assert.is_nil((p:tree("1 , , " .. ("2 , "):rep(1000))))
    assert.equal(1, scans)
  end)
end)

describe("the input of a concrete tree #slow #nosan", function()
  -- This takes a minute and about 10 GB of memory, so it runs only when it is asked for.
  if os.getenv "LL1_HUGE_INPUTS" then
    it("must be smaller than 4 GB", function()
      local p = ll1.parser { tokens = { x = "[^y]+" }, skip = {}, rules = { s = "x" } }
      local quarter = ("x"):rep(2 ^ 20):rep(2 ^ 10)
      local function text_short_by(bytes)
        return quarter .. quarter .. quarter .. quarter:sub(bytes + 1)
      end
      assert.equal(2 ^ 32 - 2, p:tree(text_short_by(2), COMPACT)[1].to)
      collectgarbage()
      helpers.contains(select(2, pcall(p.tree, p, text_short_by(1))), "smaller than 4 GB")
    end)
  end
end)
