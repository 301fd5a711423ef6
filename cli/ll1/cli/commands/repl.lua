--- `ll1 repl` reads entries and prints their values. An entry may take several lines.
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local result = require "ll1.cli.format.result"
local Subject = require "ll1.cli.grammar.subject"
local terminal = require "ll1.cli.terminal"

---@class ll1.cli.Repl
---@field args ll1.cli.Arguments
---@field subject ll1.cli.Subject the latest that builds
---@field latest_bytes string what the file held when it was last read, whether or not that builds
---@field options ll1.ParseOptions with the one state of the whole run
---@field unfinished string? the lines so far of an entry that goes on

local TASK = "parse the entry"

--- Loads the grammar again if its file has changed. One that does not build is reported once, and
--- the old one stays in use.
---@param repl ll1.cli.Repl
local function reload(repl)
  local bytes = files.read(repl.subject.path)
  if bytes == repl.latest_bytes then
    return
  end
  repl.latest_bytes = bytes
  local subject = Subject.load(repl.args)
  -- This ends the reload if the grammar does not build.
  subject:parser()
  repl.subject = subject
  terminal.print_error("reloaded " .. subject.path)
end

---@param parser ll1.Parser
---@param entry string
---@param options ll1.ParseOptions the contextual lexer runs each `when`, which may read the state
---@return boolean
local function ends_in_block(parser, entry, options)
  local last_type
  for token_type in parser:tokens(entry, options) do
    last_type = token_type
  end
  return last_type == "DEDENT"
end

--- Whether an entry only ends too soon, or ends inside an indented block. This runs no actions, so
--- that those of a long entry do not run once for each of its lines.
---@param repl ll1.cli.Repl
---@param entry string
---@return boolean
local function can_go_on(repl, entry)
  local parser = repl.subject:parser()
  local _, err = repl.subject:call(TASK, parser.check, parser, entry, repl.options)
  if err then
    return err.incomplete
  end
  return (repl.subject:call(TASK, ends_in_block, parser, entry, repl.options))
end

--- Prints the value or the tree of a whole entry.
---@param repl ll1.cli.Repl
---@param entry string
local function evaluate(repl, entry)
  local parser = repl.subject:parser()
  local call = parser.parse
  if repl.args.tree then
    call = parser.tree
  end
  local parsed, err = repl.subject:call(TASK, call, parser, entry, repl.options)
  if err then
    failure.report(err)
  else
    terminal.print(result.write(parsed, repl.args))
  end
end

--- Takes a line that is not blank.
---@param repl ll1.cli.Repl
---@param line string
local function add_line(repl, line)
  local entry = line
  if repl.unfinished then
    entry = repl.unfinished .. "\n" .. line
  end
  repl.unfinished = nil
  failure.attempt(reload, repl)
  if can_go_on(repl, entry) then
    repl.unfinished = entry
  else
    evaluate(repl, entry)
  end
end

--- Ends the unfinished entry, if there is one.
---@param repl ll1.cli.Repl
local function finish_entry(repl)
  local entry = repl.unfinished
  if not entry then
    return
  end
  repl.unfinished = nil
  failure.attempt(reload, repl)
  evaluate(repl, entry)
end

--- Prompts, if a person is typing, and returns the next line.
---@param repl ll1.cli.Repl
---@return string?
local function read_line(repl)
  if terminal.is_attached(io.stdin) then
    if repl.unfinished then
      io.stdout:write ">> "
    else
      io.stdout:write "> "
    end
  end
  io.stdout:flush()
  return io.stdin:read "*l"
end

---@type ll1.cli.Command
return function(args)
  local subject = Subject.load(args)
  -- A grammar that does not build is refused before the first prompt.
  subject:parser()
  local repl = {
    args = args,
    subject = subject,
    latest_bytes = subject.bytes,
    options = { name = "stdin", state = {} },
  }
  for line in read_line, repl do
    if line:find "[^ \t-\r]" then
      failure.attempt(add_line, repl, line)
    else
      failure.attempt(finish_entry, repl)
    end
  end
  failure.attempt(finish_entry, repl)
  if terminal.is_attached(io.stdin) then
    terminal.print ""
  end
  return true
end
