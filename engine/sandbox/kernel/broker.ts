// Answers the system calls that the seccomp filter hands to the supervisor. A path in the caller's memory could change
// after a check, so the supervisor opens the file, checks what it has opened, and makes the change itself.
import { closeDescriptor, OPEN } from "../../host/descriptors.ts";
import { addressOf, cString, ERRNO, errno, syscall } from "../../host/libc.ts";
import { METADATA_CALLS, SIGNAL_CALLS } from "./seccomp.ts";
import { AT_FDCWD, O_NOFOLLOW, O_PATH, SYS } from "./syscalls.ts";

export interface BrokerPolicy {
  mayWrite(path: string): boolean;
  maySignal(pid: number): boolean;
  /** A process has been refused a network socket. */
  wantedNetwork(): void;
}

const IOCTL = { receive: 0xc0502100, send: 0xc0182101, isValid: 0x40082102 };
const CONTINUE = 1;
const AT = { noFollow: 0x100, emptyPath: 0x1000 };
const PATH_MAX = 4096;
const PAGE_SIZE = 4096n;

interface Notice {
  readonly pid: number;
  readonly number: number;
  readonly args: BigUint64Array;
}

/** A file as the `*at` calls name one. A null `path` means the descriptor itself. */
type Place = readonly [folder: bigint, path: bigint, flags: bigint];

/** Answers the call that waits on a listener. */
export function answerCall(listener: number, policy: BrokerPolicy): void {
  // `struct seccomp_notif`: an id, the pid, then the call's number, its address and its six arguments.
  const words = new BigUint64Array(10);
  if (syscall(SYS.ioctl, listener, IOCTL.receive, words) < 0) return;
  const [, , pid, , number] = new Int32Array(words.buffer);
  const notice = { pid, number, args: words.subarray(4) };
  const isSignal = SIGNAL_CALLS.some((name) => SYS[name] === number);
  let failure: number;
  if (isSignal) failure = policy.maySignal(intOf(notice.args[0])) ? 0 : ERRNO.EPERM;
  else if (number === SYS.socket) {
    policy.wantedNetwork();
    failure = ERRNO.EACCES;
  } else {
    // The pid names the caller only for as long as the call waits.
    const isWaiting = (): boolean => syscall(SYS.ioctl, listener, IOCTL.isValid, words) === 0;
    failure = changeMetadata(notice, (path) => isWaiting() && policy.mayWrite(path));
  }
  const response = BigUint64Array.of(words[0], 0n, 0n);
  new Int32Array(response.buffer).set([-failure, isSignal && failure === 0 ? CONTINUE : 0], 4);
  syscall(SYS.ioctl, listener, IOCTL.send, response);
}

function intOf(word: bigint): number {
  return Number(BigInt.asIntN(32, word));
}

/** Gives the call's `errno`. */
function changeMetadata({ pid, number, args }: Notice, mayWrite: (path: string) => boolean): number {
  const [a, b, c, d, e] = args;
  const here = BigInt(AT_FDCWD);
  const mode = (bits: bigint) => (file: number) => syscall(SYS.fchmodat, AT_FDCWD, cString(linkTo(file)), bits);
  const owner = (uid: bigint, gid: bigint) => (file: number) =>
    syscall(SYS.fchownat, file, cString(""), intOf(uid), intOf(gid), AT.emptyPath);
  const times = (file: number): number => {
    const given = c === 0n ? 0 : readMemory(pid, c, 32);
    return given === undefined ? -1 : syscall(SYS.utimensat, file, cString(""), given, AT.emptyPath);
  };
  const calls: Record<typeof METADATA_CALLS[number], [Place, (file: number) => number]> = {
    chmod: [[here, a, 0n], mode(b)],
    fchmod: [[a, 0n, 0n], mode(b)],
    fchmodat: [[a, b, 0n], mode(c)],
    chown: [[here, a, 0n], owner(b, c)],
    lchown: [[here, a, BigInt(AT.noFollow)], owner(b, c)],
    fchown: [[a, 0n, 0n], owner(b, c)],
    fchownat: [[a, b, e], owner(c, d)],
    utimensat: [[a, b, d], times],
  };
  const [place, change] = calls[METADATA_CALLS.find((name) => SYS[name] === number)!];
  const file = openPlace(pid, place);
  if (file < 0) return -file;
  try {
    if (!mayWrite(Deno.readLinkSync(linkTo(file)))) return ERRNO.EPERM;
    return change(file) < 0 ? errno() : 0;
  } catch {
    return ERRNO.EPERM;
  } finally {
    closeDescriptor(file);
  }
}

function linkTo(descriptor: number): string {
  return `/proc/self/fd/${descriptor}`;
}

/** Opens a file as the caller would find it. A failure is minus its `errno`. */
function openPlace(pid: number, [folder, address, flags]: Place): number {
  const path = address === 0n ? new Uint8Array() : readPath(pid, address);
  if (path === undefined) return -ERRNO.EFAULT;
  if (path.length === 0 && address !== 0n && !(intOf(flags) & AT.emptyPath)) return -ERRNO.ENOENT;
  const own = "/proc/self/";
  const isOwn = String.fromCharCode(...path.subarray(0, own.length)) === own;
  const start = path[0] === 0x2f ? "root" : intOf(folder) === AT_FDCWD ? "cwd" : `fd/${intOf(folder)}`;
  const prefix = isOwn ? `/proc/${pid}/` : `/proc/${pid}/${start}${path.length > 0 ? "/" : ""}`;
  const whole = Uint8Array.of(...new TextEncoder().encode(prefix), ...path.subarray(isOwn ? own.length : 0), 0);
  const follow = path.length > 0 && intOf(flags) & AT.noFollow ? O_NOFOLLOW : 0;
  const file = syscall(SYS.openat, AT_FDCWD, whole, O_PATH | OPEN.closeOnExec | follow);
  return file < 0 ? -errno() : file;
}

/** A page at a time, since the one after the text may not exist. */
function readPath(pid: number, address: bigint): Uint8Array | undefined {
  const first = readMemory(pid, address, Number(PAGE_SIZE - address % PAGE_SIZE));
  const bytes = first?.includes(0) ? first : readMemory(pid, address, PATH_MAX);
  return bytes?.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : undefined;
}

function readMemory(pid: number, address: bigint, length: number): Uint8Array | undefined {
  const bytes = new Uint8Array(length);
  const [local, remote] = [addressOf(bytes), address].map((start) => BigUint64Array.of(start, BigInt(length)));
  return syscall(SYS.process_vm_readv, pid, local, 1, remote, 1, 0) === length ? bytes : undefined;
}
