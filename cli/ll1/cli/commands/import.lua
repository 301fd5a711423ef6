--- `ll1 import` writes an ANTLR grammar as a definition in Lua.
local definition = require "ll1.cli.format.definition"
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local ll1 = require "ll1"

--- A table of predicates that has one for any text. Each is noted in `sources`, as a function that
--- the author has yet to write.
---@param sources ll1.cli.Sources
---@return table<string, function>
local function placeholders(sources)
  return setmetatable({}, {
    __index = function(_, code)
      local function placeholder()
        return code
      end
      sources[placeholder] = definition.placeholder("write this predicate in Lua: " .. code)
      return placeholder
    end,
  })
end

---@type ll1.cli.Command
return function(args)
  local path = args.grammar
  if not path:find "%.[gG]4$" then
    failure.usage(("ll1: %s: `import` takes a .g4 file"):format(path))
  end
  local sources = {}
  local options = { start = args.start, predicates = placeholders(sources) }
  local finished, result = pcall(ll1.antlr_file, path, options)
  if not finished then
    failure.refuse(result)
  end
  local heading = ("--- Imported from %s.\n"):format(ll1.printable(path:match "[^/\\]*$"))
  files.write(args.output, heading .. definition.write(result, sources))
  return true
end
