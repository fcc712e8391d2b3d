# The standard library.

export use assert.nu
export use testing
export use testing run-tests
