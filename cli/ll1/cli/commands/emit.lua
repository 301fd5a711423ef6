--- `ll1 emit` writes a parser in plain Lua.
local files = require "ll1.cli.files"
local Subject = require "ll1.cli.grammar.subject"

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  local parser = subject:parser()
  local module = subject:call("emit a parser", parser.emit, parser)
  files.write(args.output, module)
  return true
end
