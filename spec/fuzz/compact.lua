-- Holds the compact trees of a text against the plain ones.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

local compact_trees = {}

local FIELDS = { "tag", "type", "text", "from", "to", "missing" }

-- Compares two nodes and all that is in them. It also demands that `each`, given as `next_node`,
-- meets them in the same order, and that `at` finds each leaf.
local function compare_nodes(plain, compact, root, next_node)
  assert(next_node() == compact, "`each` is out of order")
  for _, field in ipairs(FIELDS) do
    assert(plain[field] == compact[field], "a compact node differs in its " .. field)
  end
  if plain.type and plain.from <= plain.to then
    assert(root:at(plain.from) == compact, "`at` misses the first byte of a leaf")
    assert(root:at(plain.to) == compact, "`at` misses the last byte of a leaf")
  end
  assert(#plain == #compact, "a compact node differs in its number of children")
  for i, child in ipairs(plain) do
    assert(compact[i].parent == compact, "a compact node has the wrong parent")
    compare_nodes(child, compact[i], root, next_node)
  end
end

local function compare_trees(plain, compact)
  local next_node = compact:each()
  compare_nodes(plain, compact, compact, next_node)
  assert(next_node() == nil, "`each` goes past the end")
  assert(ll1.dump(plain) == ll1.dump(ll1.fold(compact, {})), "a folded compact tree differs")
end

function compact_trees.parsed(parser, text, start)
  local plain, plain_error = parser:tree(text, { start = start })
  local compact, compact_error = parser:tree(text, { start = start, compact = true })
  assert(tostring(plain_error) == tostring(compact_error), "a compact tree has another error")
  if plain then
    compare_trees(plain, compact)
  end
end

-- It also demands of the plain tree all that `exercise` does.
function compact_trees.recovered(parser, text, start)
  local plain, errors = exercise.recovered_tree(parser, text, start)
  local options = { start = start, compact = true, max_errors = exercise.max_errors_for(text) }
  local compact, compact_errors = parser:recover(text, options)
  assert(#errors == #compact_errors, "a compact tree has other errors")
  compare_trees(plain, compact)
end

return compact_trees
