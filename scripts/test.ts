// Installs the shell in a temporary folder and runs the tests against it: `deno task test [FILTER...]`.
import { ROOT } from "./build/options.ts";
import { install } from "./install.ts";

/** The Deno that runs the shell. `deno task test:arm` gives another. */
const DENO = Deno.env.get("NUTS_TEST_DENO") ?? Deno.execPath();

/** A test file that runs the engine in its own process must be on that Deno too. The others only drive the shell. */
const LOADS_ENGINE = /"\.\.\/(engine\/|mod\.ts|scripts\/fuzz)|\b(in_process|in_memory|PACKAGE_MODULE|SOURCE_MODULE)\b/;
const denoFor = (file: string): string =>
  LOADS_ENGINE.test(Deno.readTextFileSync(`${ROOT}tests/${file}`)) ? DENO : Deno.execPath();

/** An emulator is slow, and skips tests whose names give the reason, so there each test has a line. */
const REPORTER = Deno.env.get("NUTS_EMULATOR") ? "pretty" : "dot";

const JOBS = Math.min(2, navigator.hardwareConcurrency);

const filters = Deno.args;
const isWanted = (name: string): boolean => filters.length === 0 || filters.some((filter) => name.includes(filter));
const namesIn = (folder: string): string[] => [...Deno.readDirSync(ROOT + folder)].map(({ name }) => name).sort();

const caseFiles = namesIn("tests/cases").filter(isWanted);
const testFiles = namesIn("tests").filter((name) =>
  name === "cases_test.ts" ? caseFiles.length > 0 : name.endsWith("_test.ts") && isWanted(name)
);
if (testFiles.length === 0) {
  console.error(`No test file's name holds ${filters.join(" or ")}.`);
  Deno.exit(2);
}

const root = Deno.makeTempDirSync({ prefix: "nutshell-test-" });
let success = true;
try {
  // Some tests run the shell as another user.
  Deno.chmodSync(root, 0o755);
  const report = `${root}/report.xml`;
  const env = { NUTS: await install(root, DENO), NUTS_CASES: caseFiles.join(","), DENO_JOBS: String(JOBS) };
  const flags = ["-A", "--no-check", "--parallel", `--reporter=${REPORTER}`, `--junit-path=${report}`];
  let results = "";
  for (const [deno, files] of Map.groupBy(testFiles, denoFor)) {
    const args = ["test", ...flags, ...files.map((name) => `tests/${name}`)];
    if (!(await new Deno.Command(deno, { args, env, cwd: ROOT }).spawn().status).success) success = false;
    results += Deno.readTextFileSync(report);
  }
  const [all, failed, skipped] = [/<testcase /g, /<(failure|error)\b/g, /<skipped\b/g].map((tag) =>
    results.match(tag)?.length ?? 0
  );
  for (const reason of new Set(results.match(/(?<=\(skipped: )[^"]*(?=\)")/g))) {
    console.log(`Skipped: ${reason.replaceAll("&apos;", "'")}`);
  }
  console.log(
    `${all - failed - skipped} passed, ${success ? failed : Math.max(failed, 1)} failed${
      skipped ? `, ${skipped} skipped` : ""
    }`,
  );
} finally {
  Deno.removeSync(root, { recursive: true });
}
Deno.exit(success ? 0 : 1);
