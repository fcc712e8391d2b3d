// Random Nu programs, for checking that the optimiser changes no result. They favour what it works on: loops,
// closures, arithmetic near the edges of ints, and lists and records that are changed while earlier copies are kept.
// Now and then a value is of the wrong kind, so that errors come midway.

type Kind = "int" | "float" | "bool" | "string" | "list" | "record";

const KINDS: readonly Kind[] = ["int", "float", "bool", "string", "list", "record"];

/** Commands that the programs call. Long lists and records behave differently from short ones, so there are both. */
export const PRELUDE = `
const TEXT = "${"abcdefghij".repeat(30)}"
def same [v] { $v }
def long [] { 0..59 | each {|n| $n * 3 mod 50 } }
def wide [n] { 1..$n | each {|n| [$"k($n)" $n] } | into record }
def evens [] { where $it mod 2 == 0 }
def inverses [] { each {|n| 60 // ($n - 2) } }
def twice [n: int] { $n * 2 }
def push [xs: list<int>, x] { $xs | append $x }
def put [r: record, key, value] { $r | upsert $key $value }
def piped [x] { append $x }
let grow = {|xs, x| $xs ++ [$x] }
let step = 3
def plus [xs, --by: int = 1] { if $by == 0 { return $xs }; $xs | each { $in + $by + $step } }
def total []: list<int> -> int { $in | reduce --fold 0 {|x, sum| $sum + $x } }
def down [xs, n] { if $n <= 0 { return $xs }; let a = down ($xs | append $n) ($n - 1); [($a | last) ($xs | length)] ++ (down ($xs | upsert 0 $n) ($n - 2)) }
def outcome [code] { try { do $code | to nuon --serialize } catch {|e| $e.details | reject msg | to nuon | str replace --all $env.PWD "" } }
`;

const LEAVES: Record<Kind, readonly string[]> = {
  int: ["0", "1", "2", "3", "-1", "7", "47", "65536", "2147483647", "-2147483648", "4294967296", "9007199254740991"],
  float: ["0.5", "-0.0", "2.0", "0.1", "1e300"],
  bool: ["true", "false"],
  string: ["'a'", "'b'", "'k3'", "'k70'", "''", "'12'", "'é,ü'", "' a b '", "$TEXT"],
  list: ["[]", "[1]", "[3 1 2]", "(long)", "(long)"],
  record: ["{}", "{a: 1, b: [2]}", "{a: 2, b: (long)}", "(wide 14)", "(wide 130)"],
};

/** A capital letter stands for an expression: Int, Float, Bool, String, List, Record or Any.
 * N is a small int, T a constant string, and Q a list or a range. */
const EXPRESSIONS: Record<Kind, readonly string[]> = {
  int: [
    ..."+ - * + - * // mod bit-and bit-or bit-xor".split(" ").map((operator) => `«I» ${operator} «I»`),
    ...["bit-shl", "bit-shr", "**", "mod"].map((operator) => `«I» ${operator} «N»`),
    ...["length", "first", "last", "get «N»", "math sum", "math max", "total"].map((command) => `«L» | ${command}`),
    "«I» * 9223372036854775",
    "«L» | get -o «I» | default «I»",
    "«R» | get -o «S» | default 0",
    "«R».a",
    "«L».1",
    "«R».b?.0? | default 5",
    "«R» | columns | length",
    "«S» | str length",
    "«I» | math abs",
    "«I» | into string | into int",
    "«F» | math floor",
    "«F» | math round",
    "[«I» «I»] | math min",
    "[«I» «I» «I»] | math sum",
    "twice «I»",
    "«I» | bits xor «I»",
    "«Q» | each {|x:I| «I» } | append «A» | math sum",
    "«S» | str index-of «S»",
    "do {|y:R| «Q» | each { $y.a + $y.a * $in } | math sum } «R»",
    "match «R» { {a: 2, b: $q} => ($q | length), {a: $p} => $p, {k3: $p} => $p, _ => 0 }",
    "«Q» | each {|x:I| «I» } | last",
    "«Q» | reduce {|x:I, y:I| «I» }",
    "«Q» | reduce --fold «I» {|x:I, y:I| «I» }",
    "«Q» | each {|x:I| «I» } | math sum",
    "«Q» | where {|x:I| «B» } | length",
    "«Q» | where {|x:I| «B» } | first",
    "match «A» { 0 => «I», 1 | 2 => «I», 3 if «B» => 9, 3 => 8, 4..9 => 7, _ => «I» }",
    "match «A» { 'a' => «I», 'b' | 'k3' => 2, null => 3, {a: $p} => $p, [$p, ..$q] => ($q | length), _ => 0 }",
    "do {|x:I| «I» } «I»",
  ],
  float: [
    ...["«F» + «F»", "«F» * «I»", "«I» - «F»", "«I» / «I»", "«F» / «F»", "«F» ** 2", "«F» mod «F»", "«I» * 0 * «F»"],
    ...["«I» | math sqrt", "«F» | math sqrt", "«F» | math abs", "«I» | into float", "[«F» «I»] | math max"],
    ...["sum", "max", "min"].flatMap((
      total,
    ) => [`«Q» | each {|x:I| «F» } | math ${total}`, `[«F» «F»] | math ${total}`]),
  ],
  bool: [
    ..."< <= == != >".split(" ").flatMap((operator) => [`«I» ${operator} «I»`, `«F» ${operator} «I»`]),
    ...[
      "«A» == «A»",
      "«L» == «L»",
      "«R» == «R»",
      "«L» in [«L»]",
      "«L» != []",
      "«S» == «S»",
      "«A» == null",
      "«B» and «B»",
      "«B» or «B»",
      "not «B»",
    ],
    ...[
      "«I» in «L»",
      "«A» not-in «L»",
      "«S» in «R»",
      "«S» in («R» | columns)",
      "«R» not-has «S»",
      "«I» in 1..«N»",
      "«A» not-in «I»..<«I»",
      "«S» ends-with «S»",
    ],
    ...["«A» | is-empty", "«L» | is-not-empty", "«S» | str contains «S»", "«L» | any {|x:I| «B» }"],
    ...["«L» | all {|x:I| «B» }", "«Q» | where {|x:I| «B» } | is-empty"],
  ],
  string: [
    ...[
      '$"(«I»),(«A»)"',
      '$"(«S»)x"',
      "«S» + «T»",
      "«T» ++ «S»",
      "«I» | into string",
      "«S» | str trim",
      "«S» | str replace --all a '$&'",
    ],
    ...["«S» | str substring «N»..«I»", "«S» | str substring (-3)..", "«L» | str join ','", "[«S» «T»] | str join"],
    ...["«L» | skip «N» | describe", "«L» | append «I» | first 2 | describe", "«S» | split row ',' | get «N»"],
    ...[
      "«L» | evens | describe",
      "[«R» «R»] | skip «N» | get a | describe",
      "«A» | describe",
      "«Q» | each {|x:I| «A» } | str join",
    ],
  ],
  list: [
    ..."append «A»; append «I»; append «I»; prepend «I»; skip; skip «N»; drop; drop «N»; first «I»; last «N»; take 55"
      .split("; ").map((command) => `«L» | ${command}`),
    ..."update «N» «I»; upsert «I» «I»; insert «N» «I»; update «N» { $in + 1 }; slice «N»..; slice 1..<«I»; reverse"
      .split("; ").map((command) => `«L» | ${command}`),
    ...["«L» ++ [«I»]", "[«I»] ++ «L»", "«L» ++ «L» | take 99", "[...«L» «I»]", "[«I» ...«L»]", "[«L» «I»]"],
    ...["push «L» «I»", "«L» | piped «I»", "down «L» 3", "«R».b", "«L» | skip 1 | append «I»", "«L» | update 0.1 «I»"],
    "«Q» | each {|x:I| «A» } | take 70",
    "«Q» | each {|x:I| if «B» { return «I» }; print -n $x; «I» }",
    "«Q» | where {|x:I| «B» } | each { $in + 1 } | sort",
    "«L» | take while {|x:I| «B» }",
    "«Q» | enumerate | where item > «N» | get index",
    "«Q» | each {|x:I| [«I» «A»] } | flatten | where { $in != 1 } | take while { $in != 0 }",
    "«Q» | enumerate | each { [$in.item $in.index] } | flatten | enumerate | get index",
    "«L» | drop | append «I» | update «N» «I» | skip",
    "«L» | piped «I» | piped «I»",
    "do $grow «L» «I»",
    "«Q» | each {|x:I| «L» | length } | uniq",
    ..."zip «L»; enumerate; window «N»; compact; flatten; uniq; sort".split("; ").map((command) => `«L» | ${command}`),
    "«Q» | zip «L» | each { $in.0 + $in.1 }",
    "«Q» | each {|x:I| print -n $x; «A» } | skip «N» | compact | first «N»",
    "«Q» | each {|x:I| print -n $x; [«I» «I»] } | flatten | take «N» | where { $in != 1 } | skip",
    "«Q» | each {|x:I| «A» } | into int | math abs | append «I»",
    "«Q» | each {|x:I| «I» } | sort-by { $in mod 3 } | uniq",
    "[«R» «R» «A»] | update a { $in + 1 } | upsert c {|y:R| $y.a } | get c",
    "«Q» | each {|x:I| «R» } | insert z «I» | where z > 1 | get z",
    "«R» | values | first 3",
    ...[
      "«L» | evens | same $in",
      "«L» | inverses | first 2",
      "«L» | inverses | evens",
      "«Q» | each {|x:I| «I» } | window 2",
    ],
    "«Q» | each {|x:I| print -n $x; «I» } | take while {|x:I| «B» } | append «A» | first «N» | append «L» | where {|x:I| «B» }",
    ...["[«R» «R»].a", "[«R» «R» «A»] | get b", "[«R» «R»] | skip «N» | get a | [($in | describe)]"],
    "«Q» | each {|x:I| {p: «R», q: «A»} } | update p.a { $in + 1 } | insert p.n {|y:R| $y.q } | get p.n",
    "«Q» | each {|x:I| {p: «A»} } | upsert p.b.c { default 1 } | get p.b",
    "[«L» «L»] | update ([«N» «N»] | into cell-path) «I» | last",
    "plus «L» --by «I»",
    "«Q» | reduce --fold «L» {|x:I, y:L| «L» } | take 99",
    "1..3 | reduce --fold «L» {|x:I, y:L| if «B» { $y | append $x } else { $y } }",
    "generate {|y:L| {out: ($y | length), next: ($y | append «I»)} } «L» | first 4",
  ],
  record: [
    ..."insert «S» «A»; upsert «S» «I»; update «S» «I»; upsert b «L»; reject «S»; merge «R»; merge {a: «I», z: «L»}"
      .split("; ").map((command) => `«R» | ${command}`),
    ..."update a { $in + 1 }; upsert «S» { default 0 }; update b {|y:R| append «I» }; update b.0 «I»; insert n { columns }"
      .split("; ").map((command) => `«R» | ${command}`),
    ...[
      "{a: «I», b: «L»}",
      "«R» | reject a",
      "«R» | merge {b: «A», c: {|| 1 }} | reject c",
      "{...«R», («S»): «A»}",
      "{...«R», ...«R»}",
      "«R» | upsert a «I» | upsert b «A» | update a {|y:R| [$y.b] }",
      "«R» | upsert a 1 | update a { $in + 1 } | upsert «S» 2",
      'put «R» $"k(«I»)" «A»',
    ],
    '«Q» | reduce --fold «R» {|x:I, y:R| $y | upsert $"k($x)" «I» }',
  ],
};

const STATEMENTS: readonly string[] = [
  ...["$i = «I»", "$i += «I»", "$f = «F»", "$s = «S»", "$s += «T»", "$l = «L»", "$r = «R»", "$m = «L»", "$l = $m"],
  ...["$l = ($l | append «I»)", "$l ++= [«I»]", "$l = ($l | update «N» «I»)", "$l = ($l | skip 1)", "$l = ($l | drop)"],
  ...["$m = ($m | append «A»)", "$m = ($m | update «N» «A»)", "$m ++= [«I» «I»]", "$l.1 = «I»", "$m.0 += 1"],
  ...['$r = ($r | upsert $"k($i)" «A»)', "$r = ($r | insert «S» «I»)", "$r = ($r | reject «S»)", "$r.a = «I»"],
  ...["$r.b ++= [«I»]", "$r.b.2 = «I»", "$r = ($r | merge {a: «I»})", "$r = ($r | update a { $in + 1 })"],
  ...["$l = if «B» { $l | append «I» } else { $l }", "$t.n += «I»", "$t = ($t | update n «A»)", "$t.xs ++= «L»"],
  ...[
    "$kept = [$kept «L» «R»]",
    "$kept = [$kept $l $m]",
    "$kept = [$kept $r $t]",
    "print -n «I»",
    "«Q» | each { print -n . }",
  ],
  ...[
    "$l = ($l | drop 2 | append «I»)",
    "$m = ($m | skip | append «A»)",
    "$m = ($m | update 0 ($m | get 0 | update «N» «I»))",
  ],
  ...[
    "$env.XS = «L»",
    "$env.XS ++= [«I»]",
    "$env.R.b ++= «L»",
    "$env.R.z.y = «A»",
    "$kept = [$kept $env.xs $env.R.b?]",
  ],
  "$kept = [$kept (do { $env.XS ++= [1]; $env | get XS }) $env.XS]",
  "$kept = [$kept (0..<12 | each {|x:I| $x in «L» })]",
];

const LETTERS: Record<string, Kind> = { I: "int", F: "float", B: "bool", S: "string", L: "list", R: "record" };

const MUTABLE: readonly (readonly [name: string, kind: Kind])[] = [
  ["i", "int"],
  ["f", "float"],
  ["s", "string"],
  ["l", "list"],
  ["m", "list"],
  ["r", "record"],
];

type Scope = typeof MUTABLE;

class Writer {
  #names = 0;

  constructor(private state: number) {}

  below(count: number): number {
    this.state = Math.imul(this.state ^ this.state >>> 15, 0x2c1b3c6d) + 0x9e3779b9 | 0;
    return (this.state >>> 8) % count;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  expression(wanted: Kind, scope: Scope, depth: number): string {
    // `same` hides the kind from the parser, which would refuse the program.
    if (this.below(60) === 0) return `(same ${this.pick(["null", "1sec", ...LEAVES[this.pick(KINDS)]])})`;
    const variables = scope.filter(([, kind]) => kind === wanted);
    if (depth > 0 && this.below(4) > 0) return `(${this.filled(this.pick(EXPRESSIONS[wanted]), scope, depth - 1)})`;
    if (variables.length > 0 && this.below(4) > 0) return `$${this.pick(variables)[0]}`;
    const leaves = LEAVES[wanted];
    return `(${this.pick(wanted === "int" && this.below(3) > 0 ? leaves.slice(0, 6) : leaves)})`;
  }

  filled(template: string, outer: Scope, depth: number): string {
    let scope = outer;
    return template.replace(/«(\w)»|\{\|([^|]*)\||\}/g, (whole, letter?: string, parameters?: string) => {
      if (letter === "N") return `(${this.expression("int", scope, 0)} mod 4)`;
      if (letter === "Q") return this.below(3) === 0 ? "(0..3)" : this.expression("list", scope, Math.min(depth, 1));
      // If a value could be put into itself, it would double in size at each turn of a loop.
      const scalars = scope.filter(([, kind]) => kind === "int" || kind === "float");
      if (letter === "T") return this.pick(LEAVES.string);
      if (letter === "A") return this.expression(this.pick(KINDS), scalars, depth);
      if (letter) return this.expression(LETTERS[letter], scope, depth);
      if (parameters === undefined) return whole;
      // A closure cannot see a `mut`.
      const added = parameters.split(", ").map((each) => [each[0], LETTERS[each[2]]] as const);
      const isHidden = (name: string) => [...MUTABLE, ...added].some(([other]) => other === name);
      scope = [...scope.filter(([name]) => !isHidden(name)), ...added];
      return `{|${added.map(([name]) => name).join(", ")}|`;
    });
  }

  statements(outer: Scope, depth: number, count: number): string {
    let scope = outer;
    return Array.from({ length: count }, () => {
      const inner = (more: Scope = []) => this.statements([...scope, ...more], depth - 1, 1 + this.below(3));
      const name = `v${this.#names++}`;
      switch (this.below(depth > 0 ? 14 : 8)) {
        case 0:
        case 1: {
          const kind = this.pick(KINDS);
          const binding = `let ${name} = try { ${this.expression(kind, scope, this.below(3))} } catch { ${
            LEAVES[kind][0]
          } }`;
          const [alias, aliased] = this.pick(MUTABLE);
          const isAlias = this.below(2) === 0;
          scope = [...scope, [name, isAlias ? aliased : kind]];
          return isAlias ? `let ${name} = $${alias}` : binding;
        }
        case 8:
        case 9:
          return `for ${name} in ${this.pick(["0..2", "3..<0", "[4 5]", "1..3..7", "($l | first 3)"])} { ${
            inner([[name, "int"]])
          } }`;
        case 10:
          return `mut ${name} = 0; while $${name} < 3 { $${name} += 1; ${inner()} }`;
        case 11:
        case 12:
          return `if (try { ${
            this.expression("bool", scope, 1)
          } == true } catch { false }) { ${inner()} } else { ${inner()} }`;
        case 7:
          // Outside a `try`, more may be changed in place.
          return this.filled(this.pick(["$l = ($l | drop 2 | append «N»)", "$m = ($m | skip | append «N»)"]), scope, 0);
        case 13:
          return `if $turn == ${2 + this.below(5)} { ${
            this.pick(["break", "continue", "continue", "return [$i $l]"])
          } }`;
        default:
          return `try { ${
            this.filled(this.pick(STATEMENTS), scope, this.below(3))
          } } catch {|e| print ($e.details | reject msg | to nuon) }`;
      }
    }).join("\n");
  }
}

/** Code that defines a command called `name`, and prints what that gives for a few arguments. It may not parse. */
export function randomProgram(seed: number, name: string): string {
  const writer = new Writer(Math.imul(seed + 1, 0x9e3779b1));
  const type = (annotation: string) => writer.below(2) === 0 ? annotation : "any";
  return `def ${name} [n] {
mut i: ${type("int")} = $n; mut f: ${type("float")} = 1.5; mut s = 'a'; mut kept: any = []
mut l: ${type("list<int>")} = ${writer.pick(LEAVES.list)}; mut m: ${type("list<any>")} = ${writer.pick(LEAVES.list)}
mut r: ${type("record")} = ${writer.pick(LEAVES.record)}; mut t = {n: 0, xs: [0]}
$env.XS = long; $env.R = {b: (long)}
for turn in 1..5 {
${writer.statements([...MUTABLE, ["n", "int"], ["turn", "int"]], 2, 3 + writer.below(6))}
}
[$i $f ($s | str length) $l $m $r $t $kept]
}
for n in [1 2 40] { print (outcome { ${name} $n } | hash md5) }
`;
}
