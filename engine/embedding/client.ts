// The work behind the public `Shell`, on the caller's thread. It checks the options, turns each call into a request for
// the `Link`, and turns the reply into plain JavaScript.
import { Host, orNothing } from "../host/mod.ts";
import { platformOfProcess } from "../platform/mod.ts";
import { isLibcInUse } from "../platform/posix/mod.ts";
import type { Options } from "../session/mod.ts";
import { encodeUtf8, joinPath, normalizePath, pathOfUrl, type Value } from "../values/mod.ts";
import type { Query, RunOptions, RunResult, ShellOptions } from "./api/shell.ts";
import { errorOf } from "./failures.ts";
import { Feeding, inputOf } from "./feeding.ts";
import { Link } from "./link.ts";
import { confinementOf, positive, refuseOtherKeys } from "./permissions.ts";
import { fromPlain, toPlain } from "./plain.ts";
import type { CaptureRequest, Confinement } from "./protocol.ts";
import { NuQuery } from "./query.ts";

/** What an app of this project, such as the MCP server, may ask for beyond the public options. */
export interface AppSettings {
  /** The module that answers each call of `run` inside the shell. See attendant.ts. */
  readonly attendant?: string;
  /** The command line that the shell's session is to have. */
  readonly options?: Options;
  /** Sandbox flags, as they have been parsed. */
  readonly sandbox?: Partial<Confinement>;
}

const OPTIONS = [
  ...["cwd", "env", "permissions", "commands", "isolated"],
  ...["maxMemory", "maxOutput", "onAccess", "onRequest"],
];
const NO_START_UP: Options = { commands: "", words: [], "no-config-file": true };

/** These errors add no report to `stderr`, because the exit status says all there is to say. */
const UNREPORTED = ["nuts::shell::exit", "nu::shell::non_zero_exit_code"];

/** The implementation of one `Shell`. */
export class Client {
  private constructor(private readonly link: Link, private readonly maxOutput: number) {}

  static async start(options: ShellOptions, app: AppSettings = {}): Promise<Client> {
    // A misspelled `permissions` would otherwise give a shell that is not confined.
    refuseOtherKeys(options, OPTIONS, "Shell.create");
    const maxOutput = positive(options.maxOutput, "maxOutput") ?? Infinity;
    const own = platformOfProcess().process.startConditions();
    const absolute = (path: string): string => normalizePath(joinPath(own.cwd, path));
    const modules = (options.commands ?? []).map((module) => realPathOf(absolute(pathOf(module))));
    const variables = Object.entries({ ...own.variables, ...options.env }).filter(([, value]) => value !== undefined);
    const confinement = confinementOf(options, app.sandbox);
    const link = new Link({
      cwd: absolute(options.cwd ?? "."),
      variables: Object.fromEntries(variables) as Record<string, string>,
      maxOutput,
      sandbox: confinement && { ...confinement, modules },
    }, {
      kind: "start",
      modules,
      options: app.options ?? NO_START_UP,
      attendant: app.attendant,
      // Without the C library the supervisor has no pipes to give, so the shell captures its own output.
      isIsolated: Boolean(confinement?.isIsolated) && isLibcInUse(),
    }, options);
    try {
      await link.started;
    } catch (thrown) {
      await link.close();
      throw thrown;
    }
    return new Client(link, maxOutput);
  }

  async run(source: string, options: RunOptions): Promise<RunResult> {
    const { value, stdout, stderr, error, ...rest } = await this.capture(source, options);
    const report = error && !UNREPORTED.includes(error.code) ? error.report : "";
    return { value: toPlain(value), stdout, stderr: stderr + report, ...rest, ...error && { error } };
  }

  /** As `run`, but the value stays Nu's and no report is added. `action` is for the shell's attendant. */
  async capture(source: string, options: RunOptions, action?: string): Promise<RunResult & { readonly value: Value }> {
    if (typeof source !== "string") throw new TypeError("`run` takes Nu code as a string.");
    refuseOtherKeys(options, ["input", "stdin", "timeout", "signal"], "run");
    const { signal, stdin } = options;
    const timeoutMs = positive(options.timeout, "timeout");
    if (stdin !== undefined && typeof stdin !== "string" && !(stdin instanceof Uint8Array)) {
      throw new TypeError("stdin must be a string or a Uint8Array. Give a stream as input.");
    }
    const fed = options.input === undefined ? undefined : inputOf(options.input);
    using feeding = fed?.source && new Feeding(fed.source, signal);
    const request: CaptureRequest = {
      kind: "capture",
      source: source.toWellFormed(),
      action,
      input: fed?.input,
      stdin: typeof stdin === "string" ? encodeUtf8(stdin) : stdin,
      maxOutput: this.maxOutput,
      isTimed: timeoutMs !== undefined,
    };
    const { value, failure, isCut, isStateLost, stdout, stderr } = await this.link.capture(
      request,
      feeding?.listener() ?? { signal },
      timeoutMs,
    );
    const status = failure ? failure.exitCode ?? 1 : 0;
    return {
      value,
      stdout,
      stderr,
      exitCode: status < 0 ? 128 - status : status,
      // An attendant may want to know of `exit 0`, which is no failure otherwise.
      ...failure && (status !== 0 || action !== undefined) && { error: errorOf(failure) },
      ...isCut && { truncated: true },
      ...isStateLost && { stateLost: true },
    };
  }

  query(template: TemplateStringsArray, values: readonly unknown[]): Query {
    if (!Array.isArray(template?.raw)) throw new TypeError("`nu` is a template tag: write shell.nu`code`.");
    // The template is read raw, so that backslashes reach Nu as they were written. Only those that JavaScript needs,
    // before ` and ${, are removed.
    const pieces = template.raw.map((piece) =>
      piece.replace(/\\(`|\$(?=\{))|\\\\/g, (all: string, escaped?: string) => escaped ?? all)
    );
    const code = {
      pieces,
      values: values.map((value, index) => fromPlain(value, `Value ${index + 1} of the template`)),
    };
    return new NuQuery(this.link, { code }) as Query;
  }

  close(): Promise<void> {
    return this.link.close();
  }
}

function realPathOf(path: string): string {
  return orNothing(() => new Host(platformOfProcess()).files.realPath(path)) ?? path;
}

function pathOf(module: string | URL): string {
  if (typeof module === "string" && !/^[a-z]+:/.test(module)) return module;
  const url = new URL(module);
  if (url.protocol !== "file:") throw new TypeError(`A module of commands must be a file, and ${url} is not.`);
  return pathOfUrl(url);
}
