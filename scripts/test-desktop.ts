import { runInDesktop } from "./vscode/desktop";
import { prepareHostSuite } from "./vscode/host-suite";

async function testDesktop(): Promise<void> {
  const workspace = prepareHostSuite();
  try {
    const { exitCode, log } = await runInDesktop(workspace);
    console.log(log);
    process.exitCode = exitCode ?? 1;
  } finally {
    workspace.remove();
  }
}

void testDesktop();
