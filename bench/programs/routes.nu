# The cheapest way across a grid, with a frontier that is sorted at each step.
def main [size: int = 1500] {
    let width = 24
    mut frontier = [{x: 0, y: 0, cost: 0}]
    mut settled = {}
    mut furthest = 0
    while ($frontier | length) > 0 {
        $frontier = $frontier | sort-by cost
        let here = $frontier.0
        $frontier = $frontier | slice 1..
        let key = [$here.x $here.y] | str join ","
        if ($settled | get --optional $key) != null { continue }
        $settled = $settled | merge {$key: $here.cost}
        $furthest = $here.cost
        let done = $settled
        let next = [[dx dy]; [1 0] [0 1] [-1 0] [0 -1]]
            | each {|d| {x: ($here.x + $d.dx), y: ($here.y + $d.dy)} }
            | where x >= 0 and y >= 0 and x < $size and y < $width
            | where {|p| $"($p.x),($p.y)" not-in $done }
            | insert cost {|p| $here.cost + ($p.x * 7 + $p.y * $p.x) mod 9 + 1 }
        $frontier ++= $next
    }
    print $"($furthest) ($settled | values | math sum)"
}
