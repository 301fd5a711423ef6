-- Over seeded random grammars, with every method and option: `ll1 check` and the report's verdict
-- show no rule name that ll1 has invented, and `ll1 check` keeps its order.
local command = require "spec.support.command"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local lua = require "ll1.cli.format.lua"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local this_lua = require "spec.support.this_lua"

local OPTIONS = { "", "-k 1", "--no-transform", "-k 1 --no-transform", "--method lr" }

-- The ways in which a .lua file may hand over a definition.
local LUA_FILES = {
  "return %s",
  "return %s",
  "return require('ll1').parser(%s)",
  "return require('ll1').grammar(%s):left_factor()",
  "return require('ll1').parser(%s):rewritten()",
}

-- The signs of an invented name. The random grammars' own rules are r1, r2 and so on, and their
-- tokens are capital letters. Their right sides have spaces around `|`, `**` and `++`.
local INVENTED = {
  "·",
  "#%d",
  "%S|%S",
  "%S%*%*%??[%w'(]",
  "%S%+%+%??[%w'(]",
  -- A prime after a rule, a group, an option or a loop. A closing quote is no prime.
  "[^']r%d'",
  "r%d''",
  "[)?*+]'",
}

local function invented_name_in(output)
  for _, sign in ipairs(INVENTED) do
    local found = output:match("%S*" .. sign .. "%S*")
    if found then
      return found
    end
  end
  return nil
end

-- Some have useless rules, some have greedy alternatives, and some have a precedence.
local function random_definition(rng)
  local grammar
  if rng:one_in(4) then
    grammar = grammars.any(rng, grammars.PLAIN)
  else
    grammar = grammars.reduced(rng, grammars.EXTENDED)
  end
  local definition = grammars.definition(grammar, function(text)
    return { text, greedy = rng:one_in(4) }
  end)
  if rng:one_in(4) then
    table.insert(definition.rules.r1, { "r1 'c' r1" })
    table.insert(definition.rules.r1, { "r1 ('d' | 'f') r1" })
    definition.precedence = { { left = "'c'" }, { right = rng:pick { "'d'", "'d' 'f'" } } }
  end
  return definition
end

local function random_textbook(rng)
  local lines = {}
  for index, production in ipairs(grammars.any(rng, grammars.PLAIN).productions) do
    lines[index] = production.lhs .. " -> " .. table.concat(production.rhs, " ")
  end
  return table.concat(lines, "\n")
end

-- The parts of the output of `ll1 check`, in their order, each by how its first line starts.
local PARTS = {
  { name = "verdict", start = "^%S+: %a+[^:]*$" },
  { name = "error", start = "^%S+: error: " },
  { name = "hint", start = "^%S+: hint: " },
  { name = "warning", start = "^%S+: warning: " },
  { name = "settled", start = "^Settled" },
  { name = "count", start = "^As written" },
  { name = "conflicts", start = "^LL%(1%) conflicts as written:" },
}

local function rank_of(line)
  for rank, part in ipairs(PARTS) do
    if line:find(part.start) then
      return rank
    end
  end
  error("a line of no known part: " .. line)
end

-- The names of the parts that an output has. Raises if they are out of order.
local function parts_in(output)
  local has = {}
  local latest_rank = 0
  for line in output:gmatch "[^\n]+" do
    if not line:find "^ " then
      local rank = rank_of(line)
      assert(rank >= latest_rank, "out of order:\n" .. output)
      latest_rank = rank
      has[PARTS[rank].name] = true
    end
  end
  return has
end

describe("ll1 check on random grammars #nosan #slow", function()
  local folder
  local paths = {}

  -- The status of each command line, and both of its streams in one.
  local function run_all(lines)
    folder:write("lines", table.concat(lines, "\n"))
    local input = command.quote(folder.path .. "/lines")
    local all_output = command.shell(this_lua.command .. " spec/cli/run_many.lua 2>&1 <" .. input)
    local runs = {}
    for output, status in all_output:gmatch "([^\f]*)\f(%d)\n" do
      runs[#runs + 1] = { output = output, status = tonumber(status) }
    end
    assert.equal(#lines, #runs, all_output)
    return runs
  end

  setup(function()
    folder = command.scratch()
    local function add(name, source)
      paths[#paths + 1] = folder.path .. "/" .. folder:write(name, source)
    end
    for rng, seed in random.seeds(40) do
      local definition = lua.write(random_definition(rng))
      add(seed .. ".lua", rng:pick(LUA_FILES):format(definition))
      if rng:one_in(3) then
        add(seed .. ".bnf", random_textbook(rng))
      end
    end
  end)

  teardown(function()
    folder:remove()
  end)

  it("knows an invented name when it sees one", function()
    local seen = 0
    for rng in random.seeds(60) do
      local definition = random_definition(rng)
      local parser = outcomes.attempt(ll1.parser, definition)
      if parser then
        for _, name in ipairs(parser:rewritten().nonterminals) do
          -- An option or a loop of one symbol is named just as its author wrote it.
          local is_as_written = definition.rules[name] or name:find "^%(*[%w']+[)?*+]+$"
          if not is_as_written then
            assert.is_string(invented_name_in(" " .. name), name)
            seen = seen + 1
          end
        end
      end
    end
    assert.is_true(seen >= random.scaled(10))
  end)

  it("shows none, and leads with what the author must mend", function()
    local lines = {}
    for _, path in ipairs(paths) do
      for _, options in ipairs(OPTIONS) do
        lines[#lines + 1] = ("check %s %s"):format(path, options)
      end
    end
    local tally = {}
    for index, run in ipairs(run_all(lines)) do
      local context = lines[index] .. "\n" .. run.output
      assert.is_nil(invented_name_in(run.output), context)
      assert.is_nil(run.output:find "raised an error", context)
      local has = parts_in(run.output)
      assert.is_true(has.verdict, context)
      assert.equal(run.status == 1, has.error == true, context)
      for name in pairs(has) do
        tally[name] = (tally[name] or 0) + 1
      end
    end
    for _, part in ipairs(PARTS) do
      assert.is_true((tally[part.name] or 0) >= random.scaled(3), part.name)
    end
  end)

  it("shows none in the verdict of a report", function()
    local lines = {}
    for index, path in ipairs(paths) do
      lines[index] = ("report %s %s"):format(path, OPTIONS[index % #OPTIONS + 1])
    end
    local pages = 0
    for _, run in ipairs(run_all(lines)) do
      local verdict = run.output:match '<p class="verdict.-</header>'
      if verdict then
        assert.is_nil(invented_name_in(verdict), verdict)
        pages = pages + 1
      end
    end
    assert.is_true(pages >= #lines / 2, ("%d of %d"):format(pages, #lines))
  end)
end)
