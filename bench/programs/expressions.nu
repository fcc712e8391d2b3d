# Trees of arithmetic, worked out by `match` on their records.
def build [depth: int, seed: int]: nothing -> record {
    if $depth == 0 {
        if $seed mod 3 == 0 {
            {kind: variable, name: x}
        } else {
            {kind: number, value: ($seed mod 10)}
        }
    } else {
        {
            kind: ([add subtract multiply] | get ($seed mod 3))
            left: (build ($depth - 1) (($seed * 17 + 1) mod 1009))
            right: (build ($depth - 1) (($seed * 29 + 2) mod 1009))
        }
    }
}

def evaluate [node: record, names: record]: nothing -> int {
    match $node {
        {kind: number, value: $value} => $value
        {kind: variable, name: $name} => ($names | get $name)
        {kind: $kind, left: $left, right: $right} => {
            let a = evaluate $left $names
            let b = evaluate $right $names
            match $kind {
                add => (($a + $b) mod 10007)
                subtract => (($a - $b) mod 10007)
                multiply => ($a * $b mod 10007)
                _ => { error make {msg: $"no such operator: ($kind)"} }
            }
        }
    }
}

def main [size: int = 300] {
    let tree = build 13 5
    print (1..$size | each {|x| evaluate $tree {x: $x} } | math sum)
}
