// Runs the shell as a user would: a real process, in a folder of its own.
import { joinPath } from "../../engine/base/paths.ts";
import { cachedLauncher } from "../../engine/platform/portable/launcher.ts";

/** The launcher under test. `deno task test` installs one; without it the source runs. */
export const NUTS = Deno.env.get("NUTS") ?? cachedLauncher(Deno.env.toObject());

/** `NUTS_PASSES=eager deno task test` runs every test with as much of its code optimised as can be. */
const PASSES = Deno.env.get("NUTS_PASSES");

/** Where every Deno process leaves its counts, under `deno task coverage`. */
const COVERAGE_FOLDER = Deno.env.get("DENO_COVERAGE_DIR");

/** `NUTS_HOST=portable deno task test` runs every shell on that platform. */
export const HOST = Deno.env.get("NUTS_HOST");

/** "qemu" or "Wine", under `deno task test:arm` and `deno task test:windows`. */
export const EMULATOR = Deno.env.get("NUTS_EMULATOR");

export const IS_WINDOWS = Deno.build.os === "windows";

export const WHY_NOT_LINUX = Deno.build.os !== "linux" && "it needs Linux";

/** A test that is skipped, and says why in its name, if there is a `reason`. */
export function testUnless(
  reason: string | false | undefined,
  name: string,
  fn: (test: Deno.TestContext) => void | Promise<void>,
) {
  Deno.test({ name: reason ? `${name} (skipped: ${reason})` : name, ignore: Boolean(reason), fn });
}

export interface RunOptions {
  /** Files to start with, by their paths from the working folder. */
  files?: Record<string, string | Uint8Array>;
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
  /** Run here, and leave the folder in place, instead of in a fresh one. */
  cwd?: string;
  timeoutMs?: number;
}

export interface RunResult {
  stdout: string;
  stderr: string;
  status: number;
}

/** A temporary folder with `work`, `home` and `temp` in it, which `using` removes. */
export class Scratch {
  readonly root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "nuts" }));
  readonly work = joinPath(this.root, "work");

  constructor(files: RunOptions["files"] = {}) {
    for (const name of ["work", "home", "temp"]) Deno.mkdirSync(`${this.root}/${name}`);
    writeFiles(this.work, files);
  }

  /** An environment that owes nothing to the user's own. */
  get env(): Record<string, string> {
    return {
      PATH: Deno.env.get("PATH") ?? "",
      HOME: `${this.root}/home`,
      TMPDIR: `${this.root}/temp`,
      DENO_DIR: Deno.env.get("DENO_DIR") ??
        `${Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`}/deno`,
      ...IS_WINDOWS ? windowsVariables(this.root) : {},
      TZ: "UTC",
      LANG: "en_US.UTF-8",
      NO_COLOR: "1",
      ...PASSES ? { NUTS_PASSES: PASSES } : {},
      ...HOST ? { NUTS_HOST: HOST } : {},
      ...COVERAGE_FOLDER ? { DENO_COVERAGE_DIR: COVERAGE_FOLDER } : {},
    };
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.root, { recursive: true });
  }
}

function windowsVariables(root: string): Record<string, string> {
  const inherited = Object.entries(Deno.env.toObject()).filter(([name]) =>
    /^(SystemRoot|ComSpec|PATHEXT|WINE)/i.test(name)
  );
  return {
    ...Object.fromEntries(inherited),
    USERPROFILE: `${root}\\home`,
    APPDATA: `${root}\\home\\AppData\\Roaming`,
    TEMP: `${root}\\temp`,
    DENO_DIR: Deno.env.get("DENO_DIR") ?? `${Deno.env.get("LOCALAPPDATA")}\\deno`,
  };
}

/** A batch file would garble the arguments, so on Windows this is the command that the launcher holds. */
function launcherWords(): string[] {
  if (!IS_WINDOWS) return [NUTS];
  const words = Deno.readTextFileSync(NUTS).trim().split("\n").at(-1)!.match(/(?<=(?:^| )")[^"]*/g)!;
  return words.map((word) => word.replace("%~dp0", `${NUTS}\\..\\`));
}

function writeFiles(folder: string, files: RunOptions["files"] = {}) {
  for (const [name, content] of Object.entries(files)) {
    Deno.mkdirSync(`${folder}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeFileSync(`${folder}/${name}`, typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
}

/** Runs `nuts` with these arguments. In its output, `<root>` stands for the temporary folder. */
export async function nuts(args: string[], options: RunOptions = {}): Promise<RunResult> {
  using scratch = new Scratch();
  const cwd = options.cwd ?? scratch.work;
  writeFiles(cwd, options.files);
  const [program, ...first] = launcherWords();
  const child = new Deno.Command(program, {
    args: [...first, ...args],
    cwd,
    clearEnv: true,
    env: { ...scratch.env, ...IS_WINDOWS ? { NUTS_LAUNCHER: NUTS } : {}, ...options.env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), options.timeoutMs ?? (EMULATOR ? 300_000 : 60_000));
  const fed = new Blob([(options.stdin ?? "") as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
  const { stdout, stderr, code } = await child.output();
  clearTimeout(timer);
  await fed;
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes).replaceAll(scratch.root, "<root>");
  return { stdout: text(stdout), stderr: text(stderr), status: code };
}

/** The output of code that must succeed, without its last line break. */
export async function nu(code: string, options: RunOptions = {}): Promise<string> {
  const { stdout, stderr, status } = await nuts(["-n", "-c", code], options);
  if (status !== 0) throw new Error(`status ${status} from ${code}\n${stdout}${stderr}`);
  return stdout.replace(/\n$/, "");
}
