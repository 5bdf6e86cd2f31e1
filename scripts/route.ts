/** How `npm start` gets Waitline running. */
export type Route = "development window" | "remote window" | "browser" | "none";

export interface Surroundings {
  readonly hasCode: boolean;
  readonly env: NodeJS.ProcessEnv;
  readonly platform: NodeJS.Platform;
}

export function chooseRoute({ hasCode, env, platform }: Surroundings): Route {
  if (!hasCode) return platform === "win32" ? "none" : "browser";
  // A remote `code` talks to its window through this socket, which takes no development path.
  // From WSL, it may instead call the desktop program that the second variable names, which does.
  const remote = env.VSCODE_IPC_HOOK_CLI && !env.VSCODE_CLIENT_COMMAND;
  return remote ? "remote window" : "development window";
}
