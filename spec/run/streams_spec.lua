-- Input that comes from a reader function or a file.
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local contains = helpers.contains
local failure = helpers.failure
local reader = helpers.reader

-- All that a parse says, on one line.
local function outcome(value, err)
  if not err then
    return helpers.show_with_spans(value)
  end
  outcomes.input_error(value, err)
  local place = ("%d:%d:%d"):format(err.line, err.column, err.offset)
  local expected = table.concat(err.expected, " ")
  return ("%s %s [%s] %s"):format(place, err.message, expected, tostring(err.incomplete))
end

local function text_of(ctx)
  return ctx:text()
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  local function lists()
    return parser({
      s = "item*",
      item = {
        "ID | NUM | STRING | '.' | '...'",
        { "'(' s ')'", tag = "List" },
        { "'<' s '>'", text_of, ctx = true },
      },
    }, { skip = { "%s+", "/%*.-%*/" } })
  end

  describe("a stream (" .. method .. ")", function()
    it("gives the same values and errors at every chunking", function()
      local pieces =
        { "ab", "12", " ", " ", "\n", "\r\n", "\r", '"é\n"', "..", "(a)", "<1 b>", "/* € */" }
      local damage = { "", "", "", "(", ")", '"', "/*", "€", "\255" }
      local parsers = { lists(), parser("(ID | NUM | STRING | '.' | '(' s ')')*") }
      for rng in random.seeds(100) do
        local p = rng:pick(parsers)
        local input = rng:text(0, 8, pieces) .. rng:pick(damage) .. rng:text(0, 4, pieces)
        local expected = outcome(p:parse(input))
        for size = 1, #input do
          assert.equal(expected, outcome(p:parse(reader(input, size))), input)
        end
      end
    end)

    it("keeps values and places right long after the text was dropped", function()
      local p = parser("(ID | STRING | '(' s ')')*")
      local many_lines = ('word ("é" (x))\r\n'):rep(random.scaled(20000))
      local long_string = '"' .. ("y"):rep(200000) .. '"'
      local input = many_lines .. long_string
      for _, text in ipairs({ input, input .. " @", input .. "\n(a\n" .. input }) do
        local expected = outcome(p:parse(text))
        for _, size in ipairs({ 7, 4096 }) do
          -- The texts are too long to show.
          assert.is_true(expected == outcome(p:parse(reader(text, size))))
        end
      end
    end)

    it("may be a file, open or named", function()
      local path = os.tmpname()
      local file = assert(io.open(path, "w+b"))
      finally(function()
        file:close()
        os.remove(path)
      end)
      assert(file:write("a 1\n)"))
      assert(file:seek("set"))
      local err = outcomes.input_error(lists():parse_file(path))
      assert.same({ path, 2, 1 }, { err.name, err.line, err.column })
      assert.same({ "a", 1, ")" }, parser("(ID | NUM | ')')*"):parse(file))
      assert.equal("file", io.type(file))
    end)

    it("that cannot be read is an error, not the end", function()
      for _, path in ipairs({ "spec/no such file", "spec/support" }) do
        contains(tostring(outcomes.input_error(lists():parse_file(path))), path)
      end
      local p = lists()
      for _, call in ipairs({ p.parse, p.check, p.tree, p.complete }) do
        local err = outcomes.input_error(call(p, helpers.failing_reader("a ", "disk on fire")))
        contains(err.message, "disk on fire")
      end
    end)

    it("that gives something other than text is an error", function()
      local p = lists()
      for _, call in ipairs({ p.parse, p.tree }) do
        contains(outcomes.input_error(call(p, os.time)).message, "a number, not a string")
      end
    end)

    it("that is a closed file is an error", function()
      local file = io.tmpfile()
      file:close()
      contains(failure(lists(), file).message, "closed")
    end)

    it("may yield", function()
      local p = lists()
      local resume = coroutine.wrap(p.parse)
      resume(p, coroutine.yield)
      resume("a 1")
      resume("2 b")
      assert.same({ "a", 12, "b" }, resume(nil))
    end)
  end)
end
