--- Measures concrete trees of real Lua source, in time and in memory, beside tree-sitter and `load`.
local compat = require "ll1.support.compat"
local corpus = require "spec.support.corpus"
local measure = require "bench.measure"

local INTERPRETER = arg[-1]
local ROUNDS = 7
local MEGABYTE = 1024 * 1024
local COMPACT = { compact = true }

local lua = dofile "examples/lua54.lua"

local corpus_bytes = 0
for _, file in ipairs(corpus) do
  corpus_bytes = corpus_bytes + #file.text
end

---@class bench.TreeMaker
---@field label string
---@field make fun(text: string): any
---@field bytes_kept (fun(): number)? by the trees of the whole corpus

---@return number bytes
local function heap_size()
  -- What has a finalizer is freed only by the cycle after the one that finds it.
  collectgarbage()
  collectgarbage()
  return collectgarbage "count" * 1024
end

--- A maker whose trees are in Lua's heap, as all of ll1's memory is. The input is not counted.
---@param label string
---@param make fun(text: string): any
---@return bench.TreeMaker
local function in_lua_heap(label, make)
  local function bytes_kept()
    local trees = {}
    for i, file in ipairs(corpus) do
      trees[i] = assert(make(file.text))
    end
    local with_trees = heap_size()
    for i = 1, #trees do
      trees[i] = false
    end
    return with_trees - heap_size()
  end
  return { label = label, make = make, bytes_kept = bytes_kept }
end

---@return bench.TreeMaker?
local function find_tree_sitter()
  local is_built, tree_sitter = pcall(require, "bench.tree_sitter")
  if not is_built then
    print("tree-sitter is left out: " .. tree_sitter:match "[^\n]*[^\n:]")
    return nil
  end
  local function bytes_kept()
    local bytes = 0
    for _, file in ipairs(corpus) do
      bytes = bytes + tree_sitter.bytes_kept(file.text)
    end
    return bytes
  end
  return { label = "tree-sitter", make = tree_sitter.parse, bytes_kept = bytes_kept }
end

--- Tree-sitter frees each tree at once, so every run ends with a collection that frees ours.
---@param maker bench.TreeMaker
---@return function
local function on_every_file(maker)
  return function()
    for _, file in ipairs(corpus) do
      assert(maker.make(file.text), file.path)
    end
    collectgarbage()
  end
end

--- Prints a line for each maker, with how many times as fast it is as the first.
---@param makers bench.TreeMaker[]
local function compare(makers)
  local runs = {}
  for i, maker in ipairs(makers) do
    runs[i] = on_every_file(maker)
  end
  local seconds = { measure.best(ROUNDS, compat.unpack(runs)) }
  for i, maker in ipairs(makers) do
    local label = maker.label .. " / " .. makers[1].label
    local speed = corpus_bytes / MEGABYTE / seconds[i]
    local line = ("%-38s %6.2fx %6.1f MB/s"):format(label, seconds[1] / seconds[i], speed)
    if maker.bytes_kept then
      line = line .. (" %6.1f bytes kept for each byte"):format(maker.bytes_kept() / corpus_bytes)
    end
    print(line)
  end
end

local function compare_on_corpus()
  local makers = {
    { label = "load", make = compat.load },
    in_lua_heap("tree", measure.method(lua, "tree")),
    in_lua_heap("compact tree", function(text)
      return lua:tree(text, COMPACT)
    end),
    in_lua_heap("compact recover", function(text)
      return lua:recover(text, COMPACT)
    end),
  }
  local tree_sitter = find_tree_sitter()
  if tree_sitter then
    table.insert(makers, 1, tree_sitter)
  end
  compare(makers)
end

local function measure_peak()
  local child = assert(io.popen(INTERPRETER .. " bench/trees_process.lua"))
  local peak, kept, counted = child:read("*n", "*n", "*n")
  child:close()
  assert(counted, "the run failed")
  local line =
    "tree of 10 MB of JSON, peak / kept     %6.2fx  (%.0f MB, %.0f MB; Lua counts %.0f MB)"
  print(line:format(peak / kept, peak / 1024, kept / 1024, counted / 1024))
end

compare_on_corpus()
measure_peak()
