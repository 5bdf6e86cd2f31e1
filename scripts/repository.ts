import { run } from "./project";

/** The web addresses that a path in the repository is joined to. */
export interface Addresses {
  readonly pages: string;
  readonly images: string;
}

/** For each host whose layout is known, what stands between a project and a view of its files. */
const HOSTS = new Map([
  ["github.com", ""],
  ["gitlab.com", "/-"],
]);

/** The remotes of the repository whose root is `cwd`, with origin first. */
export function remotesOf(cwd: string): string[] {
  const git = (...args: string[]): string => run("git", args, { cwd }).trim();
  try {
    // A copy that lies inside another repository is not at that repository's address.
    if (git("rev-parse", "--show-prefix") !== "") return [];
    return git("remote")
      .split("\n")
      .filter(Boolean)
      .sort((a, b) => Number(b === "origin") - Number(a === "origin"))
      .map((name) => git("remote", "get-url", name));
  } catch {
    // There is no git, or no repository.
    return [];
  }
}

/** Where a remote's files are on the web. Only its host and path are used, so no secret is kept. */
export function addressesOf(remote: string): Addresses | undefined {
  const url = URL.parse(remote.includes("://") ? remote : fromScpForm(remote));
  if (!url || url.protocol === "file:") return undefined;
  const host = url.hostname.toLowerCase().replace(/^(www|ssh|altssh)\./, "");
  const infix = HOSTS.get(host);
  const names = url.pathname.split("/").filter(Boolean);
  const isProject = names.length >= 2 && names.every((name) => /^[\w.-]+$/.test(name));
  if (infix === undefined || !isProject) return undefined;
  const project = `https://${host}/${names.join("/").replace(/\.git$/, "")}${infix}`;
  // HEAD is the default branch. This branch or commit may never have been pushed.
  return { pages: `${project}/blob/HEAD`, images: `${project}/raw/HEAD` };
}

/** Git reads `user@host:path` as ssh, unless a slash comes before the colon. */
function fromScpForm(remote: string): string {
  return /^[^/]+:/.test(remote) ? `ssh://${remote.replace(":", "/")}` : "";
}
