-- Runs each `$` line in the console examples of docs/command.md, and compares what it prints with
-- the lines under it. A `$ cat` line is not run: it gives the file that the next lines need.
local command = require "spec.support.command"
local workbench = require "spec.cli.workbench"

local function read_examples(page)
  local examples = {}
  for block in page:gmatch "```console\n(.-)```" do
    for line in block:gmatch "[^\n]*\n" do
      local program, arguments = line:match "^%$ (%S+) (.*)\n"
      if program then
        examples[#examples + 1] = { program = program, arguments = arguments, output = "" }
      else
        examples[#examples].output = examples[#examples].output .. line
      end
    end
  end
  return examples
end

describe("the console examples of docs/command.md #nosan #slow", function()
  local folder

  setup(function()
    folder = workbench.new()
  end)

  teardown(function()
    folder:remove()
  end)

  it("print what they show", function()
    local examples = read_examples(command.read "docs/command.md")
    assert.is_true(#examples > 0)
    for _, example in ipairs(examples) do
      if example.program == "cat" then
        folder:write(example.arguments, example.output)
      else
        assert.equal("ll1", example.program)
        assert.equal(example.output, folder:merged(example.arguments))
      end
    end
  end)
end)
