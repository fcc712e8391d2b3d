// What `commandline set-prompt` leaves in the shared heap, for the prompt to pick up.
import { decodeUtf8, encodeUtf8 } from "../values/mod.ts";
import { Root, type SharedHeap } from "./shared_heap.ts";

export type PromptPatch = Readonly<
  Partial<Record<"left" | "right" | "emacs" | "insert" | "normal" | "continuation", string>>
>;

export function readPromptPatch(heap: SharedHeap): PromptPatch {
  const bytes = heap.locked(() => heap.loadAt(Root.promptPatch));
  return bytes ? JSON.parse(decodeUtf8(bytes)) : {};
}

export function editPromptPatch(heap: SharedHeap, change: (old: PromptPatch) => PromptPatch): void {
  heap.locked(() => heap.storeAt(Root.promptPatch, encodeUtf8(JSON.stringify(change(readPromptPatch(heap))))));
}
