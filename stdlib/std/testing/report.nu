# Results and coverage, for people on standard error and for machines as JUnit XML and lcov.

const COLOURS = {pass: green, fail: red_bold, skip: yellow}

# Show that one test has ended.
export def progress [row: record] {
    let word = paint ($COLOURS | get $row.result) ($row.result | str uppercase)
    print --stderr $"($word) ($row.module) > ($row.test) (paint dark_gray $'[(brief $row.duration)]')"
}

# Show each failure's place, what it printed and its error.
export def failures [results: table] {
    for row in ($results | where result == fail) {
        let heading = paint red_bold $"--- ($row.module) > ($row.test)"
        print --stderr $"\n($heading) at (shown-path $row.file):($row.line)\n($row.output | str trim --right)"
    }
}

# Show the counts, and give them.
export def summary [results: table, duration: duration]: nothing -> record {
    let counts = count-results $results
    let text = $"($counts.passed) passed, ($counts.failed) failed, ($counts.skipped) skipped"
    print --stderr $"\n(paint (if $counts.failed > 0 { 'red_bold' } else { 'green' }) $text) in (brief $duration)"
    {...$counts, duration: $duration}
}

export def junit [results: table]: nothing -> string {
    let suites = $results | group-by module | items {|module, rows|
        element testsuite {name: $module, ...(junit-totals $rows)} ($rows | each {|row| junit-case $row })
    }
    let document = element testsuites {name: run-tests, ...(junit-totals $results)} $suites
        | to xml --indent 2
    $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n($document)\n"
}

# For each file that the suites load, and each of `others`, which lines and commands ran: {file, lines, commands}.
export def coverage [suites: table, others: list<string>]: nothing -> table {
    let tests = $suites | get tests | flatten
    let broken = $tests | where is_load? == true | get file
    let test_ids = $tests.id
    internal coverage --also $others ...($suites | where file not-in $broken | get file)
    | where (($it.id == null) or ($it.id not-in $test_ids)) and lines != []
    | group-by file
    | items {|file, commands|
        {
            file: $file
            lines: ($commands.lines | flatten | merge-copies line)
            commands: (
                $commands
                | insert ran {|command| true in $command.lines.ran }
                | merge-copies line name
            )
        }
    }
    | sort-by file
}

export def coverage-table [coverage: table]: nothing -> table {
    $coverage | each {|file|
        let missed = $file.lines | where not ran | get line
        let total = $file.lines | length
        let covered = $total - ($missed | length)
        {
            file: (shown-path $file.file)
            lines: $total
            covered: $covered
            percent: ($covered * 100 // $total)
            missed_lines: (
                $file.lines
                | chunk-by { $in.ran }
                | where not $it.0.ran
                | each { line-range }
                | str join ", "
            )
            missed_commands: ($file.commands | where not ran | get name | str join ", ")
        }
    }
}

export def lcov [coverage: table]: nothing -> string {
    $coverage | each {|file|
        [
            $"SF:($file.file)"
            ...($file.commands | each {|command| $"FN:($command.line),($command.name)" })
            ...($file.commands | each {|command|
                $"FNDA:($command.ran | into int),($command.name)"
            })
            $"FNF:($file.commands | length)"
            $"FNH:($file.commands | where ran | length)"
            ...($file.lines | each {|line| $"DA:($line.line),($line.ran | into int)" })
            $"LF:($file.lines | length)"
            $"LH:($file.lines | where ran | length)"
            end_of_record
        ]
    } | flatten | to text
}

# A file that is loaded under two names is parsed twice. What ran in either copy has run.
def merge-copies [...key: string]: table -> table {
    sort-by ran --reverse | uniq-by ...$key | sort-by line
}

def line-range []: table -> string {
    let lines = $in.line
    if ($lines | length) == 1 { $"($lines.0)" } else { $"($lines.0)-($lines | last)" }
}

def count-results [results: table]: nothing -> record {
    let count = {|result| $results | where result == $result | length }
    {
        total: ($results | length)
        passed: (do $count pass)
        failed: (do $count fail)
        skipped: (do $count skip)
    }
}

def junit-totals [rows: table]: nothing -> record {
    let counts = count-results $rows
    let time = seconds ($rows.duration | math sum)
    {tests: $counts.total, failures: $counts.failed, skipped: $counts.skipped, time: $time}
}

def junit-case [row: record]: nothing -> record {
    let text = if $row.output == "" { [] } else { [($row.output | xml-text)] }
    let content = match $row.result {
        fail => [(element failure {message: $row.message} $text)]
        skip => [(element skipped {message: $row.message} [])]
        _ => { $text | each {|output| element system-out {} [$output] } }
    }
    let place = {file: (shown-path $row.file), line: $row.line}
    element testcase {
        name: $row.test
        classname: $row.module
        ...$place
        time: (seconds $row.duration)
    } $content
}

def element [tag: string, attributes: record, content: list]: nothing -> record {
    {
        tag: $tag
        attributes: ($attributes | update cells { into string | xml-text })
        content: $content
    }
}

# XML has no way to write most control characters.
def xml-text []: string -> string {
    str replace --all --regex '\x1b\[[\d;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]' ""
}

def seconds [duration: duration]: nothing -> string {
    $duration / 1sec | into string --decimals 3
}

def brief [duration: duration]: nothing -> string {
    if $duration < 1sec { $"($duration // 1ms) ms" } else { $"($duration // 100ms / 10) s" }
}

def shown-path [file: path]: nothing -> string {
    if $file starts-with $"($env.PWD)(char psep)" {
        $file | path relative-to $env.PWD
    } else {
        $file
    }
}

def paint [colour: string, text: string]: nothing -> string {
    if (config use-colors) { $"(ansi $colour)($text)(ansi reset)" } else { $text }
}
