// Runs sandboxed scripts on files that a test sets up, as the current user and, for root, as an ordinary one too.
import assert from "node:assert/strict";
import { ABI, landlockAbi } from "../../engine/platform/linux/landlock.ts";
import { EMULATOR, NUTS, type RunResult, Scratch, testUnless } from "./nuts.ts";

const NOBODY = 65534;
const FIXTURES = new URL("../fixtures/sandbox/", import.meta.url).pathname;

/** Where programs and scripts are looked for: the system's own, which every user can run. */
export const SYSTEM_PATH = "/usr/bin:/bin";

export const hasLandlock = !EMULATOR && landlockAbi() >= ABI.least;

export const WHY_NO_LANDLOCK = !hasLandlock &&
  (EMULATOR ? "qemu passes on neither Landlock nor seccomp" : "it needs a kernel with Landlock");

export const WHY_NO_OTHER_USER = Deno.uid() !== 0
  ? "only root can act as another user"
  : EMULATOR && "the emulator's namespace has only one user";

export function hasPrograms(...names: string[]) {
  return names.every((name) => SYSTEM_PATH.split(":").some((folder) => exists(`${folder}/${name}`)));
}

function exists(path: string) {
  try {
    return Boolean(Deno.lstatSync(path));
  } catch {
    return false;
  }
}

/** Whether another user can reach the shell under test. */
function isReachable() {
  try {
    return new Deno.Command(NUTS, { args: ["--version"], uid: NOBODY, gid: NOBODY, cwd: "/" }).outputSync().success;
  } catch {
    return false;
  }
}

/** Defined before each attempt: `t { code }` prints the result, `denied`, or `failed`. */
const PRELUDE = `def t [attempt: closure] {
  print (try { do $attempt | to nuon } catch {|e| if $e.details.code == nuts::sandbox::denied { "denied" } else { "failed" } })
}`;

/** A working folder with `data`, `out` and `private` in it. */
export class Place extends Scratch {
  constructor(readonly uid?: number) {
    super({
      "data/a.txt": "one",
      "data/keys/id": "hidden",
      "data/.env": "hidden",
      "out/old.txt": "old",
      "private/key": "hidden",
    });
    this.#own();
  }

  write(path: string, text: string, mode?: number) {
    Deno.mkdirSync(`${this.work}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${this.work}/${path}`, text, { mode });
    this.#own();
  }

  link(target: string, path: string) {
    Deno.symlinkSync(target, `${this.work}/${path}`);
    this.#own();
  }

  read(path: string) {
    return Deno.readTextFileSync(`${this.work}/${path}`);
  }

  has(path: string) {
    return exists(`${this.work}/${path}`);
  }

  spawn(program: string, args: string[], env: Record<string, string> = {}) {
    const cache: Record<string, string> = this.uid === undefined ? {} : { DENO_DIR: `${this.root}/home/deno` };
    return new Deno.Command(program, {
      args,
      cwd: this.work,
      clearEnv: true,
      env: { ...this.env, ...cache, PATH: SYSTEM_PATH, ...env },
      uid: this.uid,
      gid: this.uid,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async finish(child: Deno.ChildProcess): Promise<RunResult> {
    const { stdout, stderr, code } = await child.output();
    const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes).replaceAll(this.root, "<root>");
    return { stdout: text(stdout), stderr: text(stderr), status: code };
  }

  /** `flags` are parted by spaces. */
  run(flags: string, code: string, env?: Record<string, string>) {
    return this.finish(this.spawn(NUTS, [...flags.split(" ").filter(Boolean), "-n", "-c", code], env));
  }

  /** Runs each piece of code in turn, in one process, and checks what came of it. */
  async expect(flags: string, attempts: Record<string, string>, env?: Record<string, string>) {
    return check(attempts, await this.run(flags, scriptOf(attempts), env));
  }

  /** As `expect`, on a kernel that lacks some features. */
  async expectWithout(kernel: object, flags: string, attempts: Record<string, string>) {
    return check(attempts, await this.supervise(flags, { args: ["-n", "-c", scriptOf(attempts)] }, kernel));
  }

  /** Runs a task, from source, under a supervisor that is not the shell. */
  supervise(flags: string, task: object, kernel: object = {}) {
    const config = new URL("../../deno.json", import.meta.url).pathname;
    const args = ["run", "-A", "--no-check", "--config", config, `${FIXTURES}supervise.ts`];
    return this.finish(this.spawn(Deno.execPath(), [...args, JSON.stringify({ flags, task, kernel })]));
  }

  #own() {
    if (this.uid !== undefined) {
      new Deno.Command("chown", { args: ["-hR", `${this.uid}:${this.uid}`, this.root] }).outputSync();
    }
  }
}

/** Whether the place's user may have mounts of their own, which a default container forbids. */
export async function hasNamespaces(place: Place) {
  const flag = place.uid === undefined && Deno.uid() === 0 ? "-m" : "-rm";
  return (await place.finish(place.spawn("unshare", [flag, "true"]))).status === 0;
}

function scriptOf(attempts: Record<string, string>) {
  return [PRELUDE, ...Object.keys(attempts).map((code) => `t { ${code} }`)].join("\n");
}

function check(attempts: Record<string, string>, result: RunResult) {
  const lines = result.stdout.split("\n");
  const got = Object.fromEntries(Object.keys(attempts).map((code, index) => [code, lines[index]]));
  const wrong = Object.keys(attempts).filter((code) => got[code] !== attempts[code]);
  assert.deepEqual(got, attempts, `${wrong.map((code) => `${code} gave ${got[code]}`).join("\n")}\n${result.stderr}`);
  return result;
}

const USERS = Deno.uid() === 0 ? [undefined, NOBODY] : [undefined];
const whyNotNobody = WHY_NO_OTHER_USER || (!isReachable() && "another user cannot reach the shell");

/** Declares a test for each user. One that `needs` programs is skipped without them, or without Landlock. */
export function sandboxTest(name: string, body: (place: Place) => Promise<unknown>, needs: string[] = []) {
  for (const uid of USERS) {
    const reason =
      (needs.length > 0 && (WHY_NO_LANDLOCK || (!hasPrograms(...needs) && `it needs ${needs.join(", ")}`))) ||
      (uid !== undefined && whyNotNobody);
    testUnless(reason, uid === undefined ? name : `${name}, as an ordinary user`, async () => {
      using place = new Place(uid);
      await body(place);
    });
  }
}

/** Resolves once the stream has shown `word`, and gives all of its text once it ends. */
export async function untilPrinted(stream: ReadableStream<Uint8Array>, word: string) {
  const reader = stream.pipeThrough(new TextDecoderStream() as never).getReader() as ReadableStreamDefaultReader<
    string
  >;
  let text = "";
  const readUntil = async (isDone: () => boolean) => {
    for (let step; !isDone() && !(step = await reader.read()).done;) text += step.value;
    return text;
  };
  assert.ok((await readUntil(() => text.includes(word))).includes(word), `never printed ${word}: ${text}`);
  return { rest: readUntil(() => false) };
}
