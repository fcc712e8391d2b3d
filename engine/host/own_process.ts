/** Facts about the shell's own process. They tell nothing of the machine, so they need no permission. */
export class OwnProcess {
  readonly id: number = Deno.pid;
  readonly parentId: number = Deno.ppid;

  memory(): Deno.MemoryUsage {
    return Deno.memoryUsage();
  }

  threadId(): number {
    return process.getBuiltinModule("node:worker_threads").threadId;
  }
}
