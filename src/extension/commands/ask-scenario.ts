import * as vscode from "vscode";
import { problemsOf, type Path } from "../../errors";
import { readingOf } from "../../scenario/readings";
import type { LevelInput, RatesScenario } from "../../scenario/types";
import { unlinked } from "../notify";
import type { Tasks } from "../tasks";
import { Cancelled } from "../worker/progress";

const INFO = vscode.InputBoxValidationSeverity.Info;

/** Asks for a scenario in input boxes, and checks each value in it as it is typed. */
export async function askScenario(tasks: Tasks, title: string): Promise<RatesScenario> {
  async function ask(
    path: Path,
    prompt: string,
    placeHolder: string,
    scenarioWith: (value: string) => RatesScenario,
    isOptional = false,
  ): Promise<string> {
    const answer = await vscode.window.showInputBox({
      title,
      prompt,
      placeHolder,
      ignoreFocusOut: true,
      validateInput(value) {
        if (value.trim() === "") {
          return isOptional ? undefined : `Type a value, such as ${placeHolder}.`;
        }
        return tasks.run("checkScenario", scenarioWith(value)).then(
          (): vscode.InputBoxValidationMessage | undefined => {
            const message = readingOf(scenarioWith(value), path);
            return message === undefined ? undefined : { message, severity: INFO };
          },
          (error: unknown) => unlinked(problemsOf(error)[0].message),
        );
      },
    });
    if (answer === undefined) throw new Cancelled();
    return answer.trim();
  }

  const idle = { serviceTime: 1, levels: [{ arrivals: 0 }] };
  const typedServers = await ask(["servers"], "How many servers?", "8", (servers) => ({
    ...idle,
    servers,
  }));
  const servers = /^\d+$/.test(typedServers) ? Number(typedServers) : typedServers;
  const serviceTime = await ask(
    ["serviceTime"],
    "What is the mean service time?",
    "3 min 16 s",
    (serviceTime) => ({
      ...idle,
      serviceTime,
    }),
  );

  const levels: LevelInput[] = [];
  const withLevel = (level: LevelInput): RatesScenario => ({
    servers,
    serviceTime,
    levels: [...levels, level],
  });
  for (;;) {
    const name = `level ${levels.length + 1}`;
    const path = ["levels", levels.length];
    const isFirst = levels.length === 0;
    const question = `How often do clients of ${name} arrive? ${isFirst ? "It has the highest priority." : "Leave empty to finish."}`;
    const arrivals = await ask(
      [...path, "arrivals"],
      question,
      "55/h",
      (arrivals) => withLevel({ arrivals }),
      !isFirst,
    );
    if (arrivals === "") return { servers, serviceTime, levels };
    const target = await ask(
      [...path, "target"],
      `What is the target of ${name}? Leave empty for none.`,
      "80% within 20 s",
      (target) => withLevel({ arrivals, target }),
      true,
    );
    levels.push(target === "" ? { arrivals } : { arrivals, target });
  }
}
