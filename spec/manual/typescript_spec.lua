-- examples/typescript.lua, on the texts whose reading takes more than a fixed lookahead.
local helpers = require "spec.support.helpers"

describe("examples/typescript.lua", function()
  local typescript = dofile "examples/typescript.lua"

  -- Each case is a text and the trees of its statements. `check` has a table of its own.
  local function assert_trees(cases)
    for _, case in ipairs(cases) do
      local text = case[1]
      local module = assert(typescript:parse(text))
      assert.equal("[" .. case[2] .. "]", helpers.show(module[1]), text)
      assert.is_true(typescript:check(text), text)
    end
  end

  it("tells arrow functions from brackets, casts and conditionals", function()
    assert_trees {
      {
        "(a, b) => a;",
        "Arrow(false Signature(false [Parameter([] a false false false) Parameter([] b "
          .. "false false false)] false) a)",
      },
      { "(a, b);", "Paren(Comma(a b))" },
      {
        "(a: T, b?: U, ...c: V[]): W => a;",
        "Arrow(false Signature(false [Parameter([] a false T false) Parameter([] b ? U "
          .. "false) RestParameter(c ArrayType(V))] W) a)",
      },
      {
        "<T extends U = V>(a: T) => a;",
        "Arrow(false Signature([TypeParameter(T U V)] [Parameter([] a false T false)] false) a)",
      },
      { "<T>(a);", "Cast(T Paren(a))" },
      {
        "<T>(a) => a;",
        "Arrow(false Signature([TypeParameter(T false false)] [Parameter([] a false false "
          .. "false)] false) a)",
      },
      {
        "async (a) => a;",
        "Arrow(async Signature(false [Parameter([] a false false false)] false) a)",
      },
      { "async (a);", "Call(async false [a])" },
      { "async a => a;", "Arrow(async a a)" },
      { "async => a;", "Arrow(false async a)" },
      { "async<T>(a);", "Call(async [T] [a])" },
      {
        "async <T>(a) => a;",
        "Arrow(async Signature([TypeParameter(T false false)] [Parameter([] a false false "
          .. "false)] false) a)",
      },
      {
        "({ a, b: [c] = d }) => a;",
        "Arrow(false Signature(false [Parameter([] ObjectPattern([Shorthand(a false) "
          .. "Property(b WithDefault(ArrayPattern([c]) d))]) false false false)] false) a)",
      },
      {
        "({ a, b: [c] = d });",
        "Paren(Object([Shorthand(a) Property(b Assign(ArrayPattern([c]) = d))]))",
      },
      { "x => y => x + y;", "Arrow(false x Arrow(false y Binary(x + y)))" },
      { "x => {};", "Arrow(false x Block([]))" },
      { "x => ({});", "Arrow(false x Paren(Object([])))" },
      { "x => { a: b; };", "Arrow(false x Block([Label(a b)]))" },
      { "a ? (b) : c => d;", "Conditional(a Paren(b) Arrow(false c d))" },
      {
        "a ? (b) : c => d : e;",
        "Conditional(a Arrow(false Signature(false [Parameter([] b false false false)] c) d) e)",
      },
      {
        "a ? (b, c) => d : e;",
        "Conditional(a Arrow(false Signature(false [Parameter([] b false false false) "
          .. "Parameter([] c false false false)] false) d) e)",
      },
      {
        "(a): a is T => b;",
        "Arrow(false Signature(false [Parameter([] a false false false)] Predicate(a T)) b)",
      },
      {
        "(a): (b) => c => d;",
        "Arrow(false Signature(false [Parameter([] a false false false)] FunctionType(false "
          .. "[Parameter([] b false false false)] c)) d)",
      },
    }
  end)

  it("tells type arguments from comparisons", function()
    assert_trees {
      { "f<T>(x);", "Call(f [T] [x])" },
      { "a < b > c;", "Binary(Binary(a < b) > c)" },
      { "a < b > (c);", "Call(a [b] [c])" },
      { "f(a < b, c > d);", "Call(f false [Binary(a < b) Binary(c > d)])" },
      { "f(a < b, c > (d));", "Call(f false [Call(a [b c] [d])])" },
      { "f<A<B<C>>>(x);", "Call(f [Generic(A [Generic(B [C])])] [x])" },
      { "a < b || c > (d);", "Binary(Binary(a < b) || Binary(c > Paren(d)))" },
      { "a < b + 1 > (c);", "Binary(Binary(a < Binary(b + Number(1))) > Paren(c))" },
      { "a + f<T>(x) * 2;", "Binary(a + Binary(Call(f [T] [x]) * Number(2)))" },
      {
        "a?.b<T>(c)?.<U>(d)?.[e]!;",
        "NonNull(OptionalIndex(OptionalCall(Call(OptionalMember(a b) [T] [c]) [U] [d]) e))",
      },
      { "new A<T>(x).b;", "Member(New(A [T] [x]) b)" },
      { "new a.B;", "New(Member(a B))" },
      { "new new A()();", "New(New(A false []) false [])" },
    }
  end)

  it("tells patterns from literals", function()
    assert_trees {
      { "[a, b] = [b, a];", "Assign(ArrayPattern([a b]) = Array([b a]))" },
      {
        "[a, , b.c = 1, ...d] = e;",
        "Assign(ArrayPattern([a false WithDefault(Member(b c) Number(1)) Rest(d)]) = e)",
      },
      { "[a, , b,];", "Array([a false b])" },
      { "[];", "Array([])" },
      { "[a][0] = b;", "Assign(Index(Array([a]) Number(0)) = b)" },
      {
        "({ a = 1, b: c.d, ...e } = f);",
        "Paren(Assign(ObjectPattern([Shorthand(a Number(1)) Property(b Member(c d)) "
          .. "Rest(e)]) = f))",
      },
      {
        "({ a, b: c, d() {}, get e() {}, ...f, get: 1, async *g() {} });",
        "Paren(Object([Shorthand(a) Property(b c) ObjectMethod(false d Signature(false [] "
          .. "false) Block([])) ObjectMethod(get e Signature(false [] false) Block([])) "
          .. "Spread(f) Property(get Number(1)) ObjectMethod(async * g Signature(false [] false) "
          .. "Block([]))]))",
      },
      { "{ a; }", "Block([a])" },
      { "for ([a, b] of c) d;", "ForOf(false ArrayPattern([a b]) c d)" },
      {
        "for (const { a } in b) c;",
        "ForIn(LoopVariable(const ObjectPattern([Shorthand(a false)])) b c)",
      },
      {
        "for (let i = 0; i < n; i++) ;",
        "For(Variables(let [Variable(i false Number(0))]) Binary(i < n) Postfix(i ++) Empty(;))",
      },
      { "for (of of of) ;", "ForOf(false of of Empty(;))" },
    }
  end)

  it("ranks the operators, and gives an else to the nearest if", function()
    assert_trees {
      { "a = b += c ? d : e = f;", "Assign(a = Assign(b += Conditional(c d Assign(e = f))))" },
      {
        "a || b && c | d ^ e & f == g < h << i + j * k ** l ** m;",
        "Binary(a || Binary(b && Binary(c | Binary(d ^ Binary(e & Binary(f == Binary(g < "
          .. "Binary(h << Binary(i + Binary(j * Binary(k ** Binary(l ** m))))))))))))",
      },
      { "a + b as T[] < c;", "Binary(As(Binary(a + b) ArrayType(T)) < c)" },
      { "a as A | B;", "As(a Union(A B))" },
      { "a as const;", "As(a const)" },
      { "-a++ - !b!;", "Binary(Unary(- Postfix(a ++)) - Unary(! NonNull(b)))" },
      { "if (a) if (b) c; else d;", "If(a If(b c d) false)" },
    }
  end)

  it("tells the forms of a type apart", function()
    assert_trees {
      {
        "type A = (a) => b;",
        "TypeAlias(A false FunctionType(false [Parameter([] a false false false)] b))",
      },
      { "type A = (a);", "TypeAlias(A false a)" },
      { "type A = (a | b)[];", "TypeAlias(A false ArrayType(Union(a b)))" },
      {
        "type A = [a, b?, ...c[]];",
        "TypeAlias(A false Tuple([a Optional(b) Rest(ArrayType(c))]))",
      },
      { "type A = [a: b, c?: d];", "TypeAlias(A false Tuple([Named(a false b) Named(c ? d)]))" },
      {
        "type A = () => a | b & c;",
        "TypeAlias(A false FunctionType(false [] Union(a Intersection(b c))))",
      },
      {
        [=[type A<T> = T extends (infer U)[] ? U : keyof T["a"];]=],
        "TypeAlias(A [TypeParameter(T false false)] ConditionalType(T ArrayType(Infer(U)) U "
          .. [=[TypeOperator(keyof IndexedType(T String("a")))))]=],
      },
      {
        "type A = { readonly [K in keyof T]?: T[K] };",
        "TypeAlias(A false MappedType(readonly K TypeOperator(keyof T) false ? "
          .. "IndexedType(T K) false))",
      },
      {
        "type A = { [k: string]: T; a?(): void, new (): A; readonly: B };",
        "TypeAlias(A false ObjectType([IndexSignature(false k string T) "
          .. "MethodSignature(false a ? Signature(false [] Keyword(void))) "
          .. "ConstructSignature(Signature(false [] A)) PropertySignature(false readonly false "
          .. "B)]))",
      },
    }
  end)

  it("takes contextual words as names", function()
    assert_trees {
      { "type type = type;", "TypeAlias(type false type)" },
      { "type = from + of;", "Assign(type = Binary(from + of))" },
      { "as as as;", "As(as as)" },
      {
        "let type = 1, from = 2, of = 3, as = 4;",
        "Variables(let [Variable(type false Number(1)) Variable(from false Number(2)) "
          .. "Variable(of false Number(3)) Variable(as false Number(4))])",
      },
      { [=[import type from "a";]=], [=[Import(false Default(type false) "a")]=] },
      { [=[import type from from "a";]=], [=[Import(type Default(from false) "a")]=] },
      {
        [=[import from, { type as, as as as, type type as as } from "a";]=],
        "Import(false Default(from [Specifier(type as false) Specifier(false as as) "
          .. [=[Specifier(type type as)]) "a")]=],
      },
    }
  end)

  it("reads declarations and statements", function()
    assert_trees {
      { [=[import * as a from "a";]=], [=[Import(false AllAs(a) "a")]=] },
      { [=[export * as a from "a";]=], [=[ExportAll(false a "a")]=] },
      {
        "export default function () {}",
        "ExportDefault(Function(false false false Signature(false [] false) Block([])))",
      },
      { "export default a + b;", "ExportDefault(Binary(a + b))" },
      { "export { a as default };", "ExportNames(false [Specifier(false a default)] false)" },
      {
        "export const enum E { A = 1, B, }",
        "Export(Enum(const E [EnumMember(A Number(1)) EnumMember(B false)]))",
      },
      {
        "export abstract class A<T> extends B<T> implements C, D { static x?: T = 1; #y; "
          .. "constructor(private a: T) { super(); } get(): T; get a() {} static static() {} "
          .. "readonly readonly; }",
        "Export(Class(abstract A [TypeParameter(T false false)] Extends(B [T]) [C D] "
          .. "[Field([static] x ? T Number(1)) Field([] #y false false false) Method([] false "
          .. "constructor false Signature(false [Parameter([private] a false T false)] false) "
          .. "Block([Call(Keyword(super) false [])])) Method([] false get false Signature(false "
          .. "[] T) false) Method([] get a false Signature(false [] false) Block([])) "
          .. "Method([static] false static false Signature(false [] false) Block([])) "
          .. "Field([readonly] readonly false false false)]))",
      },
      {
        "interface A<T> extends B<T>, C { a: T }",
        "Interface(A [TypeParameter(T false false)] [Generic(B [T]) C] "
          .. "ObjectType([PropertySignature(false a false T)]))",
      },
      {
        "function f(a: A): B; function* f(this: T, { a } = b) { yield* a; }",
        "Overload(false false f Signature(false [Parameter([] a false A false)] B) false) "
          .. "Function(false * f Signature(false [ThisParameter(T) Parameter([] "
          .. "ObjectPattern([Shorthand(a false)]) false false b)] false) Block([Yield([* a])]))",
      },
      {
        "declare namespace a.b { export let c: D; }",
        "Declare(Namespace(Qualified(a b) [Export(Variables(let [Variable(c D false)]))]))",
      },
      {
        "switch (a) { case 1: b; break; default: }",
        "Switch(a [Case(Number(1) [b Break(false)]) Case(default [])])",
      },
      {
        "try {} catch {} finally {}",
        "Try(Block([]) [Catch(false Block([])) Finally(Block([]))])",
      },
      { "l: do continue l; while (a);", "Label(l DoWhile(Continue(l) a))" },
      {
        [=[a.class.if = 0x1F + 1_000n + .5e3 + 'a\'';]=],
        "Assign(Member(Member(a class) if) = Binary(Binary(Binary(Number(0x1F) + "
          .. [=[Number(1_000n)) + Number(.5e3)) + String('a\'')))]=],
      },
    }
  end)

  it("builds with no warning", function()
    assert.same({}, typescript.report.warnings)
  end)

  it("tells regular expressions from divisions", function()
    assert_trees {
      { "a / b / c", "Binary(Binary(a / b) / c)" },
      { "a /= /=[/]\\//g", "Assign(a /= Regex(/=[/]\\//g))" },
      {
        "if (a) /b/.c; (a) /b/ c",
        "If(a Member(Regex(/b/) c) false) Binary(Binary(Paren(a) / b) / c)",
      },
      { "a /* b */ / c // d /", "Binary(a / c)" },
    }
  end)

  it("tells shifts from the ends of type arguments", function()
    assert_trees {
      { "a >> b + c >>> d > e", "Binary(Binary(Binary(a >> Binary(b + c)) >>> d) > e)" },
      { "a >>= b >>>= c >= d", "Assign(a >>= Assign(b >>>= Binary(c >= d)))" },
      { "f<A<B>>(c)", "Call(f [Generic(A [B])] [c])" },
      { "f < A < B >> c", "Binary(Binary(f < A) < Binary(B >> c))" },
      { "let a: B<C<D>>= e", "Variables(let [Variable(a Generic(B [Generic(C [D])]) e)])" },
    }
  end)

  it("reads templates, however they nest", function()
    assert_trees {
      { "`$a \\${ \\` $`", "Template(`$a \\${ \\` $`)" },
      { "`a${b} ${`${c}`}\n`", "Template(`a${ b [[} ${ Template(`${ c [] }`)]] }\n`)" },
      { "`${{ a }}}`", "Template(`${ Object([Shorthand(a)]) [] }}`)" },
      { "a.b`c`", "Tagged(Member(a b) false Template(`c`))" },
      { "type A = `a${B}`", "TypeAlias(A false TemplateType(`a${ B [] }`))" },
    }
  end)

  it("ends a statement at a line break, unless the next line continues it", function()
    assert_trees {
      { "a\nb // c\r\nd /*\n*/ e", "a b d e" },
      { "a\n  // b\n  .c\n  (d)", "Call(Member(a c) false [d])" },
      { "a\n+ b *\nc\nin d", "Binary(Binary(a + Binary(b * c)) in d)" },
      { "a\n++\nb\n!c\n!= d", "a Unary(++ b) Binary(Unary(! c) != d)" },
      { "f(a\n, b\n)\n;[c]", "Call(f false [a b]) Array([c])" },
      { "if (a) b\nelse c\nif (d) e", "If(a b c) If(d e false)" },
      { "return\na", "Return(false) a" },
      { "return\n(a)\nreturn\n-b", "Return(false) Paren(a) Return(false) Unary(- b)" },
      { "break\na", "Break(false) a" },
      { "function f()\n{}", "Function(false false f Signature(false [] false) Block([]))" },
      {
        "type A = {\n  a: B\n  [c: D]: E\n}",
        "TypeAlias(A false ObjectType([PropertySignature(false a false B) "
          .. "IndexSignature(false c D E)]))",
      },
    }
  end)

  it("ends a statement at a closing brace", function()
    assert_trees {
      { "{a;b;return c}", "Block([a b Return(c)])" },
      { "{if(a){}else while(b)c }", "Block([If(a Block([]) While(b c))])" },
      { "{if(a)if(b)c;else d /* e */}", "Block([If(a If(b c d) false)])" },
      { "switch(a){case b:c;default:d }", "Switch(a [Case(b [c]) Case(default [d])])" },
      { "namespace a{b}", "Namespace(a [b])" },
      { "class A{b}", "Class(false A false false false [Field([] b false false false)])" },
    }
  end)

  it("takes names in any script", function()
    assert_trees { { "größe = 変数.$π٣", "Assign(größe = Member(変数 $π٣))" } }
  end)

  it("fails at the first token that no reading can take", function()
    for text, column in pairs {
      ["(a, b + c) => d;"] = 13, -- Only an `=` can come next, so that is what the lexer takes.
      ["() ;"] = 4,
      ["(a: T);"] = 7,
      ["a + b = c;"] = 7,
      ["({ a = 1 }).b;"] = 12,
      ["let [a.b] = c;"] = 7,
      ["let class = 1;"] = 5,
      ["f<T,>(x);"] = 5,
      ["a + (b) => c;"] = 9,
      ["try {}"] = 7,
      ["a b"] = 3,
      ["{if(a)b}"] = 8,
      ["{ if (a) b else c }"] = 12,
      ["a > > b"] = 5,
      ["`${}`"] = 4,
      ["a = ٣"] = 5,
      ["function f() {}.a"] = 16,
      ["type A = [a b];"] = 13,
    } do
      assert.equal(column, helpers.failure(typescript, text).column, text)
      assert.equal(column, select(2, typescript:check(text)).column, text)
    end
  end)

  it("reads the modules of the benchmark", function()
    local modules = require "bench.typescript_input"(1)
    for i = 1, 20 do
      assert.equal("Module", assert(typescript:parse(modules[i])).tag)
    end
  end)
end)
