# Lines of prose, taken apart with a regular expression and counted.
def main [size: int = 60_000] {
    let words = [The quick brown Fox jumps over a lazy Dog and runs far away from Home]
    let text = 1..$size | each {|n|
        let said = 1..6 | each {|k| $words | get (($n * $k + $k * $k) mod 15) } | str join " "
        $"  [user($n mod 97)] ($n mod 24):($n mod 60) ($said).  "
    } | str join (char newline)
    let entries = $text | lines | each {|line|
        let found = $line
            | str trim
            | parse --regex '^\[(?<user>\w+)\] (?<hour>\d+):\d+ (?<said>.*)\.$'
            | get 0
        {
            user: $found.user
            hour: ($found.hour | into int)
            words: ($found.said | str lowercase | split row " ")
        }
    }
    let counts = $entries | where hour >= 6 | reduce --fold {} {|entry, counts|
        $entry.words | where ($it | str length) > 2 | reduce --fold $counts {|word, inner|
            $inner | upsert $word (($inner | get --optional $word | default 0) + 1)
        }
    }
    let top = $counts
        | items {|word, count| {word: $word, count: $count} }
        | sort-by count word
        | last
    print $"($top.word) ($top.count) ($entries.user | uniq | length)"
}
