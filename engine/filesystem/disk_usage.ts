// Measures files and folders, for `du` and `ls --du`.
import { leadsBack, leadsToFolder } from "../host/expand_glob.ts";
import { FileStatuses } from "../host/file_status.ts";
import { type Host, orNothing } from "../host/mod.ts";
import { checkInterrupt, joinPath } from "../values/mod.ts";

export interface Usage {
  readonly path: string;
  apparent: number;
  physical: number;
  readonly folders: Usage[];
  readonly files: Usage[];
}

export interface UsageOptions {
  readonly followLinks?: boolean;
  readonly keepParts?: boolean;
  readonly isExcluded?: (path: string) => boolean;
  readonly maxDepth?: number;
  readonly minSize?: number;
}

const BLOCK_BYTES = 512;

/** The size of a file, or of a folder and all that it holds. What cannot be read counts as nothing. */
export function measure(host: Host, root: string, options: UsageOptions): Usage {
  const { followLinks = false, keepParts, isExcluded, maxDepth = Infinity, minSize = 0 } = options;
  const { files } = host;
  const sizeOf = (path: string, followLink: boolean): Usage => {
    const info = host.use(FileStatuses).of(path, false, followLink);
    return {
      path,
      apparent: Number(info?.size ?? 0),
      physical: (info?.blocks ?? 0) * BLOCK_BYTES,
      folders: [],
      files: [],
    };
  };
  const measureFolder = (folder: string, depth: number): Usage => {
    const total = sizeOf(folder, true);
    for (const entry of orNothing(() => files.readFolder(folder)) ?? []) {
      checkInterrupt();
      const path = joinPath(folder, entry.name);
      const isFolder = entry.isDirectory ||
        (entry.isSymlink && followLinks && leadsToFolder(files, path) && !leadsBack(files, path, root));
      if (isFolder ? depth >= maxDepth : isExcluded?.(path)) continue;
      const part = isFolder ? measureFolder(path, depth + 1) : sizeOf(path, followLinks);
      if (!isFolder && part.apparent < minSize) continue;
      total.apparent += part.apparent;
      total.physical += part.physical;
      if (keepParts) (isFolder ? total.folders : total.files).push(part);
    }
    return total;
  };
  return leadsToFolder(files, root) ? measureFolder(root, 0) : sizeOf(root, followLinks);
}
