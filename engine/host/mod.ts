// The one way from the engine and the commands to the world. platform.ts lists the small interfaces that a system must
// implement: the disk, programs, the network, the terminal and threads. `Host` puts a guard in front of them, so that
// one place checks every permission. The rest of the folder is what can be built on those interfaces alone, such as
// safe writes and the expansion of globs. The implementations are in engine/platform.
export {
  type Disk,
  type FileDetails,
  type FileInfo,
  type FileKind,
  type FileStatus,
  type FolderEntry,
  FROM_START,
  type NewTime,
  type OpenFile,
  type OpenOptions,
  type SpecialFileCalls,
} from "./disk.ts";
export { chunksOf, Files, writeAll, type Writer } from "./files.ts";
export type { Grants, Pin, Rule, Rules } from "./grants.ts";
export { DENIED, type Guard, type Permission, UNGUARDED } from "./guard.ts";
export { Host } from "./host.ts";
export type { Installation } from "./installation.ts";
export {
  attempt,
  ioError,
  isIoError,
  isMissing,
  isNotCapable,
  needsLibc,
  orNothing,
  unlessDenied,
  unlessFailed,
  unusableFolder,
} from "./io_error.ts";
export type { MachineFacts } from "./machine_facts.ts";
export type { Address, Network, ResponseHead, Route, WireRequest } from "./network.ts";
export { type OwnProcess, type StartConditions, UNKNOWN_FOLDER } from "./own_process.ts";
export type { Platform, SystemServices } from "./platform.ts";
export type {
  Command,
  Ending,
  Group,
  Launch,
  Limit,
  LocalListener,
  ProgramEvent,
  ProgramSystem,
  Started,
  Target,
  Watch,
} from "./programs/system.ts";
export { SIGNAL, signalName, signalNumber } from "./signals.ts";
export type { StandardStream, Stdio } from "./stdio.ts";
export { SEQUENCE_MS, type Tty, type TtyMode } from "./tty.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as accountsModule from "./accounts.ts";
export type * as asyncCallsModule from "./async_calls.ts";
export type * as expandGlobModule from "./expand_glob.ts";
export type * as fileChangesModule from "./file_changes.ts";
export type * as fileStatusModule from "./file_status.ts";
export type * as jobControlModule from "./job_control.ts";
export type * as keyboardModule from "./keyboard.ts";
export type * as machineModule from "./machine.ts";
export type * as portsModule from "./ports.ts";
export type * as processesModule from "./processes.ts";
export type * as programOutputModule from "./program_output.ts";
export type * as programsChildModule from "./programs/child.ts";
export type * as programsForegroundModule from "./programs/foreground.ts";
export type * as programsWindowsCommandModule from "./programs/windows_command.ts";
export type * as realPathModule from "./real_path.ts";
export type * as safeWritesModule from "./safe_writes.ts";
export type * as specialFilesModule from "./special_files.ts";
export type * as watcherModule from "./watcher.ts";
export type * as processRowsModule from "./process_rows.ts";
