// The C library, through FFI. A sandboxed engine has no FFI, and never calls any of this.
import { encodeName } from "../../base/mod.ts";

export const IS_LINUX: boolean = Deno.build.os === "linux";

const LIBRARY = IS_LINUX ? "libc.so.6" : "libSystem.B.dylib";

type Bound<Parameters extends readonly Deno.NativeType[], Result extends Deno.NativeResultType> =
  Deno.FromForeignFunction<{ parameters: Parameters; result: Result }>;

/**
 * Deno can call a C function through its address, or by a binding that is far quicker. Compiling that binding takes as
 * long as this many calls by address, and a start makes one or two calls each of some twenty functions.
 */
const CALLS_BY_ADDRESS = 60;

type Callable = (...args: unknown[]) => unknown;

/** A C function. It is looked up at its first call. */
export function cFunction<const Parameters extends readonly Deno.NativeType[], Result extends Deno.NativeResultType>(
  name: string,
  parameters: Parameters,
  result: Result,
): Bound<Parameters, Result> {
  const definition: Deno.ForeignFunction = { parameters, result };
  let bound: Callable | undefined;
  let pointer: { call: Callable } | undefined;
  let calls = 0;
  const unbound: Callable = (...args) => {
    // Found now, because looking it up after a failure could overwrite `errno`.
    errnoView ??= findErrno();
    if (++calls <= CALLS_BY_ADDRESS) return (pointer ??= pointerTo(name, definition)).call(...args);
    bound = Deno.dlopen(LIBRARY, { [name]: definition }).symbols[name] as Callable;
    return bound(...args);
  };
  return ((...args: unknown[]) => (bound ?? unbound)(...args)) as Bound<Parameters, Result>;
}

function pointerTo(name: string, definition: Deno.ForeignFunction): { call: Callable } {
  const { address } = Deno.dlopen(LIBRARY, { address: { name, type: "pointer" } }).symbols;
  return new Deno.UnsafeFnPointer(address as Deno.PointerObject<Deno.ForeignFunction>, definition) as {
    call: Callable;
  };
}

/** A variadic C function with two fixed parameters, such as `open` or `fcntl`, called with one more int. */
export function cVariadic<const First extends "i32" | "buffer">(
  name: string,
  first: First,
): (first: First extends "i32" ? number : Uint8Array, second: number, third: number) => number {
  // Apple silicon passes variadic arguments on the stack, so the six remaining registers are filled first.
  const padding: number[] = Array(!IS_LINUX && Deno.build.arch === "aarch64" ? 6 : 0).fill(0);
  const types: Deno.NativeType[] = [first, "i32", ...padding.map(() => "i32" as const), "i32"];
  const bound = cFunction(name, types, "i32") as (...args: unknown[]) => number;
  return (first, second, third) => bound(first, second, ...padding, third);
}

/** Whether the library can be loaded. */
export function hasLibc(): boolean {
  try {
    return Boolean(errnoView ??= findErrno());
  } catch {
    return false;
  }
}

export function hasCFunction(name: string): boolean {
  return Deno.dlopen(LIBRARY, { [name]: { type: "pointer", optional: true } }).symbols[name] !== null;
}

let errnoView: Int32Array | undefined;

function findErrno(): Int32Array {
  const name = IS_LINUX ? "__errno_location" : "__error";
  const address = pointerTo(name, { parameters: [], result: "pointer" }).call() as Deno.PointerObject;
  return new Int32Array(Deno.UnsafePointerView.getArrayBuffer(address, 4));
}

/** Why this thread's last call failed. */
export function errno(): number {
  return errnoView![0];
}

export const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  ESRCH: 3,
  EINTR: 4,
  E2BIG: 7,
  ENOEXEC: 8,
  EBADF: 9,
  EAGAIN: IS_LINUX ? 11 : 35,
  EACCES: 13,
  EFAULT: 14,
  EEXIST: 17,
  EXDEV: 18,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  ENOSPC: 28,
  EROFS: 30,
  EPIPE: 32,
  ENAMETOOLONG: IS_LINUX ? 36 : 63,
  ENOTEMPTY: IS_LINUX ? 39 : 66,
  ELOOP: IS_LINUX ? 40 : 62,
  ECONNRESET: IS_LINUX ? 104 : 54,
  ENOSYS: IS_LINUX ? 38 : 78,
} as const;

const strerror = cFunction("strerror", ["i32"], "pointer");

/** A failed call, with the `code` that Deno's own errors carry. */
export function systemError(number: number = errno()): Error & { code?: string } {
  const code = Object.entries(ERRNO).find(([, value]) => value === number)?.[0];
  return Object.assign(new Error(Deno.UnsafePointerView.getCString(strerror(number)!)), { code });
}

/** The result of a call that gives -1 on failure. */
export function succeeded(result: number): number {
  if (result < 0) throw systemError();
  return result;
}

export function cString(text: string): Uint8Array {
  if (text.includes("\0")) throw systemError(ERRNO.EINVAL);
  return encodeName(`${text}\0`);
}

export function addressOf(view: ArrayBufferView): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(view as Uint8Array<ArrayBuffer>));
}

/** A `char *[]` that ends in null. The texts lie in the same buffer, so they live as long as it does. */
export function cStringArray(texts: readonly string[]): BigUint64Array {
  if (texts.some((text) => text.includes("\0"))) throw systemError(ERRNO.EINVAL);
  const bytes = encodeName(`${texts.join("\0")}\0`);
  const start = (texts.length + 1) * 8;
  const memory = new Uint8Array(new ArrayBuffer(start + bytes.length));
  memory.set(bytes, start);
  const base = addressOf(memory) + BigInt(start);
  const pointers = new BigUint64Array(memory.buffer, 0, texts.length + 1);
  for (let index = 0, offset = 0; index < texts.length; index++, offset = bytes.indexOf(0, offset) + 1) {
    pointers[index] = base + BigInt(offset);
  }
  return pointers;
}

const linuxSyscall = cFunction("syscall", ["i64", "i64", "i64", "i64", "i64", "i64", "i64"], "i32");

export type SyscallArgument = number | bigint | ArrayBufferView;

/** A Linux system call that the C library may not wrap. It gives -1 on failure. */
export function syscall(number: number, ...args: SyscallArgument[]): number {
  const word = (index: number): bigint => {
    const argument = args[index] ?? 0;
    return typeof argument === "object" ? addressOf(argument) : BigInt(argument);
  };
  return linuxSyscall(BigInt(number), word(0), word(1), word(2), word(3), word(4), word(5));
}
