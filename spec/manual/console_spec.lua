-- Runs each `$ ll1` line in the console examples of each page, and compares what it prints with
-- the lines under it. A `$ cat` line is not run: it gives a file that later lines of the page need.
-- If that file is in examples/, the page must show it as it is.
local command = require "spec.support.command"
local workbench = require "spec.cli.workbench"

local function read_examples(page)
  local examples = {}
  for block in page:gmatch "```console\n(.-)```" do
    assert(block:find "^%$ ", "a console example must start with `$ `:\n" .. block)
    for line in block:gmatch "[^\n]*\n" do
      local program, arguments = line:match "^%$ (%S+) ?(.*)\n"
      if program then
        table.insert(examples, { program = program, arguments = arguments, output = "" })
      else
        examples[#examples].output = examples[#examples].output .. line
      end
    end
  end
  return examples
end

local function run(folder, example)
  local line = example.program .. " " .. example.arguments
  if example.program == "ll1" then
    assert.equal(example.output, folder:merged(example.arguments), line)
  elseif example.program ~= "cat" then
    error("only `ll1` and `cat` can stand in a console example: " .. line)
  elseif example.arguments:find "^examples/" then
    assert.equal(example.output, folder:read(example.arguments), line)
  else
    folder:write(example.arguments, example.output)
  end
end

describe("#nosan #slow the console examples in", function()
  local folder

  before_each(function()
    folder = workbench.new()
  end)

  after_each(function()
    folder:remove()
  end)

  for _, path in ipairs(command.lines "grep -l '^```console' README.md docs/*.md") do
    it(path, function()
      local examples = read_examples(command.read(path))
      assert.is_true(#examples > 0)
      for _, example in ipairs(examples) do
        run(folder, example)
      end
    end)
  end
end)
