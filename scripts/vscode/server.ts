import { spawn, type ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "../project";
import { installServer } from "./install";

export interface ServerOptions {
  /** A folder for the server's settings, extensions and logs. */
  readonly home: string;
  readonly vsix?: string;
  /** Whether to open workspaces in Restricted Mode. */
  readonly restricted?: boolean;
  /** Settings for every workspace. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

export interface Server {
  /** The address of a folder. Each path in `paths` goes to the workbench under its key. */
  address(folder: string, paths?: Record<string, string>): string;
  stop(): Promise<void>;
}

export const NO_SERVER_ON_WINDOWS =
  "the VS Code server from npm cannot start on Windows, where it needs a native registry module";

/** A real VS Code server, from the code-server package, on loopback and behind a token. */
export async function startServer({
  home,
  vsix,
  restricted = false,
  settings,
}: ServerOptions): Promise<Server> {
  if (process.platform === "win32") throw new Error(`Use WSL: ${NO_SERVER_ON_WINDOWS}.`);
  const program = [
    installServer(),
    ...["extensions", "server-data", "user-data"].flatMap((kind) => [
      `--${kind}-dir`,
      join(home, kind),
    ]),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  if (vsix) run(process.execPath, [...program, "--install-extension", vsix], { env });
  if (settings) {
    const machine = join(home, "user-data", "Machine");
    mkdirSync(machine, { recursive: true });
    writeFileSync(join(machine, "settings.json"), JSON.stringify(settings));
  }

  // Whoever reaches this server gets a shell, so the token stays off the command line.
  const token = randomUUID();
  const tokenFile = join(home, "token");
  mkdirSync(home, { recursive: true });
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const flags = [
    ...["--host", "127.0.0.1", "--port", "0", "--connection-token-file", tokenFile],
    ...["--accept-server-license-terms", "--telemetry-level", "off"],
    ...(restricted ? [] : ["--disable-workspace-trust"]),
  ];
  const child = spawn(process.execPath, [...program, ...flags], { env, detached: true });
  const exited = once(child, "exit");
  const kill = (): void => {
    if (child.exitCode === null && child.signalCode === null) killTree(child);
  };
  process.once("exit", kill);
  const host = `localhost:${await portOf(child)}`;

  const remotePath = (path: string): string => decodeURIComponent(pathToFileURL(path).pathname);
  return {
    address(workspace, paths = {}) {
      const payload = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${host}${pathToFileURL(path).pathname}`,
      ]);
      const query = {
        tkn: token,
        folder: remotePath(workspace),
        payload: JSON.stringify([...payload, ["skipWelcome", "true"]]),
      };
      const encoded = Object.entries(query).map(
        ([key, value]) => `${key}=${encodeURIComponent(value)}`,
      );
      return `http://${host}/?${encoded.join("&")}`;
    },
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}

function portOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const port = /listening on (\d+)/.exec(output)?.[1];
      if (port) resolve(port);
    };
    child.stdout?.on("data", read);
    child.stderr?.on("data", read);
    child.once("exit", () =>
      reject(new Error(`The VS Code server stopped before it was ready:\n${output}`)),
    );
  });
}

/** Ends the server together with the extension hosts that it started. */
function killTree({ pid }: ChildProcess): void {
  if (pid !== undefined) process.kill(-pid, "SIGKILL");
}
