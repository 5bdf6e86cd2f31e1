import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ReportInfo } from "../../src/reports/report";

interface Props {
  readonly reports: readonly ReportInfo[];
  readonly chosen: string;
  readonly onChoose: (report: string) => void;
}

const ARROW_WIDTH = 28;

/** One row at any width. What does not fit is scrolled to, by the wheel, the arrows or the keys. */
export function Tabs({ reports, chosen, onChoose }: Props): VNode {
  const list = useRef<HTMLDivElement>(null);
  const [hidden, setHidden] = useState({ before: false, after: false });
  function measure(): void {
    const { scrollLeft = 0, scrollWidth = 0, clientWidth = 0 } = list.current ?? {};
    setHidden({ before: scrollLeft > 1, after: scrollLeft + clientWidth < scrollWidth - 1 });
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      reveal(list.current, chosen);
      measure();
    });
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, [chosen]);

  const arrow = (side: "before" | "after"): VNode | false =>
    hidden[side] && (
      <button
        class={`more ${side}`}
        tabIndex={-1}
        aria-label={side === "before" ? "Earlier tabs" : "More tabs"}
        onClick={() => list.current?.scrollBy({ left: side === "before" ? -160 : 160 })}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d={side === "before" ? "M10 4L6 8l4 4" : "M6 4l4 4-4 4"} />
        </svg>
      </button>
    );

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
    <div class="tabs">
      <div role="tablist" aria-label="Reports" ref={list} onKeyDown={onKeyDown} onScroll={measure}>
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
      {arrow("before")}
      {arrow("after")}
    </div>
  );
}

/** Scrolls a tab clear of the arrows, and leaves the page where it is. */
function reveal(list: HTMLElement | null, report: string): void {
  const tab = document.getElementById(`tab-${report}`);
  if (!list || !tab) return;
  const [start, end] = [
    tab.offsetLeft - ARROW_WIDTH,
    tab.offsetLeft + tab.offsetWidth + ARROW_WIDTH,
  ];
  list.scrollLeft = Math.min(Math.max(list.scrollLeft, end - list.clientWidth), start);
}
