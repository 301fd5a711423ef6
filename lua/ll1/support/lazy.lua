--- Puts off the loading of a module until it is used. Compiling Lua files is most of what a short
--- program spends in ll1, and most programs never word an error or rewrite a rule.
---
---     local cause = lazy "ll1.run.errors.cause"       loads nothing
---     cause(case)                                     loads the module, and calls it
---
--- What `lazy` gives is a stand-in. It can be called and its fields can be read, and no more: it is
--- not a function to `type`, and is empty to `pairs`.
---
--- By the time of a load, the program may have changed `package.path` or its working folder, or
--- have taken `require` and `package` away. So all that a load needs is noted here, at the start.
local core = require "ll1.core"

local globals = _G
local host_require = require
local loaded = package.loaded
local loadfile = rawget(globals, "loadfile")
local setfenv = rawget(globals, "setfenv")
local error, ipairs, pcall, rawget, rawset, type = error, ipairs, pcall, rawget, rawset, type

local searchers = {}
for i, searcher in ipairs(rawget(package, "searchers") or rawget(package, "loaders") or {}) do
  searchers[i] = searcher
end

local lazy = {}

--- The modules of this copy of ll1. A program may empty `package.loaded` and load another copy.
---@type table<string, any>
local modules = { ["ll1.core"] = core, ["ll1.support.lazy"] = lazy }

--- The folder that holds `ll1`, as a full path with its last separator. It is nil if the modules
--- are not files, as when the host has them in `package.preload`.
---@param own_name string of this module
---@param own_path any what `require` says of this file, from Lua 5.2 on
---@return string?
local function find_root(own_name, own_path)
  if package.preload[own_name] or not loadfile then
    return nil
  end
  local path = own_path
  if type(path) ~= "string" and loaded.debug then
    path = loaded.debug.getinfo(1, "S").source:match "^@(.*)"
  end
  local root = tostring(path):match "^(.-)ll1[/\\]support[/\\]lazy%.lua$"
  if not root or root:find "^[/\\]" or root:find "^%a:" then
    return root
  end
  return (core.working_folder() or ".") .. "/" .. root
end

local ROOT = find_root(...)

--- The function that makes a module, from beside this file or else from one of Lua's searchers.
---@param name string
---@return function?
local function find_loader(name)
  if ROOT then
    local stem = ROOT .. name:gsub("%.", "/")
    local chunk = loadfile(stem .. ".lua") or loadfile(stem .. "/init.lua")
    if chunk and setfenv then
      -- Before Lua 5.2 a new chunk gets the globals of the running thread, which may be others.
      setfenv(chunk, globals)
    end
    if chunk then
      return chunk
    end
  end
  for _, searcher in ipairs(searchers) do
    local loader = searcher(name)
    if type(loader) == "function" then
      return loader
    end
  end
  return nil
end

--- As `require`, for a module of this copy of ll1.
---@param name string
---@return any
local function require_own(name)
  local is_current_copy = loaded["ll1.support.lazy"] == lazy
  if is_current_copy and not modules[name] then
    modules[name] = loaded[name]
  end
  if modules[name] then
    return modules[name]
  end
  local loader = find_loader(name) or host_require
  modules[name] = loader(name)
  if is_current_copy then
    loaded[name] = modules[name]
  end
  return modules[name]
end

--- Loads a module. Its own `require` lines have to find their files too, so for as long as they
--- run, that global is a function which knows where ll1 is. It gives no other module that the
--- program could not have had.
---@param name string
---@return any
local function load_module(name)
  local current_require = rawget(globals, "require")
  rawset(globals, "require", function(wanted)
    if wanted:find "^ll1%.[%w_.]+$" then
      return require_own(wanted)
    end
    return current_require(wanted)
  end)
  local succeeded, result = pcall(require_own, name)
  rawset(globals, "require", current_require)
  if not succeeded then
    error(result, 0)
  end
  return result
end

--- The name of the module that each stand-in is for.
---@type table<table, string>
local names = {}

local StandIn = {}

--- A field is kept in the stand-in, so that it costs nothing more the next time.
---@param key any
---@return any
function StandIn:__index(key)
  local module = modules[names[self]] or load_module(names[self])
  self[key] = module[key]
  return module[key]
end

--- The load has ended before the call starts, so the module's function may yield.
---@return any ...
function StandIn:__call(...)
  local module = modules[names[self]] or load_module(names[self])
  return module(...)
end

--- A stand-in for a module. Call it only at the top of a file, beside the `require` lines.
---@param name string
---@return any
local function new_stand_in(_, name)
  local stand_in = setmetatable({}, StandIn)
  names[stand_in] = name
  return stand_in
end

--- Loads a module at once, in the same way. That spares Lua a search of `package.path` for it, and
--- for each module that it requires.
lazy.require = load_module

return setmetatable(lazy, { __call = new_stand_in })
