import { randomUUID } from "node:crypto";
import { constants, type Stats } from "node:fs";
import { access, open, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { refuse } from "../errors";
import { behindLinks } from "./identity";
import { errorCode, refuseFile } from "./read";

// The well-known atomic writers take one call of write() for the whole. On a nearly full disk that
// call writes a part and reports no error, and the part then replaces the file.

/**
 * Leaves the file with all of `content` or as it was, and no other file behind. It keeps the file's
 * permissions, and writes through a link. `action` names the write in a refusal.
 */
export async function writeWhole(path: string, content: Uint8Array, action: string): Promise<void> {
  try {
    const target = behindLinks(path);
    const old = await stat(target).catch(() => undefined);
    if (old) await checkReplaceable(target, old, action);
    await replace(target, content, old);
  } catch (error) {
    refuseFile(action, error);
  }
}

/** The same for a file that must be new. Returns false, and writes nothing, if the name is taken. */
export async function writeNew(
  path: string,
  content: Uint8Array,
  action: string,
): Promise<boolean> {
  try {
    await (await open(path, "wx")).close();
  } catch (error) {
    return errorCode(error) === "EEXIST" ? false : refuseFile(action, error);
  }
  try {
    await writeWhole(path, content, action);
    return true;
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

/** Replacing a file needs only its folder's permission, but a read-only file is meant to stay. */
async function checkReplaceable(path: string, old: Stats, action: string): Promise<void> {
  if (!old.isFile()) refuse(`Cannot ${action}: it is not an ordinary file.`);
  if ((old.mode & 0o222) === 0) refuse(`Cannot ${action}: it is read-only.`);
  await access(path, constants.W_OK);
}

async function replace(path: string, content: Uint8Array, old: Stats | undefined): Promise<void> {
  const draft = join(dirname(path), `.waitline-${randomUUID()}.tmp`);
  const handle = await open(draft, "wx", old?.mode);
  try {
    try {
      await handle.writeFile(content);
      if (old) {
        // Only an administrator may give a file away, and some disks have no permissions.
        await handle.chown(old.uid, old.gid).catch(() => undefined);
        await handle.chmod(old.mode).catch(() => undefined);
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    await renamePatiently(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

const HELD_BY_ANOTHER = ["EPERM", "EACCES", "EBUSY"];
const PAUSES_MS = [10, 30, 100, 300, 600, 1000];

/** On Windows, a virus scanner or an indexer can hold either file for a moment. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      if (!HELD_BY_ANOTHER.includes(errorCode(error))) throw error;
      await setTimeout(pause);
    }
  }
  await rename(from, to);
}
