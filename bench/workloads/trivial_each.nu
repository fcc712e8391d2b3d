1..1_000_000 | each {|n| $n + 1 } | math sum
