--- Reads the inputs of a command and writes its output. A file that fails ends the command.
local failure = require "ll1.cli.failure"

local files = {}

--- Standard input has neither a `text` nor a `path`.
---@class ll1.cli.Input
---@field name string what errors call it
---@field text string? given with -e
---@field path string?

---@param path string
---@return string
function files.read(path)
  local file, open_error = io.open(path, "rb")
  if not file then
    failure.refuse(open_error)
  end
  local text, read_error = file:read "*a"
  file:close()
  if not text then
    failure.refuse(path .. ": " .. read_error)
  end
  return text
end

--- The inputs that the arguments name, or else standard input.
---@param args ll1.cli.Arguments
---@return ll1.cli.Input[]
function files.inputs(args)
  if args.text then
    return { { name = "text", text = args.text } }
  elseif #args.input == 0 then
    return { { name = "stdin" } }
  end
  local inputs = {}
  for index, path in ipairs(args.input) do
    if path == "-" then
      inputs[index] = { name = "stdin" }
    else
      inputs[index] = { name = path, path = path }
    end
  end
  return inputs
end

--- The whole text of an input.
---@param input ll1.cli.Input
---@return string
function files.text_of(input)
  if input.text then
    return input.text
  elseif input.path then
    return files.read(input.path)
  end
  local text, read_error = io.stdin:read "*a"
  if not text then
    failure.refuse(input.name .. ": " .. read_error)
  end
  return text
end

--- Takes the results of an operation on the output, and returns the first if it succeeded.
---@generic T
---@param result T?
---@param message string?
---@return T
local function checked(result, message)
  if not result then
    failure.refuse("ll1: cannot write the output: " .. message)
  end
  return result
end

---@param path string? standard output when nil
---@param text string
function files.write(path, text)
  if not path then
    checked(io.stdout:write(text))
    return
  end
  local file = checked(io.open(path, "wb"))
  checked(file:write(text))
  checked(file:close())
end

--- Standard output is buffered, so a full disk may show only here.
function files.flush_output()
  checked(io.stdout:flush())
end

return files
