1..1_000_000 | each {|n| $n * 3 } | where $it mod 2 == 0 | reduce --fold 0 {|n, sum| $sum + $n }
