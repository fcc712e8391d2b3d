# Candidates for the standard library. `use std-rfc/NAME` loads one module.

export use conversions.nu *
export use iter.nu
export use kv.nu *
export use path.nu *
export use pb.nu
export use random.nu
export use str.nu
export use tables.nu *
export use url.nu
export use xml.nu
