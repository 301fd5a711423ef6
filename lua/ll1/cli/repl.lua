--- `ll1 repl`: reads entries, and prints their values.
local failure = require("ll1.cli.failure")
local files = require("ll1.cli.files")
local parsing = require("ll1.cli.parsing")
local Subject = require("ll1.cli.subject")
local terminal = require("ll1.cli.terminal")

---@alias ll1.cli.Session { subject: ll1.cli.Subject, source: string, args: table, state: table }

--- A file that no longer builds is reported once, and the last good grammar stays in use.
---@param session ll1.cli.Session
local function reload(session)
  local path = session.subject.path
  local source = files.read(path)
  if source ~= session.source then
    session.source = source
    local subject = Subject.load(path, session.args)
    subject:parser()
    session.subject = subject
    io.stderr:write("reloaded ", path, "\n")
  end
end

--- Whether an entry ends inside an indented block, which the next line could go on with.
---@param parser table
---@param entry string
---@return boolean
local function is_in_block(parser, entry)
  local last
  for kind in parser:tokens(entry) do
    last = kind
  end
  return last == "DEDENT"
end

--- Prints the value of an entry. Returns true instead if more lines could complete it.
---@param session ll1.cli.Session
---@param entry string
---@param is_final boolean
---@return boolean
local function evaluate(session, entry, is_final)
  local subject, args = session.subject, session.args
  local parser, options = subject:parser(), { name = "stdin", state = session.state }
  -- `check` runs no actions, so that those of a continued entry do not run once for each line.
  local _, err = subject:call(parser.check, parser, entry, options)
  if not is_final and (err and err.incomplete or not err and is_in_block(parser, entry)) then
    return true
  end
  local result
  result, err = subject:call(args.tree and parser.tree or parser.parse, parser, entry, options)
  if err then
    failure.refuse(err)
  end
  io.write(parsing.format(result, args), "\n")
  return false
end

---@param action function
---@param ... any
---@return any
local function attempt(action, ...)
  local ran, result = pcall(action, ...)
  if not ran then
    failure.report(result)
  end
  return ran and result
end

---@param subject ll1.cli.Subject
---@param args table
---@return boolean
local function repl(subject, args)
  subject:parser()
  local session = { subject = subject, source = subject.source, args = args, state = {} }
  local is_interactive = terminal.is_attached(io.stdin)
  local pending
  repeat
    io.write(is_interactive and (pending and ">> " or "> ") or ""):flush()
    local line = io.read("l")
    local is_blank = not line or not line:find("%S")
    if pending or not is_blank then
      local entry = is_blank and pending or (pending and pending .. "\n" or "") .. line
      attempt(reload, session)
      pending = attempt(evaluate, session, entry, is_blank) and entry
    end
  until not line
  io.write(is_interactive and "\n" or "")
  return true
end

return repl
