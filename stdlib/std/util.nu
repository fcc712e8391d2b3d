# Odds and ends.

# The file that takes any output and holds nothing.
export const null_device = if $nu.os-info.name == windows { '\\.\NUL' } else { "/dev/null" }

# Give the file that takes any output and holds nothing.
export def null-device []: nothing -> string {
    $null_device
}

# Make a list of copies of the input.
@example "Start a row of zeros" '0 | repeat 3' --result [0 0 0]
export def repeat [n: int]: any -> list {
    let item = $in
    if $n < 0 {
        error make {
            msg: "The count cannot be negative."
            label: {text: "less than 0", span: (metadata $n).span}
        }
    }
    if $n == 0 { [] } else { 1..$n | each --keep-empty { $item } }
}

# Put folders at the front of PATH, which is left with no duplicates.
@example "Prefer your own programs" '$env.PATH = [/bin]; path add --ret /opt/tools' --result [/opt/tools /bin]
export def --env "path add" [
    --ret (-r)    # Give the new PATH
    --append (-a) # Put them at the back
    ...paths: any # Folders, lists of them, or records of them by system, such as {linux: a, macos: b}
]: nothing -> nothing {
    let given = $paths | flatten-lists
    let span = (metadata $paths).span
    if $given == [] {
        error make {
            msg: "There is no folder to add."
            label: {text: "give one or more", span: $span}
        }
    }
    mut folders = []
    for entry in $given {
        let type = $entry | describe
        if $type !~ '^(string|glob|record)' {
            error make {
                msg: "A folder must be a string or a record."
                label: {text: $"found ($type)", span: $span}
            }
        }
        let chosen = if $type starts-with record {
            $entry | get --optional $nu.os-info.name
        } else {
            $entry | into string
        }
        $folders ++= [] | append $chosen | path expand --no-symlink
    }
    let old = $env.PATH? | default [] | split row (char esep)
    $env.PATH = (if $append { $old ++ $folders } else { $folders ++ $old }) | uniq
    if $ret { $env.PATH }
}

# Draw an elephant.
export def ellie [] {
    let drawing = [
        "    .-~~-. _"
        "   (  (  o) |"
        "  ~|  _  |'-'"
        "   |_| |_|"
    ]
    $"\e[32m($drawing | str join "\n")\e[0m"
}

def flatten-lists []: list -> list {
    reduce --fold [] {|entry, all|
        if $entry == null { $all ++ [null] } else { $all | append $entry }
    }
}
