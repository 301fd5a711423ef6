--- What a command reads and writes.
local failure = require("ll1.cli.failure")

local files = {}

---@class ll1.cli.Input
---@field name string what errors call it
---@field text? string given with -e
---@field path? string neither this nor `text` is set for standard input

---@param file file*
---@param name string
---@return string
local function read_all(file, name)
  local text, problem = file:read("a")
  return text or failure.refuse(name .. ": " .. problem)
end

---@param path string
---@return string
function files.read(path)
  local file <close>, problem = io.open(path, "rb")
  return read_all(file or failure.refuse(problem), path)
end

--- The inputs that the arguments name, or else standard input.
---@param args table
---@return ll1.cli.Input[]
function files.inputs(args)
  if args.text then
    return { { name = "text", text = args.text } }
  end
  local inputs = {}
  for index, path in ipairs(args.input[1] and args.input or { "-" }) do
    inputs[index] = path == "-" and { name = "stdin" } or { name = path, path = path }
  end
  return inputs
end

---@param input ll1.cli.Input
---@return string
function files.text_of(input)
  return input.text or input.path and files.read(input.path) or read_all(io.stdin, input.name)
end

---@param path? string standard output when nil
---@param text string
function files.write(path, text)
  local file = io.stdout
  local function must(result, problem)
    return result or failure.refuse("ll1: cannot write the output: " .. problem)
  end
  if path then
    file = must(io.open(path, "wb"))
  end
  must(file:write(text))
  if path then
    must(file:close())
  end
end

return files
