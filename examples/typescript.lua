--- Reads a large subset of TypeScript into a tagged tree, with the rules much as a specification
--- gives them. No fixed lookahead tells these apart, so it needs the adaptive method:
---
---     (a, b) => a        (a, b)         parameters, or an expression in brackets
---     [a, b] = c         [a, b]         a pattern, or a literal
---     f<T, U>(x)         f < T, U > x   type arguments, or comparisons
---
--- Where both readings fit, the earlier alternative is the one that TypeScript takes.
---
--- What a token is depends on its place, so it also needs the contextual lexer:
---
---     a / b / c          f(/ b /)       two divisions, or a regular expression
---     { a }`b`           `${ a }b`      the end of a block, or more of a template
---
--- A line break ends a statement that could end there, unless the next line starts with a sign that
--- can continue an expression. So `let a` needs its `;` before a line that starts with `(` or `[`,
--- although TypeScript sees that it does not. A line break is also let pass in a few places where
--- TypeScript forbids one, as after `throw` and before type arguments. Outside the subset are JSX,
--- decorators, escapes in names, and some rare forms, such as `f<T>` with no call. So is a `}` that
--- touches a nested statement with no `;`: `{a}` and `{ if (a) b }` are read, but `{if(a)b}` is not.
--- Rules for that would have to read every `if` ahead, at less than half the speed.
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

local NAME = "[\\p{XID_Start}_$][\\p{XID_Continue}$]*"

local REGEX_ITEM = "\\[^\r\n]|%[([^%]\\\r\n]|\\[^\r\n])*%]"
local REGEX = ("/([^*/[\\\r\n]|I)([^/[\\\r\n]|I)*/%a*"):gsub("I", { I = REGEX_ITEM })

--- The text of a template, in which a `$` is plain unless a `{` follows it.
local TEMPLATE_TEXT = "([^`$\\]|%$+[^`$\\{]|%$*\\.)*%$*"

--- A gap is all that stands between two tokens. It is a line break if it has a line end in it, be
--- that inside a comment.
local COMMENT_TEXT = "([^*]|%*+[^*/])*"
local COMMENT_END = COMMENT_TEXT .. "%*+/"
local BLANK = "(%s|//[^\r\n]*[\r\n]|/%*" .. COMMENT_END .. ")"
local LINE_END = "([\r\n]|//[^\r\n]*[\r\n]|/%*" .. COMMENT_TEXT .. "%**[\r\n]" .. COMMENT_END .. ")"

--- The token of a line break, where the next line starts with a character of a set. It is as long
--- as the skipped gap, and so it is taken wherever the rules want it.
---@param set string
---@return table
local function line_break_before(set)
  return { BLANK .. "*" .. LINE_END .. BLANK .. "*%f" .. set, label = "a line break" }
end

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

---@param value any
---@return any
local function first(value)
  return value
end

---@param _ any
---@param value any
---@return any
local function second(_, value)
  return value
end

---@param left string
---@param right string
---@return string
local function joined(left, right)
  return left .. right
end

local function nothing() end

--- The statements of a block, or the members of a class, are gathered from the last to the first.
---@param statement any
---@param later any[]?
---@return any[]
local function add_statement(statement, later)
  local statements = later or {}
  table.insert(statements, statement)
  return statements
end

---@param reversed any[]?
---@return any[]
local function in_order(reversed)
  local statements = {}
  for i = #(reversed or {}), 1, -1 do
    table.insert(statements, reversed[i])
  end
  return statements
end

---@param items any[]
---@param last any
---@return any[]
local function with_last(items, last)
  items[#items + 1] = last
  return items
end

return ll1.parser {
  method = "adaptive",
  lexer = "contextual",
  reserved = (RESERVED_WORDS:gsub("|", "")),
  start = "module",
  skip = { BLANK .. "+", "//[^\r\n]*" },
  tokens = {
    Name = { NAME, label = "a name" },
    PrivateName = { "#" .. NAME, label = "a private name" },
    Number = { DECIMAL .. "|" .. DIGITS .. "n|(" .. OTHER_BASE .. ")n?", label = "a number" },
    String = { quoted '"' .. "|" .. quoted "'", label = "a string" },
    Regex = { REGEX, label = "a regular expression" },
    Template = { "`" .. TEMPLATE_TEXT .. "`", label = "a template" },
    TemplateHead = { "`" .. TEMPLATE_TEXT .. "%${", label = "a template" },
    -- If one token had both this and the text after it, every `}` would start a search for a "`".
    HoleEnd = { "}", push = "template", label = "'}'" },
    TemplateMiddle = { TEMPLATE_TEXT .. "%${", mode = "template", pop = true, label = "'${'" },
    TemplateTail = { TEMPLATE_TEXT .. "`", mode = "template", pop = true, label = "'`'" },

    -- The lexer never goes back, and after `f<A<B` both a shift and two closers could come next. So
    -- each `>` is a token. The first of a shift is one that has another right after it.
    Angle = { ">", label = "'>'" },
    LastAngle = { ">%f[^>]", label = "'>'", priority = 1 },

    -- Before any other sign, such as `.` or `?`, a line break is always skipped.
    Break = line_break_before "[^%s.,;:?=>&|^%%)%]([<*/`+!i-]",
    BreakBeforeOpener = line_break_before "[([<*/`]",
    -- The line may go on with `+`, `!=` or `in`, or be a new statement with `++`, `!` or `if`.
    BreakBeforeEither = line_break_before "[+!i-]",

    -- A rule cannot see a `}` without taking it, so the gap before one can end a statement.
    SpaceBeforeBrace = { "([ \t]|/%*[^*\r\n]*%*/)+%f[}]", label = "'}'" },

    -- Being longer than 'function', this wins where a declaration can start. So no expression
    -- statement starts with `function`, and no body is read ahead to see what follows it.
    DeclaredFunction = { "function%s", label = "'function'" },
  },
  precedence = {
    { left = "'||' '??'" },
    { left = "'&&'" },
    { left = "'|'" },
    { left = "'^'" },
    { left = "'&'" },
    { left = "'==' '!=' '===' '!=='" },
    { left = "'<' LastAngle '<=' '>=' 'instanceof' 'in' 'as' 'satisfies'" },
    { left = "'<<' shift_right" },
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

    -- What ends a rule whose name starts with "open". The last one before a `}` needs no end.
    ["end"] = { { "';' | line_break | SpaceBeforeBrace", nothing }, "$" },
    line_break = { "Break | BreakBeforeEither", nothing },

    -- Modules
    module = { "module_item*", tag = "Module" },
    module_item = { "export", { "(import | open_export) end", first }, "statement" },
    import = {
      { "'import' type_only? import_clause 'from' String", tag = "Import" },
      { "'import' String", tag = "ImportForEffect" },
    },
    import_clause = {
      { "identifier (',' (all_as | specifiers))?", tag = "Default" },
      "all_as",
      "specifiers",
    },
    export = {
      { "'export' declaration", tag = "Export" },
      { "'export' 'default' (declared_function | class | interface)", tag = "ExportDefault" },
    },
    open_export = {
      { "'export' open_declaration", tag = "Export" },
      { "'export' 'default' assignment", tag = "ExportDefault" },
      { "'export' type_only? specifiers export_source?", tag = "ExportNames" },
      { "'export' type_only? '*' ('as' word)? 'from' String", tag = "ExportAll" },
    },
    export_source = { "Break? 'from' String", second },
    all_as = { "'*' 'as' identifier", tag = "AllAs" },
    specifiers = "'{' specifier **? ',' '}'",
    specifier = { "type_only? word ('as' word)?", tag = "Specifier" },
    type_only = "'type'",

    -- Declarations
    declaration = {
      "declared_function",
      "class",
      "interface",
      { "('const')? 'enum' identifier '{' enum_member **? ',' '}'", tag = "Enum" },
      { "'namespace' qualified_name '{' namespace_items '}'", tag = "Namespace" },
      { "'declare' declaration", tag = "Declare" },
    },
    open_declaration = {
      "variables",
      { "'type' identifier type_parameters? '=' type", tag = "TypeAlias" },
      { "'declare' open_declaration", tag = "Declare" },
    },
    namespace_items = { "module_item* (open_export | open_statement)?", with_last },
    variables = { "variable_kind variable ++ ','", tag = "Variables" },
    variable_kind = "'let' | 'const' | 'var'",
    variable = { "binding annotation? initializer?", tag = "Variable" },
    enum_member = { "property_name initializer?", tag = "EnumMember" },
    annotation = "':' type",
    initializer = "'=' assignment",

    -- Functions
    ["function"] = { "async? 'function' star? identifier? signature block", tag = "Function" },
    declared_function = {
      { "function_start star? identifier? signature body", tag = "Function" },
      { "function_start star? identifier? signature end", tag = "Overload" },
    },
    function_start = { "async? (DeclaredFunction | 'function')", first },
    body = { "Break? block", second },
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
    class_body = { "'{' reversed_members? '}'", in_order },
    reversed_members = {
      { "closed_member reversed_members?", add_statement },
      { "open_member after_member?", add_statement },
    },
    after_member = { "end reversed_members?", second },
    closed_member = {
      {
        "modifier* method_kind? property_name optional? method_signature (body | end)",
        tag = "Method",
      },
      { "bare_member BreakBeforeOpener", first },
      { "'static' body", tag = "StaticBlock" },
      { "';'", tag = "Empty" },
    },
    open_member = {
      "bare_member",
      { "modifier* property_name ('?' | '!')? annotation? initializer", tag = "Field" },
    },
    bare_member = {
      { "modifier* property_name ('?' | '!')? annotation? absent", tag = "Field" },
      { "modifier* '[' identifier annotation ']' annotation", tag = "IndexSignature" },
    },
    method_signature = { "BreakBeforeOpener? signature", second },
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
    statement = { "closed_statement", { "open_statement end", first } },
    closed_statement = {
      "block",
      "declaration",
      { "';'", tag = "Empty" },
      { "'if' '(' expression ')' statement ('else' statement)?", tag = "If" },
      { "'do' statement 'while' '(' expression ')' ';'", tag = "DoWhile" },
      { "'do' statement 'while' '(' expression ')'", tag = "DoWhile" },
      { "'switch' '(' expression ')' '{' case* '}'", tag = "Switch" },
      { "'try' block (catch finally? | finally)", tag = "Try" },
      { "jump BreakBeforeOpener", first },
      { "'while' '(' expression ')' statement", tag = "While" },
      {
        "'for' '(' (variables | expression)? ';' expression? ';' expression? ')' statement",
        tag = "For",
      },
      { "'for' '(' loop_variable 'in' expression ')' statement", tag = "ForIn" },
      { "'for' ('await')? '(' loop_variable 'of' assignment ')' statement", tag = "ForOf" },
      { "identifier ':' statement", tag = "Label" },
    },
    open_statement = {
      "open_declaration",
      { "'return' expression", tag = "Return" },
      { "'throw' expression", tag = "Throw" },
      "jump",
      "expression",
    },
    jump = {
      { "'return' absent", tag = "Return" },
      { "'break' identifier?", tag = "Break" },
      { "'continue' identifier?", tag = "Continue" },
      { "'debugger'", tag = "Debugger" },
    },
    -- This stands for a part that is left out, so that all nodes with one tag have one shape.
    absent = "",
    block = { "'{' statements '}'", tag = "Block" },
    statements = { "reversed_statements?", in_order },
    -- A loop would have to read each statement ahead, to see whether it is the last.
    reversed_statements = {
      { "closed_statement reversed_statements?", add_statement },
      { "open_statement after_open?", add_statement },
    },
    after_open = { "end reversed_statements?", second },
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
      .. " | '>>=' | '>>>=' | '^=' | '&&=' | '||=' | '??='",
    conditional = { { "binary '?' assignment ':' assignment", tag = "Conditional" }, "binary" },
    binary = {
      { "binary binary_operator binary", tag = "Binary" },
      { "binary shift_right binary", tag = "Binary" },
      { "binary late_equality binary", tag = "Binary", level = "'!='" },
      { "binary late_relation binary", tag = "Binary", level = "'in'" },
      { "binary late_sum binary", tag = "Binary", level = "'+'" },
      { "binary 'as' (type | 'const')", tag = "As" },
      { "binary 'satisfies' type", tag = "Satisfies" },
      "unary",
    },
    binary_operator = "'||' | '??' | '&&' | '|' | '^' | '&' | '==' | '!=' | '===' | '!==' | '<'"
      .. " | LastAngle | '<=' | '>=' | 'instanceof' | 'in' | '<<' | '+' | '-' | '*' | '/' | '%' | '**'",
    shift_right = {
      { "Angle LastAngle", ll1.const ">>" },
      { "Angle Angle LastAngle", ll1.const ">>>" },
    },
    late_equality = { "BreakBeforeEither ('!=' | '!==')", second },
    late_relation = { "BreakBeforeEither ('in' | 'instanceof')", second },
    late_sum = { "BreakBeforeEither ('+' | '-')", second },
    unary = {
      { "unary_operator unary", tag = "Unary" },
      { "cast_type unary", tag = "Cast" },
      { "chain ('++' | '--')", tag = "Postfix" },
      "chain",
    },
    cast_type = { "'<' type closer", first },
    unary_operator = "'!' | '~' | '+' | '-' | '++' | '--' | 'typeof' | 'void' | 'delete' | 'await'",
    chain = {
      "primary",
      { "chain '.' (word | PrivateName)", tag = "Member" },
      { "chain '[' expression ']'", tag = "Index" },
      { "chain type_arguments? arguments", tag = "Call" },
      { "chain '?.' (word | PrivateName)", tag = "OptionalMember" },
      { "chain '?.' '[' expression ']'", tag = "OptionalIndex" },
      { "chain '?.' type_arguments? arguments", tag = "OptionalCall" },
      { "chain type_arguments? template", tag = "Tagged" },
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
      "template",
      { "Regex", tag = "Regex" },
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
    template = {
      { "Template", tag = "Template" },
      { "TemplateHead expression (template_middle expression)* template_tail", tag = "Template" },
    },
    template_middle = { "HoleEnd TemplateMiddle", joined },
    template_tail = { "HoleEnd TemplateTail", joined },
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
      { "Template", tag = "TemplateType" },
      { "TemplateHead type (template_middle type)* template_tail", tag = "TemplateType" },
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
    type_arguments = { "'<' type ++ ',' closer", first },
    type_parameters = { "'<' type_parameter ++? ',' closer", first },
    closer = "Angle | LastAngle",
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
    object_type = {
      "'{' type_member **? (';' | ',' | line_break | BreakBeforeOpener) '}'",
      tag = "ObjectType",
    },
    type_member = {
      { "signature", tag = "CallSignature" },
      { "'new' signature", tag = "ConstructSignature" },
      { "('get' | 'set')? property_name optional? signature", tag = "MethodSignature" },
      { "('readonly')? property_name optional? annotation?", tag = "PropertySignature" },
      { "('readonly')? '[' identifier annotation ']' annotation", tag = "IndexSignature" },
    },
  },
}
