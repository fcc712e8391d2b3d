# An interpreter for lines of assembly, with its registers in a `mut` record.
def value-of [registers: record, word] {
    if ($word | describe) == "int" { $word } else { $registers | get $word }
}

def main [size: int = 600_000] {
    let program = $"set n ($size);set a 1;mul a 31;add a n;mod a 65521;add sum a;add n -1;jnz n -5"
        | split row ";"
        | parse "{op} {target} {word}"
        | update word {|row| try { $row.word | into int } catch { $row.word } }
    mut registers = {a: 0, n: 0, sum: 0}
    mut at = 0
    while $at in 0..<($program | length) {
        let line = $program | get $at
        let old = $registers | get $line.target
        let value = value-of $registers $line.word
        $at += if $line.op == "jnz" and $old != 0 { $value } else { 1 }
        let new = match $line.op {
            "set" => $value
            "add" => { $old + $value }
            "mul" => { $old * $value }
            "mod" => { $old mod $value }
            _ => $old
        }
        $registers = $registers | update $line.target $new
    }
    print $registers.sum
}
