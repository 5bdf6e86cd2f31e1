import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { tabFor, tabsOf, taskOf, TASKS, VIEWS, type Task } from "../src/panel/tasks";
import type { ReportInfo } from "../src/reports/report";
import { Icon } from "./icons";

interface Props {
  readonly reports: readonly ReportInfo[];
  readonly chosen: ReportInfo;
  readonly onChoose: (report: string) => void;
}

/** The tasks, and the tabs of the one in hand. A task opens on the tab that it was left on. */
export function Navigation({ reports, chosen, onChoose }: Props): VNode {
  const task = taskOf(chosen);
  const { main, more } = tabsOf(task, reports);
  const leftOn = useRef<Partial<Record<Task, string>>>({}).current;
  leftOn[task] = chosen.name;
  const lastView = useRef<Partial<Record<string, string>>>({}).current;
  lastView[tabFor(chosen.name)] = chosen.name;
  const tab = main.find(({ name }) => name === tabFor(chosen.name)) ?? chosen;
  const [wantsMore, setWantsMore] = useState(false);
  const isOnMore = more.includes(chosen);
  const showsMore = more.length > 0 && (wantsMore || isOnMore);

  function toggleMore(): void {
    setWantsMore(!showsMore);
    if (isOnMore) onChoose(main[0].name);
  }

  return (
    <nav aria-label="Tasks and reports">
      <div class="tasks" role="group" aria-label="Tasks">
        {(Object.keys(TASKS) as Task[]).map((each) => (
          <button
            aria-current={each === task}
            aria-description={TASKS[each].help}
            data-hover={TASKS[each].help}
            onClick={() => {
              if (each !== task) onChoose(leftOn[each] ?? tabsOf(each, reports).main[0].name);
            }}
          >
            {TASKS[each].label}
          </button>
        ))}
      </div>
      <div class="tabs">
        <Tabs
          label="Reports"
          reports={main}
          chosen={tab}
          onChoose={(name) => onChoose(lastView[name] ?? name)}
        />
        {more.length > 0 && (
          <button
            class="more"
            aria-label="More"
            aria-expanded={showsMore}
            data-hover={more.map(({ label }) => label).join(" and ")}
            onClick={toggleMore}
          >
            <span>More</span>
            <Icon name={showsMore ? "fold" : "unfolded"} />
          </button>
        )}
        {showsMore && (
          <Tabs label="More reports" reports={more} chosen={chosen} onChoose={onChoose} />
        )}
      </div>
    </nav>
  );
}

/** The choice between the reports that share a tab. */
export function Views({ reports, chosen, onChoose }: Props): VNode | null {
  if (!(chosen.name in VIEWS)) return null;
  return (
    <div class="tasks views" role="group" aria-label="Views">
      {reports
        .filter(({ name }) => name in VIEWS)
        .map(({ name, description }) => (
          <button
            aria-current={name === chosen.name}
            aria-description={`Shows ${description}`}
            data-hover={`Shows ${description}`}
            onClick={() => onChoose(name)}
          >
            {VIEWS[name]}
          </button>
        ))}
    </div>
  );
}

function Tabs({ label, reports, chosen, onChoose }: Props & { label: string }): VNode {
  const here = Math.max(reports.indexOf(chosen), 0);
  function onKeyDown(event: KeyboardEvent): void {
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: here - 1,
      ArrowRight: here + 1,
      Home: 0,
      End: -1,
    };
    const next = reports.at((steps[event.key] ?? here) % reports.length);
    if (!next || next === reports[here]) return;
    event.preventDefault();
    onChoose(next.name);
    document.getElementById(`tab-${next.name}`)?.focus();
  }

  return (
    <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {reports.map((info, index) => (
        <button
          key={info.name}
          role="tab"
          id={`tab-${info.name}`}
          aria-description={`Shows ${info.description}`}
          data-hover={`Shows ${info.description}`}
          aria-selected={info === chosen}
          aria-controls="results"
          tabIndex={index === here ? 0 : -1}
          onClick={() => onChoose(info.name)}
        >
          {info.label}
        </button>
      ))}
    </div>
  );
}
