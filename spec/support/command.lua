-- Runs the real `ll1` command and other programs, and gives their specs a scratch folder.
local command = {}

-- A text as one word for the shell.
function command.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

-- The whole of a file.
function command.read(path)
  local file = assert(io.open(path, "rb"))
  local text = assert(file:read("*a"))
  file:close()
  return text
end

-- Makes a file with this text.
function command.write(path, text)
  local file = assert(io.open(path, "wb"))
  assert(file:write(text))
  assert(file:close())
end

-- The standard output and the exit status of a shell command. The pipes of Lua 5.1 give no status,
-- so the shell prints it.
function command.shell(line)
  local pipe = assert(io.popen("(" .. line .. '\n); echo ":$?"'))
  local output, status = pipe:read("*a"):match("^(.*):(%d+)\n$")
  pipe:close()
  return output, tonumber(status)
end

-- The lines that a shell command prints.
function command.lines(line)
  local lines = {}
  for printed in command.shell(line):gmatch("[^\n]+") do
    table.insert(lines, printed)
  end
  return lines
end

command.root = command.lines("pwd")[1]

-- The command must find its own library, so it gets no search paths.
command.program = "env -u LUA_PATH -u LUA_CPATH -u LUA_PATH_5_4 -u LUA_CPATH_5_4 "
  .. command.quote(command.root .. "/cli/bin/ll1")

local Scratch = {}
Scratch.__index = Scratch

-- A new folder in which `examples` is the project's.
function command.scratch()
  local path = command.lines("mktemp -d")[1]
  local self = setmetatable({ path = path }, Scratch)
  self:shell("ln -s " .. command.quote(command.root .. "/examples") .. " examples")
  return self
end

-- `command.shell`, in the folder.
function Scratch:shell(line)
  return command.shell(("cd %s && %s"):format(command.quote(self.path), line))
end

-- Makes a file in the folder, and returns its name.
function Scratch:write(name, text)
  command.write(self.path .. "/" .. name, text)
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
