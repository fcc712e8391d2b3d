1..1_000_000 | par-each {|n| $n + 1 } | math sum
