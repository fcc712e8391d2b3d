// The Deno process that runs a sandbox's script, with the grants as its own permissions.
import { IS_WINDOWS, joinPath, moduleSource, parentOf, pathOfUrl, withoutFinalSlash } from "../../base/mod.ts";
import type { Command, Grants, Permission } from "../../host/mod.ts";
import { orMissing } from "../../host/real_path.ts";
import { ACCESS, type FileRule } from "../../platform/linux/mod.ts";
import { ENGINE_MARK, LAUNCH_VARIABLES } from "../../platform/portable/launch_variables.ts";
import { entryBeside, V8_FLAGS } from "../../platform/portable/launcher.ts";
import { denoCache, denoExecutable, DISK } from "../../platform/portable/mod.ts";
import { flagText } from "../denial.ts";
import { EVERYTHING, isWithin, withGrant, withPrivateFolder } from "../grants.ts";
import { hostCovers, isSocketEntry, SOCKET_PREFIX } from "../hosts.ts";
import type { Setup } from "../protocol.ts";
import { rootsOf } from "./file_rules.ts";

/** Deno reads these itself. The script gets its variables from the supervisor, so none of them can steer Deno. */
const RUNTIME_VARIABLES = /^(TZ|NO_COLOR|LANG|LC_[A-Z]+)$/;
/** The lanes are opened by their names here. Deno lets only pipes be opened that way. */
const ALWAYS_OPEN = IS_WINDOWS ? ["NUL"] : ["/dev/fd", "/dev/null"];
/** Deno asks for each of these in turn, when it is asked for `userInfo`. */
const USER_FACTS = ["uid", "gid", "username", "homedir"];

export interface EngineSettings extends Setup {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly maxMemory?: number;
  /** Modules to load besides its own. */
  readonly code?: readonly string[];
  /** Where its supervisor listens on the loopback address, if its lanes are not pipes. */
  readonly port?: number;
}

export function engineCommand(
  settings: EngineSettings,
): Command {
  const { isUnrestricted, args, cwd, variables, maxMemory, code, privateFolder, asks, port } = settings;
  // Deno's permissions cannot grow while it runs, so what the user may be asked about is left to the other layers.
  const granted = withPrivateFolder(settings.grants, privateFolder);
  const grants = asks.reduce((all, permission) => withGrant(all, permission, EVERYTHING), granted);
  const entry = entryBeside(moduleSource().main, "shell");
  // Told of the limit, V8 collects its garbage before that counts against the script.
  const heap = maxMemory === undefined ? [] : [`--max-old-space-size=${Math.max(Math.ceil(maxMemory / 2 ** 20), 16)}`];
  const packages = `--node-modules-dir=${orMissing(() => DISK.stat(packagesFolder(), true)) ? "manual" : "none"}`;
  const loading = isSource()
    ? ["--config", joinPath(ownFolder(), "deno.json"), "--no-lock", "--no-check", packages]
    : ["--no-config", "--no-npm"];
  const flags = [...loading, "--quiet", "--no-remote", "--no-prompt", `--v8-flags=${[...V8_FLAGS, ...heap].join(",")}`];
  const env = Object.entries(variables).filter(([name]) => RUNTIME_VARIABLES.test(name));
  env.push(
    [ENGINE_MARK, "1"],
    ["DENO_DIR", denoCache()],
    ["DENO_NO_PACKAGE_JSON", "1"],
    ...Object.entries(LAUNCH_VARIABLES),
  );
  return {
    path: denoExecutable(),
    args: ["run", ...flags, ...isUnrestricted ? ["--allow-all"] : permissionFlags(grants, code, port), entry, ...args],
    env: env.map((entry) => entry.join("=")),
    cwd,
  };
}

/** What the engine reads in order to run at all. */
export function engineFiles(code: readonly string[] = []): FileRule[] {
  const modules = isSource() ? [packagesFolder()] : [];
  const manifests = [...isSource() ? [joinPath(ownFolder(), "mod.ts")] : [], ...code].flatMap(packageFileAbove);
  const paths = [ownFolder(), denoCache(), ...modules, ...manifests, ...code].flatMap((path) =>
    orMissing(() => DISK.realPath(path)) ?? []
  );
  return [{ path: denoExecutable(), access: ACCESS.run }, ...paths.map((path) => ({ path, access: ACCESS.read }))];
}

/** Deno reads the nearest package.json to learn what kind of module a file is, and fails if the kernel refuses it. */
function packageFileAbove(path: string): string[] {
  const folder = parentOf(path);
  const file = joinPath(folder, "package.json");
  if (orMissing(() => DISK.stat(file, true))?.isFile) return [file];
  return folder === path || folder === "" ? [] : packageFileAbove(folder);
}

export function permissionFlags(grants: Grants, code: readonly string[] = [], port?: number): string[] {
  const { read, write, net, sys } = grants.rules;
  const withSpellings = (paths: readonly string[]): string[] => [
    ...paths,
    ...grants.spellings.filter(([, real]) => paths.includes(real)).map(([spelled]) => spelled),
  ];
  // Deno needs to read a path to resolve it or to rename it. The host still refuses that to the script.
  const sockets = net.allow.filter(isSocketEntry).map((entry) => entry.slice(SOCKET_PREFIX.length)).filter((path) =>
    path[0] === "/"
  );
  const needed = [ownFolder(), ...code, ...ALWAYS_OPEN, ...sockets, ...rootsOf(grants, "write")];
  const spares = (paths: readonly string[]) => (denied: string) => !paths.some((path) => isWithin(path, denied || "/"));
  // Whether Deno honours a grant inside a denial depends on the other paths, so that denial is left to the other layers.
  const holdsNoneOf = (granted: readonly string[]) => (denied: string) =>
    spares(granted.filter((path) => path !== denied && path !== EVERYTHING))(denied);
  // Deno must let the engine reach its supervisor. The host still refuses that address to the script.
  const supervisor = port === undefined ? [] : [`127.0.0.1:${port}`];
  const cutsOff = (denied: string): boolean =>
    supervisor.some((address) => denied === EVERYTHING || hostCovers(denied, address));
  return [
    ...flag("allow", "read", withSpellings([...rootsOf(grants, "read"), ...needed])),
    ...flag("deny", "read", withSpellings(read.deny.filter(spares(needed)).filter(holdsNoneOf(read.allow)))),
    ...flag("allow", "write", withSpellings([...rootsOf(grants, "write"), ...ALWAYS_OPEN, ...sockets])),
    ...flag("deny", "write", withSpellings(write.deny.filter(spares(ALWAYS_OPEN)).filter(holdsNoneOf(write.allow)))),
    ...flag("allow", "net", [
      ...net.allow.filter((entry) => !isSocketEntry(entry)),
      ...sockets.map((path) => SOCKET_PREFIX + path),
      ...supervisor,
    ]),
    ...flag("deny", "net", net.deny.filter((entry) => !isSocketEntry(entry) && !cutsOff(entry))),
    ...flag("allow", "sys", sys.allow.flatMap((name) => [name, ...name === "userInfo" ? USER_FACTS : []])),
    ...flag("deny", "sys", sys.deny),
    `--allow-env=${ENGINE_MARK}`,
    "--ignore-env",
  ];
}

function flag(kind: "allow" | "deny", permission: Permission, entries: readonly string[]): string[] {
  const each = entries.includes(EVERYTHING) ? [EVERYTHING] : [...new Set(entries)];
  return each.map((entry) => flagText(kind, permission, entry));
}

function isSource(): boolean {
  return moduleSource().main.endsWith(".ts");
}

function packagesFolder(): string {
  return joinPath(ownFolder(), "node_modules");
}

function ownFolder(): string {
  return withoutFinalSlash(pathOfUrl(moduleSource().root));
}
