const { reporters } = require("mocha");

/** Mocha's usual list, and then one line with the counts. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => {
      console.log(`${runner.stats.passes} passed, ${runner.stats.failures} failed`);
    });
  }
};
