--- Says what each terminal and each mark does in a job, as a snippet of instructions.
---
--- Every symbol leaves one entry on the driver's stack, and an entry has a value or none. An
--- instruction that stands for a mark takes the top `values` values, and joins the top `entries`
--- entries into one. For `sum: n '+' n` with the tag "Add", where `n` converts with `ll1.number`:
---
---   job      n        '+'    the mark at the end
---   check
---   values   number   span   node, with values = 2, entries = 3 and the constant "Add"
---   tree     leaf     leaf   branch, with entries = 3 and the constant "sum"
---
--- These operations follow a match, and leave the token's entry:
---
---   text, number, unquote   with the value of that name
---   span                    with no value
---   leaf                    in the concrete tree
---
--- If a skip pattern has a converter, this comes next:
---
---   convert_skipped         calls it for each match before the token
---
--- These make values:
---
---   const                   leaves its constant
---   drop                    leaves nothing
---   pack                    leaves a list of the values
---   node                    leaves a node of them, tagged with its constant
---   pack_fields             as `pack`, but its constant lists names for the last of the values
---   node_fields             as `node`, with such a list, which has the tag at index 0
---   node_shaped             leaves a node that is made as its constant, a shape, says
---   select                  leaves the values and the texts that its constant lists
---   reshape                 leaves the values, with their drafts finished as its constant says
---   call                    leaves what its constant returns for them
---   call_with_context       does the same, with a `ctx` before them
---   map                     turns a list of pairs into a map
---   list                    opens a list, which starts with the top `values` values
---   close, close_map        leave a list, or a map, of all the values since that
---   append, put             move a value, or a key and a value, into the table below
---   hide, show              set the top entry aside, and bring it back
---
--- And these make the concrete tree:
---
---   branch                    joins entries, under a node if it has a constant to tag one with
---   hide_branch, show_branch  set the top entry aside, and bring it back
local builtins = require "ll1.support.builtins"
local lists = require "ll1.support.lists"

local jobs = {}

--- An operand that is absent is 0.
---@class ll1.Instruction
---@field op string
---@field values integer?
---@field entries integer?
---@field constant integer? a number in the program's constants
---@field pair integer? for "open", the bracket pair
---@field level integer? for "defer" and "apply", a level of precedence
---@field mark integer? for "defer", the mark whose snippet does the operator's work

---@alias ll1.Snippet ll1.Instruction[]

--- What a job is given of the program that is being written.
---@class ll1.Writer
---@field constant fun(value: any): integer? adds a constant and gives its number; nil has none
---@field has_spans boolean the entries have spans, which every mark must then keep in step
---@field converts_skipped boolean some skip pattern has a converter to be called

--- Brackets and operators mean the same in every job, so `mark` is not asked about those.
---@class ll1.Job
---@field terminal fun(writer: ll1.Writer, terminal: ll1.Terminal): ll1.Snippet
---@field mark fun(writer: ll1.Writer, mark: ll1.Mark): ll1.Snippet
---@field runs_actions boolean?
---@field converts_skipped boolean? it calls the converters of skip patterns, though it runs no action
---@field needs_spans boolean? its own calls want them, whatever the actions do
---@field builds_tree boolean?
---@field orders_operators boolean? it runs the marks of operators in the order of precedence
---@field stepwise boolean? every rule is predicted from the table, even one with no choice

--- The empty snippet. It is shared, and never changed.
---@type ll1.Snippet
jobs.NOTHING = {}

local NOTHING = jobs.NOTHING
local TEXT = { op = "text" }
local SPAN = { op = "span" }
local LEAF = { op = "leaf" }
local CONVERT_SKIPPED = { op = "convert_skipped" }

--- The operation for a mark that has `fields`.
local WITH_FIELDS = { pack = "pack_fields", node = "node_fields" }

---@return ll1.Snippet
local function nothing()
  return NOTHING
end

---@type ll1.Job
jobs.check = { terminal = nothing, mark = nothing }

---@param writer ll1.Writer
---@param terminal ll1.Terminal
---@return ll1.Snippet
local function terminal_value(writer, terminal)
  if not terminal.valued then
    if writer.has_spans then
      return { SPAN }
    end
    return NOTHING
  end
  if not terminal.convert then
    return { TEXT }
  end
  local builtin, value = builtins.identify(terminal.convert)
  if builtin == "number" or builtin == "unquote" then
    return { { op = builtin } }
  elseif builtin == "const" then
    return { SPAN, { op = "const", entries = 1, constant = writer.constant(value) } }
  end
  local convert = writer.constant(terminal.convert)
  return { TEXT, { op = "call", values = 1, entries = 1, constant = convert } }
end

--- Skipped text is converted once the token after it has left its entry, which says where it is.
---@param writer ll1.Writer
---@param terminal ll1.Terminal
---@return ll1.Snippet
local function terminal_work(writer, terminal)
  local snippet = terminal_value(writer, terminal)
  if writer.converts_skipped then
    table.insert(snippet, 2, CONVERT_SKIPPED)
  end
  return snippet
end

--- Whether a mark would leave both the values and the spans as they are.
---@param writer ll1.Writer
---@param mark ll1.Mark
---@return boolean
local function changes_nothing(writer, mark)
  if mark.values ~= 0 then
    return false
  elseif mark.op == "drop" then
    return mark.entries == 1 or not writer.has_spans
  elseif mark.op == "hide" or mark.op == "show" then
    return not writer.has_spans
  end
  return false
end

---@param writer ll1.Writer
---@param mark ll1.Mark
---@return ll1.Snippet
local function mark_value(writer, mark)
  if changes_nothing(writer, mark) then
    return NOTHING
  end
  local instruction = { op = mark.op, values = mark.values, entries = mark.entries }
  if mark.shape then
    instruction.op = "node_shaped"
    instruction.constant = writer.constant(mark.shape)
  elseif mark.fields then
    local fields = lists.copy(mark.fields)
    fields[0] = mark.constant
    instruction.op = WITH_FIELDS[mark.op]
    instruction.constant = writer.constant(fields)
  else
    instruction.constant = writer.constant(mark.constant)
  end
  return { instruction }
end

---@type ll1.Job
jobs.values =
  { terminal = terminal_work, mark = mark_value, runs_actions = true, orders_operators = true }

--- A token that recovery has inserted has no text, and its converter is not called.
---@param writer ll1.Writer
---@param terminal ll1.Terminal
---@return ll1.Snippet
local function terminal_work_unless_missing(writer, terminal)
  local convert = terminal.convert
  if not convert then
    return terminal_work(writer, terminal)
  end
  local careful = lists.shallow_copy(terminal)
  function careful.convert(text)
    if text == "" then
      return text
    end
    return convert(text)
  end
  return terminal_work(writer, careful)
end

---@type ll1.Job
jobs.repaired_values = lists.shallow_copy(jobs.values)
jobs.repaired_values.terminal = terminal_work_unless_missing

---@return ll1.Snippet
local function terminal_leaf()
  return { LEAF }
end

--- Only a mark that completes an alternative of one of the author's rules makes a node.
---@param writer ll1.Writer
---@param mark ll1.Mark
---@return ll1.Snippet
local function mark_branch(writer, mark)
  if mark.op == "hide" then
    return { { op = "hide_branch" } }
  elseif mark.op == "show" then
    return { { op = "show_branch" } }
  elseif mark.rule or mark.entries ~= 1 then
    return { { op = "branch", entries = mark.entries, constant = writer.constant(mark.rule) } }
  end
  return NOTHING
end

---@type ll1.Job
jobs.tree =
  { terminal = terminal_leaf, mark = mark_branch, builds_tree = true, orders_operators = true }

return jobs
