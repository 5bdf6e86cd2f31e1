import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { toText } from "../../../src/formats/text";
import { staff } from "../../../src/library";
import { assertRefuses, assertWithin } from "../../support/assert";
import { plan, runOn } from "../../support/data";
import { clock, column, hourly } from "../../support/forecasts";
import { csvOf } from "../../support/logs";
import { bank } from "../../support/reports";

describe("a forecast", () => {
  const read = (text, options) => plan(bank, text, { steady: true, ...options });
  const lines = (found) => found.rows.map(({ start, arrivals }) => `${start} ${arrivals}`);

  for (const [what, text] of Object.entries({
    "start times": "Time,Calls\n8:00,30\n8:30,50\n",
    "pasted cells with no header": "8:00 AM\t30\n8:30 AM\t50",
    "ranges that end a minute early":
      "Interval;Offered\n08:00 - 08:29;30,0\n08:30 - 08:59;50,0\nTotal;80\n",
    "a column for each level": "start,regular,PRIORITY\n08:00,20,10\n08:30,30,20\n",
    "a column of levels":
      "start,queue,n\n08:30,Regular,30\n08:00,Priority,10\n08:00,Regular,20\n08:30,Priority,20\n",
    "a column of row numbers": "rownames,t,y\n1,08:00,30\n2,08:30,50\n",
    "a column of ends": "From,To,Calls\n8:00,8:30,30\n8:30,9:00,50\n",
    "rates in place of counts": "time,calls per hour\n8:00,60\n8:30,100\n",
    "hours as numbers": "hour,calls\n8,30\n8.5,50\n",
    "times with no colon": "time,calls\n0800,30\n0830,50\n",
    "counts that are not arrivals": "time,Calls answered,Calls offered\n8:00,9,30\n8:30,9,50\n",
    "totals among its levels":
      "start,queue,n\n08:00,Regular,30\n08:00,Total,30\n08:30,Priority,50\n08:30,Total,50\n",
    JSON: '[{"time":"08:00","volume":30},{"time":"08:30","volume":50}]',
  })) {
    it(`may have ${what}`, () => assert.deepEqual(lines(read(text)), ["08:00 30", "08:30 50"]));
  }

  it("may be a grid, either way round", () => {
    const expected = ["Mon 08:00 1", "Mon 09:00 2", "Tue 08:00 3", "Tue 09:00 4"];
    assert.deepEqual(
      lines(read("\tMonday\tTuesday\tTotal\n8:00\t1\t3\t4\n9:00\t2\t4\t6\n")),
      expected,
    );
    assert.deepEqual(lines(read("Day,08:00,09:00\nMon,1,2\nTue,3,4\n")), expected);
  });

  it("may have a 12-hour clock with no PM, or ranges of bare hours", () => {
    const expected = ["11:00 1", "12:00 2", "13:00 3"];
    assert.deepEqual(lines(read("time,calls\n11:00,1\n12:00,2\n1:00,3\n")), expected);
    assert.deepEqual(lines(read("time,calls\n11am-12pm,1\n12-1pm,2\n1-2pm,3\n")), expected);
  });

  it("may be a grid with a row for each level", () => {
    const grid = "Day,Level,08:00,09:00\nMon,Priority,1,2\nMon,Regular,10,20\n";
    assert.deepEqual(lines(read(grid)), ["Mon 08:00 11", "Mon 09:00 22"]);
  });

  it("loses no column of numbers quietly", () => {
    assertRefuses(() => read(",Mon,Tue,Wed-Fri\n8:00,1,2,3\n9:00,4,5,7\n"), /column Wed-Fri/);
    assert.match(
      read("start,Priority,Regular,Gold\n8:00,5,9,7\n9:00,8,4,3\n").warnings.join(),
      /No level of the scenario is named by Gold/,
    );
  });

  it("is refused if most intervals repeat and nothing tells their rows apart", () => {
    assertRefuses(
      () => read("time,calls\n8:00,5\n9:00,6\n8:00,7\n9:00,8\n"),
      /Most intervals have several rows, such as lines 2 and 4/,
    );
  });

  it("adds holds and wrap-up to a talk time", () => {
    const text = "time,calls,talk time,hold time,wrap up\n8:00,120.2,300,40,60\n9:00,9,310,45,65\n";
    assert.equal(read(text).rows[0].servers, staff({ ...bank, serviceTime: "400 s" }).servers);
  });

  it("gives each level its own arrivals, or splits a total as the scenario does", () => {
    const needs = (rates) =>
      staff({ ...bank, levels: bank.levels.map((l, i) => ({ ...l, arrivals: `${rates[i]}/h` })) })
        .servers;
    assert.deepEqual(column(read("start,Priority,Regular\n8:00,300,0\n9:00,0,300\n"), "servers"), [
      needs([300, 0]),
      needs([0, 300]),
    ]);
    assert.equal(read(hourly([1202, 0])).rows[0].servers, needs([552, 650]));
    assertRefuses(
      () => read("start,level,n\n8:00,Priority,1\n9:00,Gold,1\n"),
      /level "Gold", which the scenario lacks/,
    );
  });

  it("takes handle times as means, as totals, or as dashes for none", () => {
    const expected = staff({ ...bank, serviceTime: "400 s" }).servers;
    const amazon =
      "QueueName,TimeStamp,IntervalDuration,IncomingContactVolume,AverageHandleTime\nA,2025-01-06T08:00:00Z,30mins,60.1,400\nA,2025-01-06T08:30:00Z,30mins,60.1,-\n";
    assert.deepEqual(column(read(amazon), "servers"), [expected, 9]);
    const genesys =
      "Interval Start UTC Date,Queue,Offered,Interactions Handled,Total Handle Time (Seconds)\n2025-01-06T08:00:00Z,A,60.1,50,20000\n2025-01-06T08:30:00Z,A,0,0,0\n";
    assert.equal(read(genesys).rows[0].servers, expected);
  });

  it("merges intervals, and keeps a short last one at its own rate", () => {
    const found = read(csvOf(range(7).map((i) => [clock(8 + i / 12), 10])), { interval: "30 min" });
    assert.deepEqual(lines(found), ["08:00 60", "08:30 10"]);
    assert.equal(found.rows[0].servers, found.rows[1].servers);
    assertWithin(found.serverHours, (found.rows[0].servers * 35) / 60, 1e-12);
  });

  const days = (
    count,
    row = (day, hour) => [[`2025-03-${String(day).padStart(2, "0")} ${clock(hour)}`, day]],
  ) => csvOf(range(1, count + 1).flatMap((day) => range(24).flatMap((hour) => row(day, hour))));

  it("is averaged into a day past 14 days, or into a week if asked", () => {
    assert.equal(read(days(14)).rows.length, 14 * 24);
    assert.equal(lines(read(days(15)))[0], "00:00 8");
    assert.equal(lines(read(days(15), { days: "Sun" }))[0], "2025-03-02 00:00 2");
    assert.equal(lines(read(days(15), { period: "week" }))[0], "Mon 00:00 6.5");
  });

  it("warns when the days that it averages are unlike", () => {
    const quietSundays = days(28, (day, hour) => [
      [`2025-03-${String(day).padStart(2, "0")} ${clock(hour)}`, day % 7 === 2 ? 5 : 20],
    ]);
    assert.match(read(quietSundays).warnings.join(), /The days in this average differ: Sun/);
    assert.deepEqual(read(quietSundays, { days: "weekdays" }).warnings, []);
  });

  it("says how it read missing intervals", () => {
    const text = "start,n\nMon 8:00,5\nMon 9:00,5\nMon 10:00,5\nTue 8:00,5\nTue 10:00,5\n";
    const found = read(text);
    assert.equal(lines(found)[4], "Tue 09:00 0");
    assert.match(found.notes.join(" "), /read as closed.*1 in all, are read as zero/);
    assert.deepEqual(
      [read(text, { missing: "closed" }).rows.length, read(text, { missing: "zero" }).rows.length],
      [5, 48],
    );
  });

  describe("with a number missing", () => {
    const warned = (text, options?) => read(text, options).warnings.join(" ");

    for (const cell of ["", "n/a", "12o", "#VALUE!", "-5"]) {
      it(`names the interval that has "${cell}", and says what it assumed`, () => {
        const text = hourly([90, cell, 160, 150], 8);
        assert.match(warned(text), /at 09:00 \(line 3\)\. The plan takes you to be closed/);
        assert.match(warned(text, { missing: "zero" }), /09:00 \(line 3\)\. The plan counts no/);
      });
    }

    it("raises no alarm outside the opening hours, or for a dash", () => {
      assert.equal(warned(hourly(["", "", 90, "-", 160, "Closed", 70, ""], 6)), "");
      assert.match(warned(hourly(["9o", 90, 160], 6)), /at 06:00/);
      assert.match(warned(hourly(["", ...Array(23).fill(5)])), /at 00:00/);
    });

    it("keeps the other numbers of the row", () => {
      const grid = read(",Mon,Tue\n8:00,1,4\n9:00,2,5x\n10:00,3,7\n");
      assert.deepEqual(column(grid, "arrivals"), [1, 2, 3, 4, 0, 7]);
      assert.match(grid.warnings.join(), /at Tue 09:00 \(line 3\)/);
      assert.match(warned("start,Priority,Regular\n8:00,5,\n9:00,8,4\n"), /08:00 for Regular/);
    });

    it("keeps the arrivals beside a handle time that cannot be read", () => {
      const found = read("time,calls,aht\n8:00,120.2,#REF!\n9:00,0,#DIV/0!\n10:00,9,200\n");
      assert.deepEqual(lines(found), ["08:00 120.2", "09:00 0", "10:00 9"]);
      assert.equal(found.rows[0].servers, staff(bank).servers);
      assert.match(found.warnings.join(), /^aht cannot be read on line 2\./);
    });

    it("only notes what an average does without, and ignores days that are not chosen", () => {
      const gapped = (isEmpty) =>
        days(15, (day, hour) => [
          [`2025-03-${day + 9} ${clock(hour)}`, isEmpty(day, hour) ? "" : 6],
        ]);
      const once = gapped((day, hour) => day === 2 && hour === 9);
      assert.deepEqual([read(once).warnings, read(once).rows[9].arrivals], [[], 6]);
      assert.match(read(once).notes.join(" "), /the average is over the other days/);
      assert.match(warned(once, { days: "Tue" }), /at 2025-03-11 09:00/);
      assert.equal(warned(once, { days: "Wed" }), "");
      assert.match(warned(gapped((_, hour) => hour === 9)), /09:00.* to be closed/);
    });
  });

  describe("with servers on duty in a row for each level", () => {
    const rostered = (pairs, regular = 30) =>
      read(
        csvOf([
          ["Start", "Level", "Calls", "Agents"],
          ...pairs.flatMap(([first, second], hour) => [
            [clock(8 + hour), "Priority", 30, first],
            [clock(8 + hour), "Regular", hour === 1 ? regular : 30, second],
          ]),
        ]),
      );

    it("adds parts, even where they happen to be equal or a level has no arrivals", () => {
      for (const regular of [30, "-"]) {
        const found = rostered(
          [
            [4, 6],
            [5, 5],
            [6, 4],
          ],
          regular,
        );
        assert.deepEqual([column(found, "onDuty"), found.warnings], [[10, 10, 10], []]);
        assert.match(found.notes.join(" "), /a part of the pool/);
      }
    });

    it("counts a number that is always repeated once", () => {
      const found = rostered([
        [10, 10],
        [12, ""],
        [9, 9],
      ]);
      assert.deepEqual(column(found, "onDuty"), [10, 12, 9]);
      assert.match(found.notes.join(" "), /the whole pool, and counted once/);
    });

    it("warns when a single slip could be what makes them parts", () => {
      const found = rostered(range(12).map((i) => [10, i === 2 ? 11 : 10]));
      assert.match(found.warnings.join(), /differ at line 6/);
    });

    it("does not take the hour that a clock change repeats for two parts", () => {
      const row = (day, hour, agents) => [`2025-03-0${day} ${clock(hour)}`, 6, agents];
      const text = days(1, (day, hour) =>
        (hour === 2 ? [4, 6] : [5]).map((n) => row(day, hour, n)),
      );
      assert.deepEqual(column(read(`start,calls,agents\n${text}`), "onDuty"), Array(24).fill(5));
    });
  });

  describe("of totals", () => {
    const totals = (labels, header = "Period") =>
      csvOf([[header, "Calls"], ...labels.split("|").map((label, i) => [label, 5000 + 7 * i])]);

    for (const [span, forms] of Object.entries({
      weekly: ["2023-01-01|2023-01-02|2023-01-09|2023-01-16", "2023-W01|2023-W02", "Week 1|Week 2"],
      monthly: [
        "2023-01-01|2023-02-01|2023-03-01",
        "31/01/2023|28/02/2023",
        "01/01/2023|01/02/2023|01/03/2023",
        "2023-03-01T05:00:00Z|2023-04-01T04:00:00Z",
        "2023-01|2023-02",
        "202301|202302",
        "01/2023|02/2023",
        "Jan 2023|Feb 2023",
        "Jan-23|Feb-23",
        "January|February",
      ],
      quarterly: ["2023-01-01|2023-04-01|2023-07-01", "Q1 2023|Q2 2023", "2023Q1|2023Q2"],
      yearly: ["2022-01-01|2023-01-01", "2021|2022|2023", "FY2022|FY2023"],
    })) {
      it(`is refused if they are ${span}`, () => {
        for (const labels of forms) {
          assertRefuses(
            () => read(totals(labels), { dates: "dayFirst" }),
            new RegExp(`${span} totals`),
          );
        }
      });
    }

    it("is refused if its months are numbered, or run across", () => {
      assertRefuses(() => read("Year,Month,Calls\n2023,1,500\n2023,2,600\n"), /monthly totals/);
      assertRefuses(() => read("Queue,Jan,Feb,Total\nSales,500,600,1100\n"), /monthly totals/);
    });

    it("is planned for days, with a warning unless it gives the opening hours", () => {
      assert.match(
        read(totals("2023-01-06|2023-01-09|2023-01-10")).warnings.join(),
        /evenly over all 24 hours/,
      );
      const mondays = read(
        "Date,Hours,Calls\n2023-01-02,08:00-17:00,900\n2023-01-09,08:00-17:00,900\n",
      );
      assert.deepEqual([mondays.warnings, mondays.serverHours], [[], 18 * mondays.peak]);
    });

    it("is not what intervals with a month beside them are", () => {
      assertRefuses(() => read("Month,Shift,Calls\nMay,early,5\nMay,late,9\n"), /option start/);
    });

    it("is not what evening times with no colon are", () => {
      assert.deepEqual(lines(read(totals("2000|2030", "Time"))), ["20:00 5000", "20:30 5007"]);
    });
  });

  it("takes the order of day and month from its weekdays", () => {
    for (const [day, date] of [
      ["Monday", "2025-01-06"],
      ["Sun", "2025-06-01"],
    ]) {
      for (const text of [
        `Day,Date,Time,Calls\n${day},1/6/25,8:00,5\n,,9:00,7\n`,
        `Day,Start,Calls\n${day},1/6/25 8:00,5\n${day},1/6/25 9:00,7\n`,
        `Start,Calls\n${day} 1/6/25 8:00,5\n${day} 1/6/25 9:00,7\n`,
        `Date,Time,Calls\n1/6/25 (${day}),8:00,5\n1/6/25 (${day}),9:00,7\n`,
        `Time,${day} 1/6/25\n8:00,5\n9:00,7\n`,
        `Day,Date,8:00,9:00\n${day},1/6/25,5,7\n`,
      ]) {
        assert.deepEqual(lines(read(text)), [`${date} 08:00 5`, `${date} 09:00 7`], text);
      }
    }
  });

  it("asks for the order if the weekdays fit both or neither, and obeys the option", () => {
    const on = (day) => `Day,Date,Time,Calls\n${day},8:00,5\n${day},9:00,7\n`;
    // 1 July and 7 January 2025 were both Tuesdays.
    assertRefuses(() => read(on("Tue,1/7/25")), /day or its month first/);
    assertRefuses(() => read(on("Fri,1/6/25")), /day or its month first/);
    assert.equal(lines(read(on("Mon,1/6/25"), { dates: "dayFirst" }))[0], "2025-06-01 08:00 5");
  });

  it("lists the rows that it did not use once", () => {
    const { warnings, notes } = read("Our week\ntime,calls\n8:00,5\nsoon,6\n9:00,7\n10:00,3\n");
    assert.deepEqual(
      [...warnings, ...notes].filter((each) => each.includes("Rows not used")),
      ["Rows not used: 1 (has a time that cannot be read, line 4), 1 (above the header, line 1)."],
    );
  });

  it("takes a clock change in its stride", () => {
    const row = (day, hour) => [`2025-03-0${day} ${clock(hour)}`, 6];
    for (const times of [0, 2]) {
      const found = read(
        days(3, (day, hour) => Array(day === 2 && hour === 2 ? times : 1).fill(row(day, hour))),
      );
      assert.deepEqual(
        [found.warnings, found.rows.length, sum(column(found, "arrivals"))],
        [[], 72, times ? 432 : 426],
      );
      assert.doesNotMatch(found.notes.join(" "), /read as closed/);
    }
  });

  it("is refused if it is a log, past the limit, or for a scenario with no units", () => {
    assertRefuses(() => read("t,n\n08:00:05,1\n08:00:47,1\n08:03:10,1\n"), /not evenly spaced/);
    assertRefuses(
      () => read(days(28), { period: "all", interval: "5 min" }),
      /limit of 5,000 intervals/,
    );
    assertRefuses(() => plan(bank, hourly([1e6, 1e6])), /limit of 1,000,000 arrivals/);
    assertRefuses(
      () => plan({ load: 0.5, highFraction: 0.5 }, hourly([1, 2])),
      /real rates and units/,
    );
  });

  it("gives the panel the steady plan at once, and a week a heat map", () => {
    const draft = runOn("plan", days(7), { forecast: "data" }, bank, { draft: true });
    assert.ok(draft.basis.isDraft);
    assert.match(toText(draft).headline, /^With each interval by itself/);
    const [map] = draft.charts();
    assert.deepEqual([map.kind, map.xs.length, map.ys.length], ["map", 24, 7]);
  });
});
