// The centre of the runtime. A session hands source to `parse`, and the resulting block to `run`. Each function is
// compiled at its first call, and its code is kept here.
import {
  type AddedCommand,
  type Block,
  type BuiltinDecl,
  type BuiltinFacts,
  capturesOf,
  checkpoint,
  copyScope,
  createProgram,
  createScope,
  type Expression,
  findDecl,
  parse,
  type ParseOptions,
  type ParseResult,
  type PluginRequest,
  type Program,
  type Scope,
  type Signature,
  type SourceLoader,
  visibleNames,
  type Workspace,
} from "../analysis/mod.ts";
import type { Host } from "../host/mod.ts";
import {
  collect,
  lazy,
  locate,
  type NuError,
  OnceWarning,
  type Output,
  type Rec,
  type Span,
  type Value,
} from "../values/mod.ts";
import type { Command } from "./command.ts";
import { factsOf } from "./command_signature.ts";
import type { Compiler, FunctionKind, QuickRun, Run, Tracer } from "./compiling.ts";
import type { Config } from "./config.ts";
import type { CommandSource, EngineParts } from "./engine_parts.ts";
import type { Env } from "./env.ts";
import { Frame } from "./frame.ts";
import { Outputs } from "./outputs.ts";
import { printOutput, renderError } from "./print.ts";
import { Running } from "./running.ts";
import { Sources } from "./sources.ts";

const added = lazy("engine/runtime/added_commands.ts");

/** A large file may earn a warning on every line, and those would bury everything else. */
const MOST_WARNINGS_AT_ONE_PLACE = 20;

/** A function of the program. It compiles at its first call. */
export interface Code {
  readonly signature: Signature;
  /** How many parameters it has, if all are required positional ones; otherwise Infinity. */
  readonly plainArity: number;
  run: Run;
  /**
   * The optimised code of a hot closure. Unlike `run`, it collects its result, and it takes and gives drafts: lists
   * that share an array with their earlier versions.
   */
  quick: QuickRun | undefined;
  /** For a hot command: as `run`, but faster, since it collects its result. */
  collecting: Run | undefined;
}

export interface EngineOptions {
  readonly host: Host;
  readonly parts: EngineParts;
  readonly env: Env;
  readonly home: string;
  /** Makes `$nu`, at its first use. */
  readonly nu: () => Rec;
  /** Code that another engine has parsed. */
  readonly program?: Program;
  readonly scope?: Scope;
  /** For an engine that runs code on behalf of another, whose pipelines then check its programs. */
  readonly running?: Running;
}

/** One thread's shell: the code that has been parsed and compiled, and the state of the top level. */
export class Engine implements Workspace {
  readonly host: Host;
  readonly parts: EngineParts;
  /** The built-in commands, with those that an embedder has added. */
  commands: CommandSource;
  readonly compiler: Compiler;
  readonly running: Running;
  readonly home: string;
  readonly program: Program;
  readonly scope: Scope;
  /** The frame of the top level, whose environment lasts from one piece of code to the next. */
  readonly frame: Frame;
  /** The values of the top level's variables. */
  readonly globals: Map<number, Value> = new Map();
  /** Taken from the configuration before each piece of code, and not while it runs. */
  recursionLimit: number;
  /** The config when this piece of code began. As in Nushell, `print` formats sizes and dates outside a table by it. */
  startingConfig: Config;
  /** The environment when this piece of code began. */
  startingEnv: Env;
  /** The file at `$nu.plugin-path` is in use, as it is not under `-n`. */
  hasRegistry = true;
  /** A constant is being worked out. */
  isParsing = false;
  /** The last code to run ended with `return`. */
  hasReturned = false;
  /** Asked about each pipeline as it compiles. A function that it gives is called whenever that pipeline runs. */
  probe: ((pipeline: Span) => (() => void) | undefined) | undefined;
  /** Told of each step of the code that compiles while it is set. */
  tracer: Tracer | undefined;
  readonly #codes: Code[] = [];
  readonly #facts = new Map<string, BuiltinFacts>();
  readonly #warned = new Set<string>();
  readonly #warningsAt = new Map<number | undefined, number>();
  readonly #makeNu: () => Rec;
  #nu: Rec | undefined;

  constructor(options: EngineOptions) {
    this.host = options.host;
    this.parts = options.parts;
    this.commands = options.parts.commands;
    this.compiler = options.parts.compiler;
    this.running = options.running ?? new Running();
    this.home = options.home;
    this.program = options.program ?? createProgram();
    this.scope = options.scope ?? createScope();
    this.frame = new Frame(options.env, 0);
    this.recursionLimit = options.env.config.recursion_limit;
    this.startingConfig = options.env.config;
    this.startingEnv = options.env;
    this.#makeNu = options.nu;
    if (this.program.addedCommands.length > 0) this.addCommands([]);
  }

  /** Adds an embedder's commands, before any code is parsed. The program holds them, for other threads to find. */
  addCommands(commands: readonly AddedCommand[]): void {
    const { program: { addedCommands }, scope } = this;
    addedCommands.push(...commands);
    for (const { name } of commands) scope.longestName = Math.max(scope.longestName, name.split(" ").length);
    this.commands = added().withAddedCommands(this.host, this.commands, addedCommands);
  }

  get nu(): Rec {
    return this.#nu ??= this.#makeNu();
  }

  /** `$nu` is made again at its next use, as the configuration may have changed it. */
  refreshNu(): void {
    this.#nu = undefined;
  }

  get sources(): SourceLoader {
    return this.host.use(Sources);
  }

  hasBuiltin(name: string): boolean {
    return this.commands.has(name);
  }

  builtinFacts(name: string): BuiltinFacts {
    let facts = this.#facts.get(name);
    if (!facts) this.#facts.set(name, facts = factsOf(this.commands.outlineOf(name), this.commands.categoryOf(name)));
    return facts;
  }

  usePlugin(request: PluginRequest): void {
    this.parts.usePlugin(this, request);
  }

  commandOf(decl: number): Command {
    const found = this.program.decls[decl];
    if (found.kind === "plugin") return this.parts.pluginCommand(found, decl);
    const command = this.commands.load((found as BuiltinDecl).name);
    const { duringCommand } = this.host.guard;
    if (!duringCommand || !command.run) return command;
    return { ...command, run: (args, input, call) => duringCommand(() => command.run!(args, input, call)) };
  }

  /** The command that a name means at the top level. */
  findDecl(name: string): number | undefined {
    return findDecl(this, name);
  }

  /** The name of every command at the top level, built in or not. */
  commandNames(): string[] {
    const names = new Set([...this.commands.names(), ...visibleNames(this.scope, "decls").keys()]);
    return [...names].filter((name) => this.findDecl(name) !== undefined);
  }

  envVariable(name: string): Value | undefined {
    return this.frame.env.get(name);
  }

  evaluateConstant(expression: Expression): Value {
    const wasParsing = this.isParsing;
    this.isParsing = true;
    try {
      return collect(
        this.compiler.compileConstant(this, expression)(new Frame(this.frame.env, 0), [], undefined, Outputs.INHERIT),
      );
    } catch (thrown) {
      throw locate(thrown, expression.span);
    } finally {
      this.isParsing = wasParsing;
    }
  }

  /** Parses code at the top level. If it has errors, nothing that it defines stays in scope. */
  parse(name: string, text: string, options?: ParseOptions): ParseResult {
    const { frames } = copyScope(this.scope);
    let result: ParseResult | undefined;
    try {
      return result = parse(this, name, text, options);
    } catch (thrown) {
      throw locate(thrown, undefined);
    } finally {
      if (result?.errors.length !== 0) this.scope.frames = frames;
    }
  }

  /** Parses code for `use` to look at, and then forgets it. Nothing parsed or compiled meanwhile may be kept. */
  parseTentatively<Result>(
    text: string,
    use: (parsed: ParseResult) => Result,
    name: string = "source",
    options?: ParseOptions,
  ): Result {
    return this.tentatively(() => use(parse(this, name, text, options)));
  }

  /** Does work that parses code, and then forgets all that was parsed. */
  tentatively<Result>(work: () => Result): Result {
    const restore = checkpoint(this);
    try {
      return work();
    } finally {
      restore();
      this.#codes.length = Math.min(this.#codes.length, this.program.blocks.length);
    }
  }

  /** Drops the blocks from `first` on, with their compiled code. Nothing may refer to them any more. */
  forgetBlocks(first: number): void {
    this.program.blocks.length = first;
    this.#codes.length = Math.min(this.#codes.length, first);
  }

  /** Runs what `parse` gave. The result may be a stream, with programs still `running`. */
  run(block: Block, input?: Output, outputs: Outputs = Outputs.INHERIT, frame: Frame = this.frame): Output {
    this.recursionLimit = this.frame.env.config.recursion_limit;
    this.startingConfig = this.frame.env.config;
    this.startingEnv = this.frame.env;
    this.hasReturned = false;
    const code = this.code(block.id, "top");
    return this.host.interrupt.during(() => code.run(frame, this.capturesFromTop(block.id), input, outputs));
  }

  code(block: number, kind: FunctionKind = "closure"): Code {
    return this.#codes[block] ??= this.#uncompiled(this.program.blocks[block], kind);
  }

  #uncompiled(block: Block, kind: FunctionKind): Code {
    const { signature } = block.callable!;
    const isPlain = signature.optional.length + signature.flags.length === 0 && !signature.rest;
    const code: Code = {
      signature,
      plainArity: isPlain ? signature.required.length : Infinity,
      quick: undefined,
      collecting: undefined,
      run: (...args) => (code.run = this.compiler.compileFunction(this, block, kind))(...args),
    };
    return code;
  }

  /** The captures of a function that is called from outside all compiled code. */
  capturesFromTop(block: number): Value[] {
    return capturesOf(this.program, this.program.blocks[block].callable!).map((variable) =>
      this.globals.get(variable) ?? null
    );
  }

  /** Records the value of a variable of the top level; undefined where it has none. */
  keep(variable: number, value: Value | undefined): void {
    if (value !== undefined) this.globals.set(variable, value);
    else if (this.program.variables[variable].mayBeDeleted) this.globals.delete(variable);
  }

  /** Shows data on standard output, as the end of a pipeline would. */
  print(data: Output, env: Env): void {
    printOutput(this, data, env, { stream: "stdout", newline: true });
  }

  report(error: NuError, env: Env): void {
    this.host.stdio.write("stderr", renderError(this, error, env, "error"));
  }

  /** Shows a warning once for each place in the source. */
  warn(warning: NuError, env: Env): void {
    const key = warning instanceof OnceWarning
      ? warning.message
      : `${warning.labels[0]?.span?.start} ${warning.message}`;
    const place = warning.labels[0]?.span?.start;
    const count = this.#warningsAt.get(place) ?? 0;
    if (this.#warned.has(key) || (place !== undefined && count >= MOST_WARNINGS_AT_ONE_PLACE)) return;
    this.#warningsAt.set(place, count + 1);
    this.#warned.add(key);
    this.host.stdio.write("stderr", renderError(this, warning, env, "warning"));
  }
}
