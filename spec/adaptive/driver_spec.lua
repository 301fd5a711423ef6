-- What the driver offers under every method, while an adaptive decision is open.
local helpers = require "spec.support.helpers"

local parser = helpers.builder "adaptive"
local show = helpers.show

local function arrows(on_name)
  return parser {
    s = {
      { "'(' parameter ** ',' ')' '=>' s", tag = "Arrow" },
      { "'(' s ++ ',' ')'", tag = "Tuple" },
      { "ID", on_name },
    },
    parameter = "ID",
  }
end

local INPUT = "((a, b) => (c, d), (e))"
local VALUE = "Tuple([Arrow([a b] Tuple([C D])) Tuple([E])])"

describe("an adaptive parse", function()
  it("takes a stream in any chunking", function()
    local p = arrows(string.upper)
    for size = 1, #INPUT do
      assert.equal(VALUE, show(p:parse(helpers.reader(INPUT, size))))
      local err = helpers.failure(p, helpers.reader("((a, b), (c)) => d", size))
      assert.same({ 15, { "$" } }, { err.offset, err.expected })
    end
  end)

  it("reports a reader that fails while it looks ahead", function()
    local err = helpers.failure(arrows(string.upper), helpers.failing_reader("(a, b, ", "no disk"))
    helpers.contains(err.message, "no disk")
  end)

  it("lets actions and readers yield, with two parses taking turns", function()
    local p = arrows(function(name)
      coroutine.yield()
      return name:upper()
    end)
    local function start(input)
      local read = helpers.reader(input, 1)
      return coroutine.wrap(function()
        return p:parse(function()
          coroutine.yield()
          return read()
        end)
      end)
    end
    local parses = { start(INPUT), start "((a, b), (c) => d)" }
    local results = {}
    while not (results[1] and results[2]) do
      for i, resume in ipairs(parses) do
        results[i] = results[i] or resume()
      end
    end
    assert.equal(VALUE, show(results[1]))
    assert.equal("Tuple([Tuple([A B]) Arrow([c] D)])", show(results[2]))
  end)

  it("can be entered again from an action, between two choices that it replays", function()
    local p
    p = arrows(function(name)
      if name == "again" then
        return p:parse "(x) => (y)"
      end
      return name
    end)
    assert.equal("Tuple([Arrow([x] Tuple([y])) Arrow([a] b)])", show(p:parse "(again, (a) => b)"))
  end)

  it("takes a list of tokens", function()
    local p = arrows(string.upper)
    assert.equal("Arrow", p:parse({ "'('", "ID", "')'", "'=>'", "ID" }).tag)
    assert.equal("Tuple", p:parse({ "'('", "ID", "')'" }).tag)
    assert.is_true(helpers.failure(p, { "'('", "ID", "')'", "'=>'" }).incomplete)
  end)

  it("looks ahead through modes", function()
    local p = parser({
      s = { { "text ID", tag = "Named" }, { "text", tag = "Bare" } },
      text = "OPEN (CHARS | ENTER s LEAVE)* CLOSE",
    }, helpers.interpolation)
    local input = '"a b{"c" d}e"'
    for _, source in ipairs { input, helpers.reader(input, 1) } do
      local value = p:parse(source)
      assert.same({ "Bare", "Named" }, { value.tag, value[1][2][2][2].tag })
    end
  end)

  it("looks ahead through indentation", function()
    local p = parser({
      s = "statement*",
      statement = {
        { "'do' block 'until' NEWLINE", tag = "Loop" },
        { "'do' block", tag = "Once" },
        "ID NEWLINE",
      },
      block = "NEWLINE INDENT s DEDENT",
    }, { indent = true })
    local input = "do\n  do\n    a\n  until\n  b\ndo\n  c\nuntil\n"
    for _, source in ipairs { input, helpers.reader(input, 1) } do
      local tags = {}
      for i, node in
        ipairs(helpers.find_all(p:parse(source), function(node)
          return node.tag == "Loop" or node.tag == "Once"
        end))
      do
        tags[i] = node.tag
      end
      assert.same({ "Once", "Loop", "Loop" }, tags)
    end
  end)

  it("looks ahead through tokens that a function scans", function()
    local function to_closer(text, _, after)
      return select(2, text:find(">", after, true))
    end
    local p = parser(
      { s = { { "RAW+ '!'", tag = "Bang" }, { "RAW+ '?'", tag = "Query" } } },
      { tokens = { RAW = { "<", scan = to_closer } } }
    )
    for _ = 1, 2 do
      assert.equal("Query([<!> <a?>])", show(p:parse "<!> <a?> ?"))
    end
  end)
end)
