-- Worked examples from university lectures on LL(1) parsing, with their known answers.
-- Sets are written as symbols between spaces, in any order. Productions are numbered as written.
-- Lecture slides often get two things wrong: a right side that is nullable *and* has a FIRST set
-- enters the table under both FIRST and FOLLOW, and what is entered is that right side, not ε.
local lectures = {}

lectures.examples = {
  sum_with_end_marker = {
    bnf = "S -> E $ \n E -> T E' \n E' -> + T E' | ε \n T -> F T' \n T' -> * F T' | ε \n F -> ( E ) | id",
    is_ll1 = true,
    first = { S = "( id", E = "( id", ["E'"] = "+ ε", T = "( id", ["T'"] = "* ε", F = "( id" },
    follow = { E = ") $", ["E'"] = ") $", T = "+ ) $", ["T'"] = "+ ) $", F = "+ * ) $" },
    input = "( id + id )",
    leftmost = { 1, 2, 5, 8, 2, 5, 9, 7, 3, 5, 9, 7, 4, 7, 4 },
  },
  four_operators = {
    bnf = "E -> T E' \n E' -> + T E' | - T E' | ε \n T -> F T' \n T' -> * F T' | / F T' | ε \n F -> i | n",
    is_ll1 = true,
    first = { E = "i n", ["E'"] = "+ - ε", T = "i n", ["T'"] = "* / ε", F = "i n" },
    follow = { E = "$", ["E'"] = "$", T = "+ - $", ["T'"] = "+ - $", F = "* / + - $" },
    predict = { "i n", "+", "-", "$", "i n", "*", "/", "+ - $", "i", "n" },
    input = "n - i / n",
    leftmost = { 1, 5, 10, 8, 3, 5, 9, 7, 10, 8, 4 },
  },
  factored = {
    bnf = "E -> T X \n X -> + E | ε \n T -> int Y | ( E ) \n Y -> * T | ε",
    is_ll1 = true,
    first = { E = "int (", T = "int (", X = "+ ε", Y = "* ε", int = "int" },
    follow = {
      E = "$ )",
      X = "$ )",
      T = "$ + )",
      Y = "$ + )",
      ["+"] = "int (",
      ["*"] = "int (",
      ["("] = "int (",
      [")"] = "+ ) $",
      int = "* + ) $",
    },
    input = "int * int",
    leftmost = { 1, 4, 6, 4, 7, 3 },
  },
  unfactored = {
    bnf = "E -> T + E | T \n T -> int * T | int | ( E )",
    is_ll1 = false,
    builds = true, -- left factoring gives the grammar above
    input = "int * int + int",
    reductions = { 4, 3, 4, 2, 1 }, -- shift-reduce: shift ×3, reduce ×2, shift ×2, reduce ×3
  },
  first_with_empty = {
    bnf = "A -> a | B | C \n B -> b | ε \n C -> c e | d e",
    is_ll1 = true,
    first = { A = "a b c d ε" },
    predict = { "a", "b $", "c d", "b", "$", "c", "d" },
  },
  follow_through_empty = {
    bnf = "A -> a B c | C \n C -> d B G f \n B -> g \n G -> h | ε",
    is_ll1 = true,
    follow = { A = "$", B = "c f h" },
  },
  mutually_nullable = {
    bnf = "E -> a F | ε \n F -> E",
    is_ll1 = true,
    first = { E = "a ε", F = "a ε" },
  },
  ambiguous = {
    bnf = "S -> d | X Y S \n Y -> c | ε \n X -> Y | a",
    is_ll1 = false,
    builds = false,
    first = { S = "a c d", X = "a c ε", Y = "c ε" },
    follow = { X = "a c d", Y = "a c d" },
    conflicts = { "S d", "X a", "Y c" },
  },
  left_recursive = {
    bnf = "Goal -> Expr \n Expr -> Expr + Term | Expr - Term | Term \n"
      .. "Term -> Term * Factor | Term / Factor | Factor \n Factor -> number | id | ( Expr )",
    is_ll1 = false,
    builds = true,
    without_left_recursion = "Goal -> Expr \n Expr -> Term Expr' \n Expr' -> + Term Expr' | - Term Expr' | ε \n"
      .. "Term -> Factor Term' \n Term' -> * Factor Term' | / Factor Term' | ε \n Factor -> number | id | ( Expr )",
  },
  indirectly_left_recursive = {
    bnf = "G -> E \n E -> E + T | T \n T -> E ~ T | id",
    is_ll1 = false,
    without_left_recursion = "G -> E \n E -> T E' \n E' -> + T E' | ε \n T -> id T' \n T' -> E' ~ T T' | ε",
  },
  common_prefix = {
    bnf = "Factor -> id | id [ List ] | id ( List ) \n List -> x",
    is_ll1 = false,
    builds = true,
    left_factored = "Factor -> id Factor' \n Factor' -> [ List ] | ( List ) | ε \n List -> x",
  },
  two_tokens_ahead = {
    bnf = "A -> i = A | E \n E -> F E' \n E' -> + F E' | ε \n F -> i | n",
    is_ll1 = false,
    builds = true, -- also with transform = false, k = 2
  },
  no_lookahead_suffices = {
    bnf = "G -> a A b | a B b b \n A -> a A b | 0 \n B -> a B b b | 1",
    is_ll1 = false,
    builds = false, -- refused quickly; method = "lr" builds it
  },
}

-- Iterates, in the order of their names, over the examples that have an answer under `field`. It
-- gives the name, the example and that answer.
function lectures.with(field)
  local names = {}
  for name, example in pairs(lectures.examples) do
    if example[field] ~= nil then
      table.insert(names, name)
    end
  end
  assert(#names > 0, "no example has the field " .. field)
  table.sort(names)

  local position = 0
  return function()
    position = position + 1
    local example = lectures.examples[names[position]]
    if example then
      return names[position], example, example[field]
    end
  end
end

return lectures
