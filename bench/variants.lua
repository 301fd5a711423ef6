--- Compares two parsers for one grammar that differ in an option.
local corpus = require "spec.support.corpus"
local json_inputs = require "bench.json_inputs"
local measure = require "bench.measure"

local variants = {}

--- Each round of `check` goes over its input this many times, so as to take long enough to time.
local CHECK_CALLS = 5

---@type string[][]
variants.JSON_INPUTS = {
  { json_inputs.numbers },
  { json_inputs.strings },
  { json_inputs.indented },
  { json_inputs.iso_codes },
}

---@type string[]
variants.LUA_FILES = {}
for i, file in ipairs(corpus) do
  variants.LUA_FILES[i] = file.text
end

--- A function that gives each of some texts to a method of a parser, which must accept them.
---@param parser table
---@param method "check"|"parse"
---@return fun(texts: string[])
function variants.on_each(parser, method)
  return function(texts)
    for _, text in ipairs(texts) do
      assert(parser[method](parser, text))
    end
  end
end

---@class bench.Variants
---@field label string a format, which gets "check" or "parse"
---@field ours table
---@field peer table
---@field inputs string[][] each is a list of texts that are timed together

--- Prints the ratios of `check` and of `parse`, once the two parsers give the same values.
---@param pair bench.Variants
function variants.compare(pair)
  for _, texts in ipairs(pair.inputs) do
    for _, text in ipairs(texts) do
      assert(measure.same(assert(pair.peer:parse(text)), pair.ours:parse(text)))
    end
  end
  measure.ratio {
    label = pair.label:format "check",
    inputs = pair.inputs,
    calls = CHECK_CALLS,
    ours = variants.on_each(pair.ours, "check"),
    peer = variants.on_each(pair.peer, "check"),
  }
  measure.ratio {
    label = pair.label:format "parse",
    inputs = pair.inputs,
    ours = variants.on_each(pair.ours, "parse"),
    peer = variants.on_each(pair.peer, "parse"),
  }
end

return variants
