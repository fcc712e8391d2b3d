import { checkInterrupt } from "../../engine/base/mod.ts";
import { FileChanges, isSameFile } from "../../engine/host/file_changes.ts";
import { type Host, isIoError, orNothing } from "../../engine/host/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { endsWithSeparator, genericError, Rec } from "../../engine/values/mod.ts";
import {
  collisionCheck,
  isRecoverable,
  move,
  notFound,
  refuseFolderIntoItself,
  sameFile,
  type Transfer,
} from "../../engine/filesystem/mod.ts";
import { Failures } from "./_failures.ts";
import { notAFolder, overwriteRule, planTransfers } from "./_transfers.ts";

/** What Nushell puts in the `message` column. */
const MOVED = "mv-verbose-renamed";

export default command({
  name: "mv",
  summary: "Move or rename files and folders.",
  details:
    "Between file systems, the source is deleted only once its copy is complete. If a file cannot be moved, the others still are, and then the command fails.",
  searchTerms: ["move", "rename", "file"],
  io: [["nothing", "table<source: string, destination: string, message: string>"], ["nothing", "nothing"]],
  rest: { paths: ["oneof<glob, string>", "The sources, then the target: a new name, or a folder to move into."] },
  flags: {
    force: ["switch", "Never ask, even with --interactive.", "f"],
    verbose: ["switch", "Give a table of what became of each source.", "v"],
    progress: ["switch", "Show a progress bar while copying between file systems.", "p"],
    interactive: ["switch", "Ask before overwriting a file.", "i"],
    update: ["switch", "Overwrite only a file that is older than its source.", "u"],
    "no-clobber": ["switch", "Never overwrite a file.", "n"],
    all: ["switch", "Let `*` match hidden files.", "a"],
  },
  examples: [
    { about: "Rename a file", code: "touch draft; mv draft final; ls | get name", gives: "[final]" },
    {
      about: "Move files into a folder",
      code: "mkdir old; touch a.log; mv *.log old; (ls old).name",
      gives: "[old/a.log]",
    },
    {
      about: "Leave an existing file as it is",
      code: "'new' | save a; 'old' | save b; mv --no-clobber a b; open b",
      gives: '"old"',
    },
    {
      about: "Replace only an older file",
      code: "'new' | save a; 'old' | save b; touch -t 2001-01-01 b; mv --update a b; open b",
      gives: '"new"',
    },
    { about: "Report what was moved", code: "touch a; mv --verbose a b" },
    { about: "Ask before overwriting", code: "mv --interactive draft.md final.md", parseOnly: true },
  ],
  run(flags, _, call) {
    const { host } = call;
    const { transfers, target, isIntoFolder } = planTransfers(call, flags.paths, flags.all);
    const asks = flags.interactive && !flags.force;
    const mayOverwrite = overwriteRule(call, { ...flags, interactive: asks });
    const refuseCollision = collisionCheck();
    const perform = (transfer: Transfer): boolean => {
      const source = host.files.tryStat(transfer.from, false);
      if (!source) throw notFound(transfer.from);
      if (transfer.isContents) {
        throw genericError("A path that ends in `.` or `..` cannot be moved.", "name the folder, or use `*`");
      }
      if (!isIntoFolder && endsWithSeparator(target.path) && !source.isDirectory) throw notAFolder(target);
      refuseCollision(transfer);
      const old = host.use(FileChanges).inspect(transfer.to, false);
      if (old && !mayOverwrite(source, transfer.to, old)) {
        if (!asks || flags.noClobber || flags.update || isIntoFolder) return false;
        throw genericError("Nothing was moved.", "overwriting it was declined");
      }
      move(host, transfer, flags.progress);
      return true;
    };
    const failures = new Failures();
    const rows = transfers.map((transfer) => {
      checkInterrupt();
      let message = "skipped";
      try {
        refuseOverlap(host, transfer);
        if (perform(transfer)) message = MOVED;
      } catch (thrown) {
        if (!isRecoverable(thrown)) throw thrown;
        if (!isIntoFolder || (transfers.length === 1 && !isIoError(thrown))) {
          throw genericError(thrown.message, thrown.labels[0]?.text, target.span);
        }
        failures.add(thrown.at(call.head));
      }
      return Rec.of({ source: transfer.from, destination: transfer.to, message });
    });
    failures.check();
    return flags.verbose ? rows : null;
  },
});

function refuseOverlap(host: Host, transfer: Transfer): void {
  const { from, to } = transfer;
  refuseFolderIntoItself(host, transfer);
  const old = host.use(FileChanges).inspect(to, false);
  const entry = old && host.files.tryStat(from, false);
  if (!old || !entry) return;
  const content = entry.isSymlink && !old.isSymlink ? orNothing(() => host.files.tryStat(from)) ?? entry : entry;
  // Where the file system ignores case, a change of case names the same file, and is still a rename.
  const isChangeOfCase = from !== to && from.toLowerCase() === to.toLowerCase() && !entry.isSymlink;
  if (isSameFile(content, old) && !isChangeOfCase) throw sameFile(from, to);
}
