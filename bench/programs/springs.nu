# A chain of weights on springs, in a `mut` list of records that is changed by position.
def main [size: int = 15_000] {
    let count = 200
    mut weights = 0..<$count | each {|i|
        {x: ($i + ($i mod 5) * 0.1), v: 0.0, mass: (1.0 + $i mod 3)}
    }
    for _ in 1..$size {
        for i in 1..($count - 2) {
            let weight = $weights | get $i
            let stretch = ($weights | get ($i + 1)).x - 2.0 * $weight.x + ($weights | get ($i - 1)).x
            $weights = $weights
                | update $i ($weight | update v ($weight.v + $stretch / $weight.mass * 0.01))
        }
        $weights = $weights | update x {|weight| $weight.x + $weight.v * 0.01 }
    }
    print ($weights | each {|weight| $weight.v | math abs } | math sum | $in * 1000 | math floor)
}
