# The marks that make a command a test or a hook, and the runner.

# Make the command below a test.
export alias "attr test" = echo

# Count the command below as a skipped test.
export alias "attr ignore" = echo

# Count the command below as a skipped test.
export alias "attr test-skip" = echo

# Run the command below once, before the module's tests. The record that it gives joins their context.
export alias "attr before-all" = echo

# Run the command below before each test. The record that it gives joins that test's context.
export alias "attr before-each" = echo

# Run the command below after each test, whatever the result.
export alias "attr after-each" = echo

# Run the command below once, after the module's tests.
export alias "attr after-all" = echo

# Run the tests in a folder's Nu modules.
export alias run-tests = run-tests
