--- `ll1 tokens` prints the tokens of an input, up to the first text that is no token.
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local lua = require "ll1.cli.format.lua"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

---@alias ll1.cli.Token { type: string, text: string, from: integer, to: integer }

--- Adds each token to a list as it is read, so that an error leaves the earlier ones there.
---@param tokens ll1.cli.Token[]
---@param parser ll1.Parser
---@param input_text string
---@param options ll1.ParseOptions
local function scan_into(tokens, parser, input_text, options)
  for token_type, token_text, from, to in parser:tokens(input_text, options) do
    tokens[#tokens + 1] = { type = token_type, text = token_text, from = from, to = to }
  end
end

---@param tokens ll1.cli.Token[]
local function print_tokens(tokens)
  local rows = { { "from", "to", "type", "text" } }
  for _, token in ipairs(tokens) do
    rows[#rows + 1] =
      { tostring(token.from), tostring(token.to), ll1.printable(token.type), lua.write(token.text) }
  end
  terminal.print_columns(rows, { "right", "right" })
end

---@type ll1.cli.Command
return function(args)
  local parser = Subject.load(args):parser()
  local input = files.inputs(args)[1]
  local tokens = {}
  local options = { name = input.name, skip = args.skip }
  local finished, err = pcall(scan_into, tokens, parser, files.text_of(input), options)
  if args.json then
    terminal.print(json.write(tokens))
  else
    print_tokens(tokens)
  end
  if not finished then
    failure.report(err)
  end
  return finished
end
