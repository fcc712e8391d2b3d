// Ways to build a value up step by step, and other work whose time must grow no faster than its size. `N` stands for
// the size.
export const GROWTH: Readonly<Record<string, readonly [size: number, code: string]>> = {
  "while": [3_000_000, "mut n = 0; mut sum = 0; while $n < N { $sum += $n mod 7; $n += 1 }; $sum"],
  "closures": [2_000_000, "1..N | each { $in * 3 } | where $it mod 2 == 0 | reduce {|n, sum| $sum + $n }"],
  "growing a list": [500_000, "mut list = []; for n in 1..N { $list = $list | append $n }; $list | length"],
  "growing a list at its front": [200_000, "mut l = []; for n in 1..N { $l = [$n ...$l] }; $l | length"],
  "a list that is searched": [100_000, "mut l = []; for n in 1..N { if [$n 1] not-in $l { $l ++= [[$n 1]] } }; $l.0.0"],
  "a list whose last state is kept": [
    200_000,
    "mut l = [0]; for n in 1..N { let old = $l; $l = $l | append $n | update 0 $n; if $old.0 == $n { break } }; $l.0",
  ],
  "a list through a typed command": [
    200_000,
    "def add [l: list<int>, n: int] { $l | append $n }; mut l = []; for n in 1..N { $l = add $l $n }; $l | length",
  ],
  "a list piped through a command": [
    200_000,
    "def add [n]: list -> list { append $n }; mut l = []; for n in 1..N { $l = $l | add $n | add 0 }; $l | length",
  ],
  "a list through a closure": [
    200_000,
    "let add = {|l, n| $l ++ [$n] }; mut l = []; for n in 1..N { $l = do $add $l $n }; $l | length",
  ],
  "a list that a closure captures": [
    100_000,
    "mut l = []; for n in 1..N { let seen = $l; $l ++= [$n ($n + 1)] | where $it not-in $seen | uniq }; $l | length",
  ],
  "a list in reduce": [200_000, "1..N | reduce --fold [] {|n, l| if $n == 5 { $l } else { $l | append $n } } | length"],
  "a list in generate": [
    200_000,
    "generate {|s| {out: ($s.l | length), next: {l: ($s.l | append 1)}} } {l: []} | take N | last",
  ],
  "growing a field": [200_000, "mut all = {rows: []}; for n in 1..N { $all.rows ++= [$n] }; $all.rows | length"],
  "a list in the environment": [
    100_000,
    "def --env log [n] { $env.seen.all ++= [$n] }; $env.seen = {all: []}; for n in 1..N { log $n }; $env.seen.all | length",
  ],
  "lists in a record": [
    200_000,
    '1..N | reduce --fold {} {|n, r| $r | upsert $"k($n mod 3)" { default [] | append $n } } | get k1 | length',
  ],
  "a grid": [
    200_000,
    "mut g = [0 1] | each { 0..N | each { 0 } }; for n in 1..N { $g = $g | update 1 { update $n $n } }; $g.1.1",
  ],
  "a stack": [200_000, "mut s = []; for n in 1..N { $s ++= [$n $n]; $s = $s | drop }; $s | length"],
  "a queue": [
    200_000,
    "mut q = 1..N | each { $in }; mut sum = 0; while $q != [] { $sum += $q.0; $q = $q | slice 1.. }; $sum",
  ],
  "growing a record": [200_000, 'mut seen = {}; for n in 1..N { $seen = $seen | insert $"k($n)" $n }; $seen.k1'],
  "a record by spreads": [100_000, '1..N | reduce --fold {} {|n, r| {...$r, $"k($n)": $n} } | columns | length'],
  "a record that is counted, then emptied": [
    100_000,
    'mut r = {}; while ($r | columns | length) < N { $r = $r | merge {$"k($r | columns | length)": 0} }; ' +
    'for n in 1..<N { $r = $r | reject $"k($n)" }; $r.k0',
  ],
  "a record whose columns are searched": [
    100_000,
    'mut r = {}; for n in 1..N { if $"k($n)" not-in ($r | columns) { $r = $r | insert $"k($n)" $n } }; $r.k1',
  ],
  "changes to one large record": [
    100_000,
    'let r = 1..N | each { [$"k($in)" $in] } | into record; 1..N | each {|n| ($r | upsert $"k($n)" 0).k1 } | math sum',
  ],
  "growing a string": [500_000, 'mut text = ""; for n in 1..N { $text += $"($n)," }; $text | str length'],
  "a string that is tested": [
    500_000,
    'mut t = "é"; while ($t | str length) < N { $t = if ($t | str ends-with a) { $"($t)b" } else { $t + "a" } }; $t | str length',
  ],
  "walking a long string": [
    500_000,
    'let t = "é" | fill --width N --character x; 0..<N | where {|at| ($t | str substring $at..$at) == x } | length',
  ],
  "reject on a wide table": [
    2_000,
    'let row = 1..N | each { [$"k($in)" $in] } | into record; 1..100 | each { $row } | reject ...($row | columns | skip 2) | length',
  ],
  "describe on a wide table": [
    2_000,
    'let row = 1..N | each { [$"k($in)" $in] } | into record; let rows = 1..100 | each { $row }; $rows | describe | str length',
  ],
};
