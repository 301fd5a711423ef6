--- `ll1 sample` prints sentences of a grammar.
local json = require "ll1.cli.format.json"
local notation = require "ll1.cli.format.notation"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

--- A literal is shown as it would be typed, and a named token as its name.
---@param sentence string[]
---@return string
local function as_typed(sentence)
  local words = {}
  for index, name in ipairs(sentence) do
    words[index] = name:match "^'(.+)'$" or name
  end
  return notation.sequence(words)
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  local grammar = subject.grammar
  local sentences =
    subject:call("make sentences", grammar.sentences, grammar, args.count, args.seed)
  if args.json then
    terminal.print(json.write(sentences))
    return true
  end
  for _, sentence in ipairs(sentences) do
    terminal.print(as_typed(sentence))
  end
  return true
end
