import { command, Frame, invokeDecl, spanRecord } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { importModule } from "../../engine/introspection/mod.ts";

export default command({
  name: "run-tests",
  summary: "Run the tests in a folder's Nu modules.",
  details: "A test is a command under `#[test]` or, after `use std/testing *`, under `@test`. The other marks are " +
    "`ignore`, `test-skip`, `before-all`, `before-each`, `after-each` and `after-all`. The records that the before " +
    "hooks give are merged, and reach each test as `$in`. In a package with nupm.nuon, whatever tests/mod.nu " +
    "exports is a test.",
  searchTerms: ["unit", "check", "coverage", "junit"],
  io: [["nothing", "any"]],
  rest: { paths: ["path", "The folders and files to look in, or patterns for them; by default the working folder."] },
  flags: {
    path: ["path", "A folder or file to look in, as if it were an argument."],
    watch: ["switch", "Keep running: whenever a file is saved, run the tests that it affects."],
    module: ["string", "Only the modules whose names match this regular expression."],
    test: ["string", "Only the tests whose names match this regular expression."],
    exclude: ["string", "Leave out the tests whose names match."],
    "exclude-module": ["string", "Leave out the modules whose names match."],
    list: ["switch", "Give the tests without running them."],
    examples: ["switch", "Also check each @example that has a --result."],
    threads: ["int", "How many tests run at once; by default one for each core."],
    timeout: ["duration", "Fail a test or a hook that takes longer."],
    "fail-fast": ["switch", "Start no test after one has failed."],
    coverage: ["switch", "Show the lines and commands that no test ran."],
    "min-coverage": ["number", "Fail if less than this percentage of lines ran, counting files that no test loads."],
    returns: ["string", "Give `table`, `summary` or `coverage`, in place of failing."],
    report: ["oneof<record, table>", "Write a file, or several: {type: junit or lcov, path: FILE}."],
  },
  choices: { returns: ["table", "summary", "coverage"] },
  examples: [
    { about: "Run every test below the working folder", code: "run-tests", parseOnly: true },
    { about: "Rerun one folder's tests as you work", code: "run-tests tests/unit --watch", parseOnly: true },
    {
      about: "Take the results as data",
      code: '"#[test]\\ndef adds [] { 1 + 1 }" | save sums.nu\nrun-tests --returns table | select module test result',
      gives: "[[module, test, result]; [sums, adds, pass]]",
    },
    {
      about: "Write reports for a CI server",
      code: "run-tests --report [{type: junit, path: junit.xml} {type: lcov, path: lcov.info}]",
      parseOnly: true,
    },
  ],
  // The runner is Nu code, which is only parsed now.
  run(flags, _input, { engine, frame, outputs, head, site }) {
    const options = Rec.from(Object.entries(flags).map(([key, value]) => [key, value ?? null]));
    const { main, decls } = importModule(engine, "std/testing/runner.nu");
    const hasReports = flags.coverage || flags.returns === "coverage" || flags.report !== undefined ||
      flags.minCoverage !== undefined;
    const entry = flags.watch ? decls.get("watching") : hasReports ? decls.get("with-reports") : main;
    const place = spanRecord(site.node?.span ?? head);
    return invokeDecl(
      engine,
      entry!,
      new Frame(frame.env, frame.depth),
      null,
      outputs,
      { positional: [options, place] },
      head,
    );
  },
});
