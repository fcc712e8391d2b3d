import { attempt, type FileInfo, type Grants, type Guard, isNotCapable, type Permission } from "../../host/mod.ts";
import {
  baseNameOf,
  IS_WINDOWS,
  isNullDevice,
  joinPath,
  lazyPath,
  OPERATING_SYSTEM,
  parentOf,
  type Span,
} from "../../values/mod.ts";
import { denial, refusal, remedyFor } from "../denial.ts";
import { allows, EVERYTHING, isWithin, withPrivateFolder } from "../grants.ts";
import { SOCKET_PREFIX } from "../hosts.ts";
import type { FoundSource, Setup } from "../protocol.ts";
import { realPath } from "../real_path.ts";
import { isOnStrangeShare, plainName } from "../windows_names.ts";
import { ask, exchange } from "./link.ts";
import { RemoteSystem } from "./remote_system.ts";

/** They show other processes, devices, and the pipes to the supervisor. Deno refuses them too. */
const CLOSED_FOLDERS = /^\/(proc|sys|dev)(?!\/(null|zero|u?random|tty)$)(\/|$)/;
/** The host tries a file of this name beside one that it replaces, and does without if that is not granted. */
const SCRATCH_FILE = /[\\/]\.nuts-\w+\.tmp$/;
/** A listing checks each of a folder's entries, so the folder's real path is kept for this long. */
const FOLDER_MEMORY_MS = 5;

/** The first layer of a sandbox: the host's check of each access. */
export class SandboxGuard implements Guard {
  readonly isSandboxed = true;
  readonly portable = { module: lazyPath("engine/sandbox/inside/guard.ts"), state: null };
  readonly setup: Setup = ask("setup");
  readonly grants: Grants = this.setup.grants;
  readonly programs: RemoteSystem = new RemoteSystem(() => this.#folder = undefined);
  readonly isRehearsal: boolean = this.setup.isRehearsal;
  readonly #reach = withPrivateFolder(this.grants, this.setup.privateFolder);
  #folder: { readonly path: string; readonly real: string; readonly until: number } | undefined;
  /** What the user has allowed the running command, which may check one thing several times. */
  #allowed: (readonly [Permission, string])[] = [];
  /** The folders that the user has allowed to be read. A listing goes on after its command has returned. */
  readonly #listed: string[] = [];
  readonly #toldVariables = new Set<string>();

  readonly duringCommand = this.setup.asks.length === 0 ? undefined : <Result>(run: () => Result): Result => {
    const outer = this.#depth++ === 0 ? [] : this.#allowed;
    this.#allowed = [];
    try {
      return run();
    } finally {
      this.#depth--;
      this.#allowed = outer;
    }
  };
  #depth = 0;

  checkPath(permission: "read" | "write", path: string, followLink: boolean): void {
    if (permission === "write") this.#folder = undefined;
    if (isNullDevice(path) && followLink) return;
    const real = this.#resolve(permission, path, followLink);
    const isClosed = !this.setup.isUnrestricted && CLOSED_FOLDERS.test(real ?? path);
    if (real !== undefined && !isClosed) {
      const isListed = permission === "read" && !followLink &&
        this.#listed.some((folder) => isWithin(parentOf(real), folder));
      if (isListed || this.#decide(permission, real, path)) return;
    } else if (this.setup.isAudited) ask("audit", permission, real ?? path, false);
    if (isClosed) throw refusal(`The sandbox denies access to ${path}.`, "no grant covers /proc, /sys or /dev");
    throw denial(this.grants, permission, real ?? path);
  }

  check(permission: Exclude<Permission, "read" | "write">, written: string, span?: Span): void {
    const isSocket = permission === "net" && written.startsWith(`${SOCKET_PREFIX}/`);
    const resource = isSocket ? SOCKET_PREFIX + ask("resolve", written.slice(SOCKET_PREFIX.length), true) : written;
    if (!this.#decide(permission, resource)) throw denial(this.grants, permission, resource, resource, span);
  }

  readVariable(written: string, isSet: boolean): { value: string } | { remedy: string } | undefined {
    const { variables, withheld, isAudited, asks } = this.setup;
    if (isSet && !isAudited) return undefined;
    const names = isSet ? Object.keys(variables) : withheld;
    const name = names.includes(written) ? written : names.find((name) => name.toLowerCase() === written.toLowerCase());
    if (name === undefined || name === "PWD") return undefined;
    const value = !isSet && asks.includes("env") ? ask("variable", name) : null;
    if (isAudited && (isSet || !asks.includes("env")) && !this.#toldVariables.has(name)) {
      this.#toldVariables.add(name);
      ask("audit", "env", name, isSet);
    }
    if (isSet) return undefined;
    return value === null ? { remedy: remedyFor(this.grants, "env", name) } : { value };
  }

  findSource(path: string): FoundSource | undefined {
    const found = attempt(path, () => ask("findSource", path));
    if (found !== false) return found ?? undefined;
    throw denial(this.grants, "read", path);
  }

  readSource(path: string): Uint8Array {
    return attempt(path, () => exchange("readSource", [path])[1]);
  }

  readFact(path: string): string | string[] | undefined {
    if (!this.#decide("sys", path)) throw denial(this.grants, "sys", EVERYTHING, path);
    return ask("readFact", path) ?? undefined;
  }

  isOnTheWay(folder: string): boolean {
    const { rules, spellings } = this.#reach;
    const known = [this.setup.variables.PWD, ...rules.read.allow, ...rules.write.allow, ...spellings.flat()];
    if (this.isRehearsal) return isWithin(this.setup.variables.PWD, folder);
    return folder === this.setup.variables.PWD || known.some((path) => path !== folder && isWithin(path, folder));
  }

  passThrough(path: string, action: "inspect" | "create"): FileInfo | null | undefined {
    const { rules, spellings } = this.grants;
    const isAbove = [...rules.write.allow, ...spellings.flat()].some((root) => root !== path && isWithin(root, path));
    if (!isAbove || allows(this.grants, "write", path)) return undefined;
    const found = attempt(path, () => ask("passThrough", path, action));
    return found === false ? undefined : found;
  }

  changeRoot(path: string, change: "remove" | "create"): boolean {
    return attempt(path, () => ask("changeRoot", path, change));
  }

  #decide(permission: Permission, resource: string, spelled: string = resource): boolean {
    const { isAudited, asks } = this.setup;
    // A fact that is read from a file takes `--allow-sys` with no list.
    const isGranted = (permission === "net" && this.setup.isUnrestricted) || allows(
      this.#reach,
      permission,
      permission === "sys" && resource[0] === "/" ? EVERYTHING : resource,
    );
    if (isGranted || !asks.includes(permission) || SCRATCH_FILE.test(resource)) {
      if (isAudited && !SCRATCH_FILE.test(resource)) ask("audit", permission, resource, isGranted, spelled);
      return isGranted;
    }
    const covers = (allowed: string): boolean =>
      isWithin(resource, allowed) || (permission === "sys" && allowed[0] === "/");
    if (this.#allowed.some(([kind, allowed]) => kind === permission && covers(allowed))) return true;
    if (!ask("request", permission, resource)) return false;
    this.#allowed.push([permission, resource]);
    if (permission === "read" && !this.#listed.includes(resource)) this.#listed.push(resource);
    return true;
  }

  /** Undefined for a path that is not even spelled as a granted one: where it leads is none of the script's business. */
  #resolve(permission: "read" | "write", written: string, followLink: boolean): string | undefined {
    const { rules, spellings } = this.#reach;
    if (this.setup.isUnrestricted && !this.isRehearsal) return written;
    const path = plainName(written);
    if (IS_WINDOWS && isOnStrangeShare(path, [...rules[permission].allow, ...spellings.flat()])) return undefined;
    const spelling = spellings.find(([spelled]) => isWithin(path, spelled));
    // A grant that is a link stands for its target, also where the link itself is looked at.
    if (permission === "read" && spelling?.[0] === path) followLink = true;
    try {
      const name = baseNameOf(path);
      const needsDisk = followLink || permission === "write" || OPERATING_SYSTEM !== "linux";
      if (needsDisk || /^\.{0,2}$/.test(name)) return realPath(path, followLink);
      return joinPath(this.#realFolder(parentOf(path)), name);
    } catch (thrown) {
      if (!isNotCapable(thrown)) throw thrown;
      const isSpelled = spelling || this.setup.asks.includes(permission) ||
        rules[permission].allow.some((root) => root === EVERYTHING || isWithin(path, root));
      return isSpelled ? ask("resolve", path, followLink) : undefined;
    }
  }

  #realFolder(path: string): string {
    const now = performance.now();
    if (this.#folder?.path !== path || now > this.#folder.until) {
      this.#folder = { path, real: realPath(path), until: now + FOLDER_MEMORY_MS };
    }
    return this.#folder.real;
  }
}

let guard: SandboxGuard | undefined;

/** This thread's guard. */
export function sandboxGuard(): SandboxGuard {
  return guard ??= new SandboxGuard();
}

export { sandboxGuard as revive };
