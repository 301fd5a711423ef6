-- Small languages whose blocks end with several tokens, and random texts in them that have lost one
-- such closer.
local helpers = require "spec.support.helpers"

local block_languages = {}

-- Each has a definition, some lines that stand alone, and the first and last line of each block.
block_languages.all = {
  {
    name = "statements",
    definition = {
      start = "body",
      tokens = { name = "%a+", number = "%d+" },
      rules = {
        body = "statement*",
        statement = {
          "'if' value 'then' body 'end' 'if' ';'",
          "'if' value 'then' body 'else' body 'end' 'if' ';'",
          "'while' value 'loop' body 'end' 'loop' ';'",
          "'task' name 'is' body 'end' name ';'",
          "name (':=' value)? ';'",
        },
        value = "(name | number) ++ '+'",
      },
    },
    lines = { "a := 1;", "b := a + 2;", "stop;" },
    blocks = {
      { "if a then", "end if;" },
      { "while b loop", "end loop;" },
      { "task t is", "end t;" },
    },
  },
  {
    name = "commands",
    definition = {
      start = "list",
      lexer = "contextual",
      tokens = { word = "%a+" },
      rules = {
        list = "(command ';')+",
        command = {
          "'if' list 'then' list 'fi'",
          "'for' word 'in' word* ';' 'do' list 'done'",
          "word+",
        },
      },
    },
    lines = { "ls;", "echo a b;", "cd up;" },
    blocks = { { "if test a; then", "fi;" }, { "for x in a b; do", "done;" } },
  },
  {
    name = "templates",
    definition = {
      start = "body",
      tokens = {
        text = "[^{%s]+|{",
        open = { "{%%", push = "tag" },
        close = { "%%}", mode = "tag", pop = true },
        name = { "%a+", mode = "tag" },
      },
      skip = { { "%s+", mode = { "default", "tag" } } },
      rules = {
        body = "body part | ",
        part = {
          "text",
          "open 'put' name close",
          "open 'if' name close body open 'endif' close",
          "open 'for' name 'in' name close body open 'endfor' close",
        },
      },
    },
    lines = { "Hello", "some more text", "{% put a %}" },
    blocks = { { "{% if a %}", "{% endif %}" }, { "{% for x in y %}", "{% endfor %}" } },
  },
  {
    name = "markup",
    definition = {
      start = "content",
      tokens = { word = "%a+" },
      rules = {
        content = "(word | element | environment)*",
        element = "'<' word '>' content '</' word '>'",
        environment = "'\\begin' '{' word '}' content '\\end' '{' word '}'",
      },
    },
    lines = { "one", "two words", "and three more" },
    blocks = { { "<p>", "</p>" }, { "<li>", "</li>" }, { "\\begin{x}", "\\end{x}" } },
  },
}

local DEEPEST = 3

-- Adds the lines of a block to `lines`, and the number of each line that closes one to `closers`.
local function add_block(language, rng, depth, lines, closers)
  local block = rng:pick(language.blocks)
  local indentation = ("  "):rep(depth - 1)
  table.insert(lines, indentation .. block[1])
  for _ = 1, rng:between(1, 3) do
    if depth < DEEPEST and rng:one_in(2) then
      add_block(language, rng, depth + 1, lines, closers)
    else
      table.insert(lines, indentation .. "  " .. rng:pick(language.lines))
    end
  end
  table.insert(lines, indentation .. block[2])
  table.insert(closers, #lines)
end

-- A sentence of one to six indented blocks, and the same without one of its closers.
function block_languages.sentence(language, rng)
  local lines = {}
  local closers = {}
  for _ = 1, rng:between(1, 6) do
    add_block(language, rng, 1, lines, closers)
  end
  local whole = table.concat(lines, "\n")
  table.remove(lines, rng:pick(closers))
  return whole, table.concat(lines, "\n")
end

-- The terminals of a tree's sentence, with those that were inserted and without those deleted.
function block_languages.terminals(tree)
  local is_deleted = {}
  for _, node in
    ipairs(helpers.find_all(tree, function(node)
      return node.tag == "error"
    end))
  do
    for _, leaf in ipairs(node) do
      is_deleted[leaf] = true
    end
  end
  local types = {}
  for _, leaf in ipairs(helpers.leaves(tree)) do
    if leaf.type ~= "skip" and not is_deleted[leaf] then
      table.insert(types, leaf.type)
    end
  end
  return types
end

return block_languages
