import assert from "node:assert/strict";
import { type Case, readCases, trimLines } from "./support/cases.ts";
import { EMULATOR, HOST, IS_WINDOWS, nuts, type RunResult, testUnless } from "./support/nuts.ts";
import { reasonToSkipOnWindows, withoutWindowsSpelling } from "./support/windows_cases.ts";

const FOLDER = new URL("cases/", import.meta.url);
const names = Deno.env.get("NUTS_CASES")?.split(",") ?? [...Deno.readDirSync(FOLDER)].map(({ name }) => name).sort();
const cases = names.flatMap((file) =>
  readCases(Deno.readTextFileSync(new URL(file, FOLDER))).map((each) => ({ ...each, name: `${file}: ${each.name}` }))
);

function reasonToSkip(wanted: Case): string | undefined {
  if (IS_WINDOWS) return reasonToSkipOnWindows(wanted);
  if (EMULATOR === "qemu" && wanted.name.endsWith("what cannot start says why")) {
    return "qemu turns vfork into fork, so posix_spawn cannot tell why a program did not start";
  }
  return wanted.needs === "the C library" && HOST === "portable" ? "it needs the C library" : undefined;
}

const comparable = IS_WINDOWS ? withoutWindowsSpelling : (text: string) => text;

/** It acts on its own process, or starts another shell, so it cannot share the test's. */
function needsProcess({ name, files, args }: Case): boolean {
  // Under Wine, a thread that another has started may never finish loading the source.
  if (IS_WINDOWS && name.startsWith("threads")) return true;
  return /\b(exec|kill|ulimit|umask|sandbox|current-exe)\b|--(allow|deny)-/.test(
    [...Object.values(files), ...args].join(" "),
  );
}

const inProcess = EMULATOR && await import("./support/in_process.ts");

// Deno runs a file's tests one after another, so each test also starts the next few, to keep every core busy.
const runs: Promise<RunResult>[] = [];

function resultOf(index: number): RunResult | Promise<RunResult> {
  const wanted = cases[index];
  if (inProcess) return (needsProcess(wanted) ? nuts : inProcess.nutsInProcess)(wanted.args, wanted);
  cases.slice(index, index + navigator.hardwareConcurrency).forEach((each, ahead) => {
    if (!reasonToSkip(each)) runs[index + ahead] ??= nuts(each.args, each);
  });
  return runs[index];
}

cases.forEach((expected, index) => {
  const reason = reasonToSkip(expected);
  if (reason) return testUnless(reason, expected.name, () => {});
  Deno.test({ name: expected.name, sanitizeOps: false, sanitizeResources: false }, async () => {
    const { stdout, stderr, status } = await resultOf(index);
    assert.equal(status, expected.status, `status ${status}, not ${expected.status}\n${stdout}${stderr}`);
    assert.equal(trimLines(comparable(stdout)), trimLines(comparable(expected.out)));
    assert.ok(stderr.includes(expected.error), `standard error lacks "${expected.error}":\n${stderr}`);
  });
});
