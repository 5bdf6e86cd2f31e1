import type { VNode } from "preact";
import type { ReportInfo } from "../../src/reports/report";

interface Props {
  readonly reports: readonly ReportInfo[];
  readonly chosen: string;
  readonly onChoose: (report: string) => void;
}

export function Tabs({ reports, chosen, onChoose }: Props): VNode {
  function onKeyDown(event: KeyboardEvent): void {
    const here = reports.findIndex(({ name }) => name === chosen);
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: here - 1,
      ArrowRight: here + 1,
      Home: 0,
      End: -1,
    };
    const next = reports.at((steps[event.key] ?? here) % reports.length);
    if (!next || next.name === chosen) return;
    event.preventDefault();
    onChoose(next.name);
    document.getElementById(`tab-${next.name}`)?.focus();
  }

  return (
    <div role="tablist" aria-label="Reports" onKeyDown={onKeyDown}>
      {reports.map(({ name, label, description }) => (
        <button
          role="tab"
          id={`tab-${name}`}
          title={`Shows ${description}`}
          aria-selected={name === chosen}
          aria-controls="results"
          tabIndex={name === chosen ? 0 : -1}
          onClick={() => onChoose(name)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
