import { runTests } from "@vscode/test-electron";
import { ROOT } from "./project";
import { prepareHostSuite } from "./vscode/host-suite";

async function testDesktop(): Promise<void> {
  const { folder, suite, remove } = prepareHostSuite();
  try {
    await runTests({
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: suite,
      launchArgs: [folder, "--disable-extensions", "--disable-workspace-trust"],
    });
  } finally {
    remove();
  }
}

void testDesktop();
