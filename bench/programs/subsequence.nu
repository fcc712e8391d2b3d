# Dynamic programming in a table of rows, changed a cell at a time.
def main [size: int = 2000] {
    let a = 0..<$size | each {|i| ($i * $i + 3 * $i) mod 11 }
    let b = 0..<2000 | each {|i| ($i * 7 + $i // 5) mod 11 }
    let n = $a | length
    let m = $b | length
    mut table = 0..$n | each { 0..$m | each { 0 } }
    for i in 1..$n {
        for j in 1..$m {
            let best = if ($a | get ($i - 1)) == ($b | get ($j - 1)) {
                ($table | get ($i - 1) | get ($j - 1)) + 1
            } else {
                [($table | get ($i - 1) | get $j) ($table | get $i | get ($j - 1))] | math max
            }
            $table = $table | update $i ($table | get $i | update $j $best)
        }
    }
    print ($table | last | last)
}
