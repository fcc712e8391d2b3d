// Windows's NUL. The system lets a program write there, but fails when asked what kind of file it is, as `save` and
// `open` ask of every file. Since the device does nothing, this stands in for it.
import type { FileInfo, OpenFile } from "../../host/mod.ts";

export const NULL_INFO: FileInfo = {
  ...{ isFile: false, isDirectory: false, isSymlink: false },
  ...{ isCharDevice: true, isBlockDevice: false, isFifo: false, isSocket: false },
  ...{ mtime: null, atime: null, birthtime: null, ino: null, uid: null, gid: null },
  ...{ size: 0, blocks: 0, dev: 0, mode: 0o020666, nlink: 1 },
};

const nothing = (): void => {};

export const NULL_FILE: OpenFile = {
  readSync: () => null,
  writeSync: (bytes) => bytes.length,
  seekSync: () => 0,
  statSync: () => NULL_INFO,
  ...{ truncateSync: nothing, syncSync: nothing, lockSync: nothing, close: nothing },
  [Symbol.dispose]: nothing,
};
