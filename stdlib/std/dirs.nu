# A ring of working folders to move between.
#
# The ring is `$env.DIRS_LIST`, and `$env.DIRS_POSITION` is the place in it. That place follows `cd`.

export-env {
    $env.DIRS_POSITION = 0
    # A sandbox may not let the script look at its own working folder, and `use std` must work there too.
    $env.DIRS_LIST = [(try { $env.PWD | path expand } catch { $env.PWD })]
}

# List the ring.
export def main [] {
    ring | enumerate | each {|slot| {active: ($slot.index == (position)), path: $slot.item} }
}

# Add folders after the current one, and move to the first of them.
export def --env add [...paths: string] {
    if $paths == [] { return }
    let folders = $paths | path expand
    for folder in $folders {
        if ($folder | path type) != dir {
            error make {
                msg: $"($folder) is not a folder."
                label: {text: "cannot be entered", span: (metadata $paths).span}
            }
        }
    }
    let after = (position) + 1
    enter-slot [...(ring | take $after) ...$folders ...(ring | skip $after)] $after
}

# Move forward in the ring.
export def --env next [
    N: int = 1 # How many places
] {
    enter-slot (ring) ((position) + $N)
}

# Move back in the ring.
export def --env prev [
    N: int = 1 # How many places
] {
    enter-slot (ring) ((position) - $N)
}

# Take the current folder out of the ring, unless it is the only one, and move to the one before.
export def --env drop [] {
    let folders = $env.DIRS_LIST? | default [$env.PWD]
    enter-slot (if ($folders | length) > 1 {
        $folders | drop nth (position)
    } else {
        $folders
    }) ((position) - 1)
}

# Move to a place in the ring or, given none, list it.
export def --env goto [dir_idx?: int] {
    if $dir_idx == null { return (main) }
    let count = ring | length
    if $dir_idx < 0 or $dir_idx >= $count {
        error make {
            msg: "The ring has no such place."
            label: {text: $"expected 0 to ($count - 1)", span: (metadata $dir_idx).span}
        }
    }
    enter-slot (ring) $dir_idx
}

# Short names for the commands of the ring.
export module shells-aliases {
    export alias shells = main
    export alias enter = add
    export alias dexit = drop
    export alias n = next
    export alias p = prev
    export alias g = goto
}

def position [] {
    $env.DIRS_POSITION? | default 0
}

def ring [] {
    $env.DIRS_LIST? | default [$env.PWD] | update (position) $env.PWD
}

def --env enter-slot [folders: list, index: int] {
    let index = $index mod ($folders | length)
    cd ($folders | get $index)
    $env.DIRS_LIST = $folders
    $env.DIRS_POSITION = $index
}
