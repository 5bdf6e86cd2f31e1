import { rmSync } from "node:fs";
import { runTests } from "@vscode/test-electron";
import { ROOT } from "./project";
import { prepareHostSuite } from "./vscode/host-suite";

async function testDesktop(): Promise<void> {
  const { home, folder, suite } = prepareHostSuite();
  try {
    await runTests({
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: suite,
      launchArgs: [folder, "--disable-extensions", "--disable-workspace-trust"],
    });
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

void testDesktop();
