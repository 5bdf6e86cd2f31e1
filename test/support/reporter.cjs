const { reporters } = require("mocha");
const { notRun } = require("./platform.ts");

function listNotRun() {
  for (const cause of new Set(notRun.map(({ reason }) => reason))) {
    const titles = notRun.filter(({ reason }) => reason === cause).map(({ title }) => title);
    console.log(`  Not run, because ${cause}:\n${titles.map((t) => `    - ${t}\n`).join("")}`);
  }
}

/** Mocha's usual list, what this system could not run, and then one line with the counts. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => {
      listNotRun();
      console.log(`${runner.stats.passes} passed, ${runner.stats.failures} failed`);
    });
  }
};
