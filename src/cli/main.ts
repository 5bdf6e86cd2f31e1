import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { reports } from "../reports";
import { checkDocuments, updateDocuments } from "./documents";
import { EXIT } from "./output";
import { reportCommand } from "./report-command";

const EXAMPLES = `
Examples:
  waitline summary bank.waitline.yaml
  waitline staff bank.waitline.yaml --shrinkage 30%
  waitline compare bank.waitline.yaml --set servers=9
  waitline queue bank.waitline.yaml --count 50 --format csv
  echo "{ load: 0.9, highFraction: 0.5 }" | waitline wait - --conditional
  waitline fit calls.csv --save-scenario calls.waitline.yaml
  waitline plan call-centre.waitline.yaml --forecast monday.csv
  waitline check docs README.md

A scenario is YAML or JSON:
  servers: 8
  serviceTime: 196 s
  levels:
    - { name: Priority, arrivals: 55.2/h, target: 80% within 20 s }
    - { name: Regular, arrivals: 65/h }

Exit codes: 0 on success, 1 where check finds a stale table or a missed target, 2 on bad input.`;

const program = new Command("waitline")
  .description(
    "How many agents, runners, threads or beds you need, and how long each priority waits.",
  )
  .version(version)
  .exitOverride()
  .addHelpText("after", EXAMPLES);

for (const { info } of reports) reportCommand(program, info);

program
  .command("check")
  .description("list the stale and broken tables and live values in Markdown, and change nothing")
  .argument("[paths...]", "Markdown or scenario files, or folders to search", ["."])
  .option("--diff", "show what update would change")
  .option("--targets", "also fail where a block, or a scenario file that is named, misses a target")
  .addHelpText("after", "\nExample:\n  waitline check docs README.md")
  .action(checkDocuments);

program
  .command("update")
  .description("rewrite the stale tables and live values in Markdown")
  .argument("<paths...>", "Markdown files, or folders to search")
  .option("--all", "also rewrite, in today's layout, the true tables of earlier releases")
  .addHelpText("after", "\nExample:\n  waitline update docs README.md")
  .action(updateDocuments);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
});
