--- Reads a large subset of TypeScript into a tagged tree, with the rules much as a specification
--- gives them. No fixed lookahead tells these apart, so it needs the adaptive method:
---
---     (a, b) => a        (a, b)         parameters, or an expression in brackets
---     [a, b] = c         [a, b]         a pattern, or a literal
---     f<T, U>(x)         f < T, U > x   type arguments, or comparisons
---
--- Where both readings fit, the earlier alternative is the one that TypeScript takes.
---
--- It leaves out what needs a lexer that knows the context: regular expressions, template strings,
--- optional semicolons, names beyond ASCII, and `>>` with the other shifts to the right. So a line
--- end is only a space, and `A<B>= c` needs a space before its `=`. Outside the subset are also
--- JSX, decorators, and some rare forms, such as `f<T>` with no call and `import a = require("a")`.
---
--- Like TypeScript's own parser, it leaves the checks on modifiers, labels and the place of a rest
--- element to a later pass. That parser refuses a text if its first guess fails, but this one
--- tries the next reading: `a as T < b` is a comparison here, and `{ a: 1, b: 2 };` is an object.
local ll1 = require "ll1"

--- The words that are never the name of a variable in a module, but may be that of a property.
local RESERVED_WORDS = [[
  'await' | 'break' | 'case' | 'catch' | 'class' | 'const' | 'continue' | 'debugger' | 'default' |
  'delete' | 'do' | 'else' | 'enum' | 'export' | 'extends' | 'false' | 'finally' | 'for' |
  'function' | 'if' | 'implements' | 'import' | 'in' | 'instanceof' | 'interface' | 'let' | 'new' |
  'null' | 'private' | 'protected' | 'public' | 'return' | 'static' | 'super' | 'switch' | 'this' |
  'throw' | 'true' | 'try' | 'typeof' | 'var' | 'void' | 'while' | 'with' | 'yield'
]]

--- The words that mean something in one place, and are names everywhere else.
local CONTEXTUAL_WORDS = [[
  'abstract' | 'as' | 'asserts' | 'async' | 'declare' | 'from' | 'get' | 'infer' | 'is' | 'keyof' |
  'namespace' | 'of' | 'override' | 'readonly' | 'satisfies' | 'set' | 'type'
]]

local DIGITS = "%d(_?%d)*"
local DECIMAL = ("(D(%.(D)?)?|%.D)([eE][+-]?D)?"):gsub("D", { D = DIGITS })
local OTHER_BASE = "0[xX]%x(_?%x)*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*"

--- The pattern of a string between two of `quote`.
---@param quote string
---@return string
local function quoted(quote)
  return quote .. "([^" .. quote .. "\\\r\n]|\\.|\\\r\n)*" .. quote
end

--- An array may have holes, as in `[a, , b]`, and they are false. Nothing after the last comma is
--- no hole, so `[a,]` has one element and `[]` has none.
---@param elements any[]
---@return any[]
local function without_last_hole(elements)
  if elements[#elements] == false then
    table.remove(elements)
  end
  return elements
end

return ll1.parser {
  method = "adaptive",
  start = "module",
  skip = { "%s+", "//[^\r\n]*", "/%*.-%*/" },
  tokens = {
    Name = { "[%a_$][%w_$]*", label = "a name" },
    PrivateName = { "#[%a_$][%w_$]*", label = "a private name" },
    Number = { DECIMAL .. "|" .. DIGITS .. "n|(" .. OTHER_BASE .. ")n?", label = "a number" },
    String = { quoted '"' .. "|" .. quoted "'", label = "a string" },
  },
  precedence = {
    { left = "'||' '??'" },
    { left = "'&&'" },
    { left = "'|'" },
    { left = "'^'" },
    { left = "'&'" },
    { left = "'==' '!=' '===' '!=='" },
    { left = "'<' '>' '<=' '>=' 'instanceof' 'in' 'as' 'satisfies'" },
    { left = "'<<'" },
    { left = "'+' '-'" },
    { left = "'*' '/' '%'" },
    { right = "'**'" },
  },
  rules = {
    -- Names
    identifier = { "Name", CONTEXTUAL_WORDS },
    word = { "identifier", RESERVED_WORDS },
    qualified_name = { "identifier", { "qualified_name '.' word", tag = "Qualified" } },
    property_name = { "word", "PrivateName", "String", "Number", "computed_name" },
    computed_name = { "'[' assignment ']'", tag = "Computed" },

    -- Modules
    module = { "module_item*", tag = "Module" },
    module_item = { "import", "export", "statement" },
    import = {
      { "'import' type_only? import_clause 'from' String ';'", tag = "Import" },
      { "'import' String ';'", tag = "ImportForEffect" },
    },
    import_clause = {
      { "identifier (',' (all_as | specifiers))?", tag = "Default" },
      "all_as",
      "specifiers",
    },
    export = {
      { "'export' declaration", tag = "Export" },
      {
        "'export' 'default' (function | class | interface | assignment ';')",
        tag = "ExportDefault",
      },
      { "'export' type_only? specifiers ('from' String)? ';'", tag = "ExportNames" },
      { "'export' type_only? '*' ('as' word)? 'from' String ';'", tag = "ExportAll" },
    },
    all_as = { "'*' 'as' identifier", tag = "AllAs" },
    specifiers = "'{' specifier **? ',' '}'",
    specifier = { "type_only? word ('as' word)?", tag = "Specifier" },
    type_only = "'type'",

    -- Declarations
    declaration = {
      "variables ';'",
      "function",
      { "async? 'function' identifier signature ';'", tag = "Overload" },
      "class",
      "interface",
      { "'type' identifier type_parameters? '=' type ';'", tag = "TypeAlias" },
      { "('const')? 'enum' identifier '{' enum_member **? ',' '}'", tag = "Enum" },
      { "'namespace' qualified_name '{' module_item* '}'", tag = "Namespace" },
      { "'declare' declaration", tag = "Declare" },
    },
    variables = { "variable_kind variable ++ ','", tag = "Variables" },
    variable_kind = "'let' | 'const' | 'var'",
    variable = { "binding annotation? initializer?", tag = "Variable" },
    enum_member = { "property_name initializer?", tag = "EnumMember" },
    annotation = "':' type",
    initializer = "'=' assignment",

    -- Functions
    ["function"] = { "async? 'function' star? identifier? signature block", tag = "Function" },
    arrow = { "async? (identifier | signature) '=>' arrow_body", tag = "Arrow" },
    arrow_body = { "block", "assignment" },
    signature = { "type_parameters? parameters (':' return_type)?", tag = "Signature" },
    parameters = "'(' parameter **? ',' ')'",
    parameter = {
      { "parameter_modifier* binding optional? annotation? initializer?", tag = "Parameter" },
      { "'...' binding annotation?", tag = "RestParameter" },
      { "'this' annotation", tag = "ThisParameter" },
    },
    parameter_modifier = "'public' | 'protected' | 'private' | 'readonly' | 'override'",
    async = "'async'",
    star = "'*'",
    optional = "'?'",

    -- Classes
    class = {
      "abstract? 'class' identifier? type_parameters? superclass? implements? class_body",
      tag = "Class",
    },
    abstract = "'abstract'",
    superclass = { "'extends' chain type_arguments?", tag = "Extends" },
    implements = "'implements' type_reference ++ ','",
    class_body = "'{' class_member* '}'",
    class_member = {
      { "modifier* method_kind? property_name optional? signature (block | ';')", tag = "Method" },
      { "modifier* property_name ('?' | '!')? annotation? initializer? ';'", tag = "Field" },
      { "modifier* '[' identifier annotation ']' annotation ';'", tag = "IndexSignature" },
      { "'static' block", tag = "StaticBlock" },
      { "';'", tag = "Empty" },
    },
    modifier = { "parameter_modifier", "'static' | 'abstract' | 'declare'" },
    method_kind = "'get' | 'set' | 'async' | '*' | 'async' '*'",

    -- The patterns that declare names
    binding = {
      "identifier",
      { "'[' bindings ']'", tag = "ArrayPattern" },
      { "'{' (binding_property | binding_rest) **? ',' '}'", tag = "ObjectPattern" },
    },
    bindings = { "((binding_element | binding_rest)?) ++ ','", without_last_hole },
    binding_element = { "binding", { "binding initializer", tag = "WithDefault" } },
    binding_property = { "shorthand", { "property_name ':' binding_element", tag = "Property" } },
    binding_rest = { "'...' binding", tag = "Rest" },
    shorthand = { "identifier initializer?", tag = "Shorthand" },

    -- The patterns that assign to what exists
    target = { "pattern", "chain" },
    pattern = {
      { "'[' targets ']'", tag = "ArrayPattern" },
      { "'{' (target_property | target_rest) **? ',' '}'", tag = "ObjectPattern" },
    },
    targets = { "((target_element | target_rest)?) ++ ','", without_last_hole },
    target_element = { "target", { "target initializer", tag = "WithDefault" } },
    target_property = { "shorthand", { "property_name ':' target_element", tag = "Property" } },
    target_rest = { "'...' target", tag = "Rest" },

    -- Statements
    statement = {
      "block",
      "declaration",
      { "';'", tag = "Empty" },
      { "'if' '(' expression ')' statement ('else' statement)?", tag = "If" },
      { "'while' '(' expression ')' statement", tag = "While" },
      { "'do' statement 'while' '(' expression ')' ';'", tag = "DoWhile" },
      {
        "'for' '(' (variables | expression)? ';' expression? ';' expression? ')' statement",
        tag = "For",
      },
      { "'for' '(' loop_variable 'in' expression ')' statement", tag = "ForIn" },
      { "'for' ('await')? '(' loop_variable 'of' assignment ')' statement", tag = "ForOf" },
      { "'switch' '(' expression ')' '{' case* '}'", tag = "Switch" },
      { "'try' block (catch finally? | finally)", tag = "Try" },
      { "'return' expression? ';'", tag = "Return" },
      { "'throw' expression ';'", tag = "Throw" },
      { "'break' identifier? ';'", tag = "Break" },
      { "'continue' identifier? ';'", tag = "Continue" },
      { "'debugger' ';'", tag = "Debugger" },
      { "identifier ':' statement", tag = "Label" },
      "expression ';'",
    },
    block = { "'{' statement* '}'", tag = "Block" },
    loop_variable = { { "variable_kind binding", tag = "LoopVariable" }, "target" },
    case = { "('case' expression | 'default') ':' statement*", tag = "Case" },
    catch = { "'catch' ('(' binding annotation? ')')? block", tag = "Catch" },
    finally = { "'finally' block", tag = "Finally" },

    -- Expressions, from the loosest to the tightest
    expression = { "assignment", { "expression ',' assignment", tag = "Comma" } },
    assignment = {
      "arrow",
      { "pattern ('=') assignment", tag = "Assign" },
      { "'yield' (star assignment | assignment)?", tag = "Yield" },
      "simple_assignment",
    },
    -- In a rule apart from arrows and patterns, the common start of these can be factored out.
    simple_assignment = {
      { "chain assignment_operator assignment", tag = "Assign" },
      "conditional",
    },
    assignment_operator = "'=' | '+=' | '-=' | '*=' | '/=' | '%=' | '**=' | '<<=' | '&=' | '|='"
      .. " | '^=' | '&&=' | '||=' | '??='",
    conditional = { { "binary '?' assignment ':' assignment", tag = "Conditional" }, "binary" },
    binary = {
      { "binary binary_operator binary", tag = "Binary" },
      { "binary 'as' (type | 'const')", tag = "As" },
      { "binary 'satisfies' type", tag = "Satisfies" },
      "unary",
    },
    binary_operator = "'||' | '??' | '&&' | '|' | '^' | '&' | '==' | '!=' | '===' | '!==' | '<'"
      .. " | '>' | '<=' | '>=' | 'instanceof' | 'in' | '<<' | '+' | '-' | '*' | '/' | '%' | '**'",
    unary = {
      { "unary_operator unary", tag = "Unary" },
      { "'<' type '>' unary", tag = "Cast" },
      { "chain ('++' | '--')", tag = "Postfix" },
      "chain",
    },
    unary_operator = "'!' | '~' | '+' | '-' | '++' | '--' | 'typeof' | 'void' | 'delete' | 'await'",
    chain = {
      "primary",
      { "chain '.' (word | PrivateName)", tag = "Member" },
      { "chain '[' expression ']'", tag = "Index" },
      { "chain type_arguments? arguments", tag = "Call" },
      { "chain '?.' (word | PrivateName)", tag = "OptionalMember" },
      { "chain '?.' '[' expression ']'", tag = "OptionalIndex" },
      { "chain '?.' type_arguments? arguments", tag = "OptionalCall" },
      { "chain '!'", tag = "NonNull" },
    },
    -- This is a chain with no call in it, since the first arguments are those of the `new`.
    constructor = {
      "primary",
      { "constructor '.' (word | PrivateName)", tag = "Member" },
      { "constructor '[' expression ']'", tag = "Index" },
    },
    arguments = "'(' (assignment | spread) **? ',' ')'",
    primary = {
      "identifier",
      "literal",
      { "'this' | 'super' | 'import'", tag = "Keyword" },
      { "'(' expression ')'", tag = "Paren" },
      { "'[' elements ']'", tag = "Array" },
      { "'{' property **? ',' '}'", tag = "Object" },
      { "'new' constructor type_arguments? arguments", tag = "New" },
      { "'new' constructor", tag = "New" },
      "function",
      "class",
    },
    elements = { "((assignment | spread)?) ++ ','", without_last_hole },
    literal = {
      { "Number", tag = "Number" },
      { "String", tag = "String" },
      { "'true' | 'false'", tag = "Boolean" },
      { "'null'", tag = "Null" },
    },
    property = {
      { "property_name ':' assignment", tag = "Property" },
      { "identifier", tag = "Shorthand" },
      { "method_kind? property_name signature block", tag = "ObjectMethod" },
      "spread",
    },
    spread = { "'...' assignment", tag = "Spread" },

    -- Types, from the loosest to the tightest
    type = {
      { "type_parameters? parameters '=>' return_type", tag = "FunctionType" },
      { "'new' type_parameters? parameters '=>' type", tag = "ConstructorType" },
      "conditional_type",
    },
    conditional_type = {
      { "union 'extends' type '?' type ':' type", tag = "ConditionalType" },
      "union",
    },
    return_type = {
      { "(identifier | 'this') 'is' type", tag = "Predicate" },
      { "'asserts' (identifier | 'this') ('is' type)?", tag = "Asserts" },
      "type",
    },
    union = { { "union '|' intersection", tag = "Union" }, "intersection", "'|' intersection" },
    intersection = {
      { "intersection '&' type_operand", tag = "Intersection" },
      "type_operand",
      "'&' type_operand",
    },
    type_operand = {
      { "('keyof' | 'readonly') type_operand", tag = "TypeOperator" },
      { "'infer' identifier", tag = "Infer" },
      "primary_type",
    },
    primary_type = {
      "type_reference",
      "literal",
      { "'-' Number", tag = "Negative" },
      { "'void' | 'this'", tag = "Keyword" },
      { "'typeof' qualified_name", tag = "TypeOf" },
      "'(' type ')'",
      { "'[' tuple_element **? ',' ']'", tag = "Tuple" },
      { "primary_type '[' ']'", tag = "ArrayType" },
      { "primary_type '[' type ']'", tag = "IndexedType" },
      "object_type",
      "mapped_type",
    },
    type_reference = { { "qualified_name type_arguments", tag = "Generic" }, "qualified_name" },
    type_arguments = "'<' type ++ ',' '>'",
    type_parameters = "'<' type_parameter ++? ',' '>'",
    type_parameter = { "identifier ('extends' type)? ('=' type)?", tag = "TypeParameter" },
    tuple_element = {
      "type",
      { "type '?'", tag = "Optional" },
      { "word optional? annotation", tag = "Named" },
      { "'...' tuple_element", tag = "Rest" },
    },
    mapped_type = {
      "'{' mapped_readonly? '[' identifier 'in' type ('as' type)? ']'"
        .. " mapped_optional? annotation ';'? '}'",
      tag = "MappedType",
    },
    mapped_readonly = "'readonly' | '+' 'readonly' | '-' 'readonly'",
    mapped_optional = "'?' | '+' '?' | '-' '?'",
    interface = {
      "'interface' identifier type_parameters? ('extends' type_reference ++ ',')? object_type",
      tag = "Interface",
    },
    object_type = { "'{' type_member **? (';' | ',') '}'", tag = "ObjectType" },
    type_member = {
      { "signature", tag = "CallSignature" },
      { "'new' signature", tag = "ConstructSignature" },
      { "('get' | 'set')? property_name optional? signature", tag = "MethodSignature" },
      { "('readonly')? property_name optional? annotation?", tag = "PropertySignature" },
      { "('readonly')? '[' identifier annotation ']' annotation", tag = "IndexSignature" },
    },
  },
}
