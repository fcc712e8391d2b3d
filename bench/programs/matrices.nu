# Products of matrices of floats, written with `zip`.
def columns-of [matrix: list<list<float>>] {
    0..<($matrix.0 | length) | each {|j| $matrix | each {|row| $row | get $j } }
}

def multiply [a: list<list<float>>, b: list<list<float>>] {
    let columns = columns-of $b
    $a | each {|row|
        $columns | each {|column| $row | zip $column | each {|pair| $pair.0 * $pair.1 } | math sum }
    }
}

def main [size: int = 40] {
    let side = 60
    let start = seq 1 $side | each {|i| seq 1 $side | each {|j| (($i * $j mod 7) + 1) / 240 } }
    mut product = $start
    for _ in 1..$size { $product = multiply $product $start }
    print ($product | flatten | math sum | $in * 1000 | math round)
}
