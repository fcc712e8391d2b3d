// The work behind the file commands that takes many steps on the host: copying and moving whole folders, the trash,
// measuring, the rows of `ls`, and the index of `idx`. Every step goes through the host, so a sandbox checks each one.

// These load apart from the rest, so they are imported by their own paths.
export type * as rankingModule from "./ranking.ts";
export type * as trashModule from "./trash.ts";
export { type Attribute, Copier } from "./copier.ts";
export { measure, type Usage } from "./disk_usage.ts";
export { blaming, explaining, fileNotFound, folderNotFound, isRecoverable, notFound, sameFile } from "./errors.ts";
export { currentIndex, FileIndex, IndexSlot, isLeftOut } from "./file_index.ts";
export { type ListingOptions, listingRow } from "./listing.ts";
export { collisionCheck, move, refuseFolderIntoItself, type Transfer } from "./moving.ts";
export { progressBar } from "./progress.ts";
