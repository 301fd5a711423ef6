-- Runs the real `ll1` command, and gives its specs a scratch folder.
local command = {}

function command.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

function command.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

-- The standard output and the exit status of a shell command.
function command.shell(line)
  local pipe = assert(io.popen(line))
  local output = pipe:read("a")
  return output, select(3, pipe:close())
end

command.root = command.shell("pwd"):gsub("\n$", "")

-- The command must find its own library, so it gets no search paths.
command.program = "env -u LUA_PATH -u LUA_CPATH -u LUA_PATH_5_4 -u LUA_CPATH_5_4 "
  .. command.quote(command.root .. "/lua/bin/ll1")

local Scratch = {}
Scratch.__index = Scratch

-- A new folder in which `examples` is the project's.
function command.scratch()
  local path = command.shell("mktemp -d"):gsub("\n$", "")
  local self = setmetatable({ path = path }, Scratch)
  self:shell("ln -s " .. command.quote(command.root .. "/examples") .. " examples")
  return self
end

function Scratch:shell(line)
  return command.shell(("cd %s && %s"):format(command.quote(self.path), line))
end

function Scratch:write(name, text)
  local file <close> = assert(io.open(self.path .. "/" .. name, "wb"))
  assert(file:write(text))
  return name
end

function Scratch:read(name)
  return command.read(self.path .. "/" .. name)
end

-- Runs `ll1 arguments` in the folder. No run may end in a traceback.
function Scratch:ll1(arguments, stdin)
  self:write(".stdin", stdin or "")
  local out, status = self:shell(("%s %s <.stdin 2>.stderr"):format(command.program, arguments))
  local err = self:read(".stderr")
  assert(not err:find("traceback"), err)
  return { out = out, err = err, status = status }
end

function Scratch:remove()
  os.execute("rm -r " .. command.quote(self.path))
end

return command
