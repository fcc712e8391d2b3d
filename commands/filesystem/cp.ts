import { leadsToFolder } from "../../engine/host/expand_glob.ts";
import { SpecialFiles } from "../../engine/host/special_files.ts";
import { showControls } from "../../engine/render/escapes.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  counted,
  endsWithSeparator,
  genericError,
  incompatibleParameters,
  type NuError,
  shellError,
} from "../../engine/values/mod.ts";
import {
  type Attribute,
  collisionCheck,
  Copier,
  isRecoverable,
  refuseFolderIntoItself,
} from "../../engine/filesystem/mod.ts";
import { Failures } from "./_failures.ts";
import { notAFolder, overwriteRule, planTransfers } from "./_transfers.ts";

const ATTRIBUTES = ["mode", "ownership", "timestamps", "links", "link", "context", "xattr"];

export default command({
  name: "cp",
  summary: "Copy files and folders.",
  details:
    "If a file cannot be copied, the others still are, and then the command fails. A source that ends in `/.` stands for what is in that folder.",
  searchTerms: ["copy", "duplicate", "file"],
  io: [["nothing", "nothing"]],
  rest: { paths: ["oneof<glob, string>", "The sources, then the target: a new name, or a folder to copy into."] },
  flags: {
    recursive: ["switch", "Copy folders, with all that they hold. Links are copied as links.", "r"],
    "no-dereference": ["switch", "Copy a symbolic link itself, not what it points at.", "P"],
    verbose: ["switch", "Print each path as it is copied.", "v"],
    force: ["switch", "Remove a target that cannot be opened, and try again.", "f"],
    interactive: ["switch", "Ask before overwriting a file.", "i"],
    update: ["switch", "Overwrite only a file that is older than its source.", "u"],
    progress: ["switch", "Show a progress bar.", "p"],
    "no-clobber": ["switch", "Never overwrite a file.", "n"],
    preserve: [
      "list<string>",
      "What the copy keeps of its source: mode, ownership, timestamps, links, xattr, context.",
    ],
    debug: ["switch", "As --verbose, also saying what each path is."],
    all: ["switch", "Let `*` match hidden files.", "a"],
  },
  examples: [
    { about: "Copy a file", code: "'hi' | save a; cp a b; open b", gives: "'hi'" },
    { about: "Copy a folder", code: "mkdir a; touch a/x; cp --recursive a b; ls b | get name", gives: "[b/x]" },
    {
      about: "Keep the time of the last change",
      code: "touch -t 2030-01-01 a; cp --preserve [timestamps] a b; (ls b).0.modified",
      gives: "2030-01-01",
    },
    {
      about: "Copy several files into a folder",
      code: "mkdir old; touch a.log b.log; cp *.log old; (ls old).name",
      gives: '["old/a.log", "old/b.log"]',
    },
    {
      about: "Leave an existing file as it is",
      code: "'new' | save a; 'old' | save b; cp --no-clobber a b; open b",
      gives: '"old"',
    },
    {
      about: "Copy only over an older file",
      code: "'new' | save a; 'old' | save b; touch -t 2001-01-01 b; cp --update a b; open b",
      gives: '"new"',
    },
    {
      about: "Copy hidden files too",
      code: "mkdir from to; touch from/.env; cp --all from/* to; (ls --all to).name",
      gives: '["to/.env"]',
    },
    {
      about: "Ask before overwriting, and show progress",
      code: "cp --interactive --progress big.iso /mnt/usb",
      parseOnly: true,
    },
  ],
  run(flags, _, call) {
    const { recursive, noDereference, verbose, debug, force, progress } = flags;
    const preserve = flags.preserve && attributesOf(call, flags.preserve);
    const { transfers, target, isIntoFolder } = planTransfers(call, flags.paths, flags.all);
    if (!isIntoFolder && endsWithSeparator(target.path)) throw notAFolder(target);
    const { host } = call;
    const followLinks = !recursive && !noDereference;
    const folder = recursive
      ? undefined
      : transfers.find(({ from }) =>
        followLinks ? leadsToFolder(host.files, from) : host.files.tryStat(from, false)?.isDirectory
      );
    if (folder) throw genericError("A folder is not copied without --recursive.", `${folder.from} is a folder`);
    const failures = new Failures();
    const onFailure = (error: NuError): void => failures.add(error.at(call.head));
    const copier = new Copier(host, {
      preserve,
      followLinks,
      force,
      progress,
      mayOverwrite: overwriteRule(call, flags),
      onFailure,
      onSameFile: (warning) => call.warn(warning),
      onCopied(from, to, { isDirectory, isSymlink, size }): void {
        const kind = isDirectory ? "folder" : isSymlink ? "link" : counted(size, "byte");
        const line = `'${from}' -> '${to}${isDirectory && to === target.path ? "/" : ""}'${debug ? ` (${kind})` : ""}`;
        if (verbose || debug) host.stdio.write("stdout", `${showControls(line)}\n`);
      },
    });
    const refuseCollision = collisionCheck();
    for (const transfer of transfers) {
      try {
        refuseFolderIntoItself(host, transfer);
        refuseCollision(transfer);
        copier.copy(transfer.from, transfer.to);
      } catch (thrown) {
        if (!isRecoverable(thrown)) throw thrown;
        onFailure(thrown);
      }
    }
    failures.check();
    return null;
  },
});

function attributesOf(call: Call, names: readonly string[]): Set<Attribute> {
  const span = call.spanOf("preserve");
  const unknown = names.find((name) => !ATTRIBUTES.includes(name));
  if (unknown !== undefined) throw incompatibleParameters(`'${unknown}' is none of ${ATTRIBUTES.join(", ")}`, span);
  if ((names.includes("xattr") || names.includes("context")) && !call.host.use(SpecialFiles).isAvailable) {
    call.warn(shellError("unsupported_attribute", "Extended attributes and security contexts are not copied here.", {
      span,
      help: "That needs the C library, which is out of reach. Use `^cp` where they matter.",
    }));
  }
  return new Set(names.map((name) => (name === "link" ? "links" : name) as Attribute));
}
