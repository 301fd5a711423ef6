--- The TypeScript of the section `adaptive`: modules that are made from a seed. Each is filled in
--- from the templates below, where `$kind` stands for a random piece of that kind, and `$kind+`
--- for a few of them, one on each line.
local MEGABYTE = 1024 * 1024

--- Past this depth, a kind that can nest gets its first template, which does not.
local MAX_DEPTH = 6
local CAN_NEST = { type = true, condition = true, call = true, expression = true, statement = true }

---@param text string
---@return string[]
local function words(text)
  local list = {}
  for word in text:gmatch "%S+" do
    table.insert(list, word)
  end
  return list
end

---@type table<string, string[]>
local TEMPLATES = {
  noun = words [[account buffer cache channel config cursor document entry event handler index item
    message node options path payload record request response result session state token user value]],
  Noun = words [[Account Buffer Cache Channel Config Context Document Entry Event Handler Item Message
    Node Options Provider Record Request Response Result Service Session State Token User]],
  verb = words [[apply build create dispatch fetch find format handle load merge normalize parse read
    register remove render resolve update validate write]],
  adjective = words "active current default initial last next parent pending previous selected",
  number = words "0 1 2 10 100 255 1000 0.5 0xff 60_000",
  name = { "$noun", "$noun", "$adjective$Noun", "$adjective$Noun", "$noun$Noun" },
  field = { "$noun", "$name", "$name", "length", "id", "type", "from" },
  action = { "$verb", "$verb$Noun", "$verb$Noun$Noun" },
  Name = { "$Noun", "$Noun$Noun", "$Noun$Noun" },
  string = { '"$noun"', "'$noun-$noun'", '"could not $verb the $adjective $noun"' },
  sentence = {
    "We $verb the $noun first, since the $adjective $noun may have changed.",
    "The caller has to $verb each $noun.",
    "This is the $adjective $noun, or undefined if there is no $noun to $verb.",
  },
  documentation = { "/** $sentence */", "/**\n * $sentence\n * @param $name $sentence\n */" },
  type = {
    "string",
    "string",
    "number",
    "boolean",
    "$Name",
    "$Name",
    "$Name[]",
    "$Name | undefined",
    "Promise<$type>",
    "Map<string, $type>",
    "[$type, $type]",
    "($name: $type) => void",
    "{ $field: $type; $field?: $type }",
  },
  parameters = {
    "$name: $type",
    "$name: $type, $name: $type",
    "$name: $type, $name?: $type",
    "{ $name, $name }: $Name, $name = $number",
    "",
  },
  place = { "$name", "$name", "$name.$field", "this.$field", "$name.$field.$field", "$name[$noun]" },
  operand = { "$place", "$place", "$place", "$number", "$string", "$name?.$field", "$call" },
  condition = {
    "$place",
    "!$place",
    "$place === $operand",
    "$place < $place",
    "$place !== undefined && $condition",
    "($condition || $condition) && $place > $number",
    "$name instanceof $Name",
  },
  callback = {
    "$noun => $noun.$field",
    "($noun) => $condition",
    "($noun, $name) => {\n  $statement+\n}",
    "async ($parameters): Promise<void> => {\n  $statement+\n}",
    "({ $name, $name }) => ({ ...$name, $field: $operand })",
  },
  call = {
    "$action($name)",
    "$place.$action()",
    "$place.$action($expression)",
    "$action($operand, $expression)",
    "this.$action<$type>($operand)",
    "$place.filter($callback).map($callback)",
    "$place.$action($string, $callback)",
  },
  property = { "$field: $operand,", "$field: $expression,", "$name," },
  expression = {
    "$operand",
    "$operand",
    "$call",
    "$call",
    "await $call",
    "$place ?? $operand",
    "($place + $number) * $place",
    "$condition ? $operand : $operand",
    "$place as $Name",
    "new $Name($operand)",
    "new Map<string, $type>()",
    "[$operand, $operand]",
    "{\n  $property+\n}",
  },
  statement = {
    "$call;",
    "$call;",
    "const $name = $expression;",
    "const $name = $expression;",
    "let $name: $type = $expression;",
    "const { $name, $field: $name } = $place;",
    "const [$name, $name] = $call;",
    "$place = $expression;",
    "$place += $operand;",
    "[$name, $name] = [$place, $place];",
    "return $expression;",
    "// $sentence\n$statement",
    "// $sentence\n$statement",
    "if ($condition) {\n  $statement+\n}",
    "if ($condition) {\n  $statement+\n} else {\n  $statement+\n}",
    "if ($condition) throw new Error($string);",
    "for (const $noun of $place) {\n  $statement+\n}",
    "for (let i = 0; i < $place.length; i++) {\n  $statement+\n}",
    "try {\n  $statement+\n} catch (error) {\n  $statement\n}",
    "switch ($place) {\n  case $string:\n    $statement\n    break;\n  default:\n    $statement\n}",
  },
  signature = { "$field: $type;", "readonly $field?: $type;", "$action($parameters): $type;" },
  member = {
    "private readonly $name: $type;",
    "$name = $expression;",
    "get $name(): $type {\n  return $expression;\n}",
    "$documentation\n$action($parameters): $type {\n  $statement+\n}",
    "public async $action($parameters): Promise<$type> {\n  $statement+\n}",
  },
  declaration = {
    "const $name = $expression;",
    "export type $Name<T> = $type | Partial<T>;",
    "export enum $Name {\n  $Noun = $number,\n  $Name,\n}",
    "$documentation\nexport interface $Name {\n  $signature+\n}",
    "$documentation\nexport function $action<T extends $Name>($parameters): $type {\n  $statement+\n}",
    "function $action($parameters) {\n  $statement+\n}",
    "export const $action = ($parameters): $type => {\n  $statement+\n};",
    "$documentation\nexport class $Name extends $Name<$type> {\n  $member+\n  $member+\n}",
    "describe($string, () => {\n  it($string, async () => {\n    $statement+\n  });\n});",
  },
  import = {
    'import { $action, $Name } from "./$noun/$name";',
    'import type { $Name } from "../$noun";',
    'import * as $noun from "$noun";',
  },
  module = { "// $sentence\n$import+\n\n$declaration+\n\n$declaration+\n\n$declaration+\n" },
}

local fill

--- A random piece of some kind.
---@param kind string
---@param depth integer
---@return string
local function piece(kind, depth)
  local templates = TEMPLATES[kind]
  if depth > MAX_DEPTH and CAN_NEST[kind] then
    return fill(templates[1], depth + 1)
  end
  return fill(templates[math.random(#templates)], depth + 1)
end

--- Replaces each `$kind` in a template. A piece of several lines is indented as its place is.
---@param template string
---@param depth integer
---@return string
function fill(template, depth)
  local text = template:gsub("[^\n]+", function(line)
    local line_break = "\n" .. line:match "^ *"
    return (
      line:gsub("%$(%a+)(%+?)", function(kind, plus)
        local pieces = { piece(kind, depth) }
        if plus == "+" then
          for _ = 1, math.random(0, 3) do
            table.insert(pieces, piece(kind, depth))
          end
        end
        return (table.concat(pieces, "\n"):gsub("\n", line_break))
      end)
    )
  end)
  return text
end

--- A list of modules that add up to a megabyte.
---@param seed integer
---@return string[]
return function(seed)
  math.randomseed(seed)
  local modules = {}
  local size = 0
  while size < MEGABYTE do
    local module = piece("module", 0)
    table.insert(modules, module)
    size = size + #module
  end
  return modules
end
