# A search through the states of a puzzle, a level at a time. Each state is a list.
def moves [board: list<int>] {
    let gap = $board | enumerate | where item == 0 | first | get index
    [
        (if $gap mod 3 > 0 { $gap - 1 })
        (if $gap mod 3 < 2 { $gap + 1 })
        (if $gap > 2 { $gap - 3 })
        (if $gap < 6 { $gap + 3 })
    ]
    | compact
    | each {|from| $board | update $gap ($board | get $from) | update $from 0 }
}

def main [size: int = 100_000] {
    mut level = [[1 2 3 4 5 6 7 8 0]]
    mut seen = {"123456780": true}
    mut depth = 0
    while ($level | is-not-empty) and ($seen | columns | length) < $size {
        mut next = []
        for board in $level {
            for moved in (moves $board) {
                let key = $moved | each { into string } | str join
                if not ($key in $seen) {
                    $seen = {...$seen, $key: true}
                    $next ++= [$moved]
                }
            }
        }
        $level = $next
        $depth += 1
    }
    print $"($depth) ($seen | columns | length)"
}
