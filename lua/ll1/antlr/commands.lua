--- Reads the commands after a lexer rule's '->' as what they do together.
---
--- Any run of changes of mode comes to some pops and then some pushes. `mode(M)` is a pop and a push:
---
---     -> popMode, pushMode(A), mode(B), pushMode(C)         pop = 1, push = { "B", "C" }
local blame = require "ll1.antlr.blame"

local commands = {}

---@class ll1.g4.Effect
---@field type string the token that a match is
---@field is_skipped boolean?
---@field is_hidden boolean? it is on a channel that the parser does not read
---@field has_channel boolean?
---@field is_more boolean?
---@field pops integer
---@field pushes string[]

--- What a definition calls a mode.
---@param name string
---@return string
function commands.mode_name(name)
  if name == "DEFAULT_MODE" then
    return "default"
  elseif name == "default" then
    return "default_"
  end
  return name
end

---@alias ll1.g4.Apply fun(effect: ll1.g4.Effect, argument: string?)

---@type table<string, ll1.g4.Apply>
local APPLY = {}

function APPLY.skip(effect)
  effect.is_skipped = true
  effect.is_more = false
end

function APPLY.more(effect)
  effect.is_skipped = true
  effect.is_more = true
end

function APPLY.type(effect, name)
  effect.type = name
  effect.is_skipped = false
  effect.is_more = false
end

function APPLY.channel(effect, name)
  effect.has_channel = true
  effect.is_hidden = name ~= "DEFAULT_TOKEN_CHANNEL" and tonumber(name) ~= 0
end

function APPLY.popMode(effect)
  if not table.remove(effect.pushes) then
    effect.pops = effect.pops + 1
  end
end

function APPLY.pushMode(effect, name)
  table.insert(effect.pushes, commands.mode_name(name))
end

function APPLY.mode(effect, name)
  APPLY.popMode(effect)
  APPLY.pushMode(effect, name)
end

local TAKES_ARGUMENT = { type = true, channel = true, pushMode = true, mode = true }

--- The argument of a command, with the name of a mode in place of its number.
---@param grammar ll1.g4.Grammar
---@param command ll1.g4.Command
---@return string?
local function argument_of(grammar, command)
  local number = command.argument and command.argument:match "^%d+$"
  if number and (command.name == "pushMode" or command.name == "mode") then
    return grammar.mode_names[tonumber(number) + 1] or number
  end
  return command.argument
end

---@param grammar ll1.g4.Grammar
---@param file ll1.g4.File
---@param command ll1.g4.Command
local function check(grammar, file, command)
  local name = command.name
  if not APPLY[name] then
    blame.refuse(file, command, "%s is not a lexer command", name)
  elseif TAKES_ARGUMENT[name] and not command.argument then
    blame.refuse(file, command, "the command %s needs an argument", name)
  elseif command.argument and not TAKES_ARGUMENT[name] then
    blame.refuse(file, command, "the command %s takes no argument", name)
  elseif name == "pushMode" or name == "mode" then
    if not grammar.modes[argument_of(grammar, command)] then
      blame.refuse(file, command, "no mode is named %s", command.argument)
    end
  elseif name == "type" and command.argument:find "^%d" then
    blame.refuse(file, command, "tokens have no numbers here; give the name of the token")
  elseif name == "type" and command.argument ~= "EOF" then
    local rule = grammar.rule_named[command.argument]
    local is_token = rule and rule.tag == "LexerRule" and not rule.is_fragment
    if not is_token and not grammar.is_declared[command.argument] then
      blame.refuse(file, command, "no token is named %s", command.argument)
    end
  end
end

---@param grammar ll1.g4.Grammar
---@param rule ll1.g4.Rule
---@return ll1.g4.Effect
local function own_effect(grammar, rule)
  local effect = { type = rule.name, pops = 0, pushes = {} }
  for _, alternative in ipairs(rule.alternatives) do
    for _, command in ipairs(alternative.commands or {}) do
      if #rule.alternatives > 1 then
        local complaint = "commands must follow all of %s; put its alternatives in brackets"
        blame.refuse(rule.file, command, complaint, rule.name)
      end
      check(grammar, rule.file, command)
      APPLY[command.name](effect, argument_of(grammar, command))
    end
  end
  return effect
end

--- The modes that are only ever in force inside a hidden token. Each way into such a mode is a `more`
--- on a hidden channel, and each of its rules either goes on with the token or leaves the mode.
---@param effects table<ll1.g4.Rule, ll1.g4.Effect>
---@return table<string, boolean>
local function find_hidden_modes(effects)
  local is_hidden = { default = false }
  for rule, effect in pairs(effects) do
    for i, mode in ipairs(effect.pushes) do
      local stays_inside = effect.is_more and mode == commands.mode_name(rule.mode)
      if not stays_inside then
        local hides = effect.is_more and effect.is_hidden and i == #effect.pushes
        is_hidden[mode] = hides == true and is_hidden[mode] ~= false
      end
    end
    if not effect.is_more and effect.pops == 0 then
      is_hidden[commands.mode_name(rule.mode)] = false
    end
  end
  return is_hidden
end

--- The effect of each lexer rule but the fragments. A channel that a `more` sets holds for the rule
--- that ends the token.
---@param grammar ll1.g4.Grammar
---@return table<ll1.g4.Rule, ll1.g4.Effect>
function commands.effects(grammar)
  local effects = {}
  for _, rule in ipairs(grammar.lexer_rules) do
    if not rule.is_fragment then
      effects[rule] = own_effect(grammar, rule)
    end
  end
  local is_hidden = find_hidden_modes(effects)
  for _, rule in ipairs(grammar.lexer_rules) do
    local effect = effects[rule]
    if effect and is_hidden[commands.mode_name(rule.mode)] then
      effect.is_hidden = effect.is_hidden or not effect.has_channel
    elseif
      effect
      and effect.is_more
      and effect.is_hidden
      and not is_hidden[effect.pushes[#effect.pushes]]
    then
      local complaint = "this channel is lost; set it in the rule that ends the token"
      blame.warn(grammar.warnings, rule.file, rule, complaint)
    end
  end
  return effects
end

return commands
