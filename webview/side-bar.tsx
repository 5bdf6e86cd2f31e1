import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Preview, View } from "../src/panel/protocol";
import { useHost } from "./host";
import { Answer, Notes } from "./results/answer";
import { Figures } from "./results/figures";
import { Verdicts } from "./results/verdicts";

export function SideBar(): VNode {
  const [preview, setPreview] = useState<Preview>();
  useHost((message) => {
    if (message.type !== "preview") return;
    const keeps = (last: Preview): boolean =>
      message.problems.length > 0 && last.source === message.source;
    setPreview((last) => (last && keeps(last) ? { ...message, views: last.views } : message));
  });
  if (!preview) return <p>Loading…</p>;

  const { source, views, problems } = preview;
  return (
    <>
      <h2 dir="auto">{source}</h2>
      {problems.length > 0 && (
        <p class="notice" role="status">
          {views.length > 0 && <strong>Out of date. </strong>}
          {problems[0].message}
        </p>
      )}
      <div class={problems.length > 0 ? "outdated" : ""}>
        <Glance views={views.filter((view) => view !== null)} />
        {views.includes(null) && (
          <p>This report takes too long to show here. Open it in the calculator.</p>
        )}
      </div>
    </>
  );
}

/** The verdicts, or else the answer, and all the charts, come before any other words. */
function Glance({ views }: { views: readonly View[] }): VNode {
  const opening = views.slice(0, 1).filter(({ text }) => text.verdicts.length === 0);
  return (
    <>
      {views.map((view) =>
        opening.includes(view) ? <Answer view={view} /> : <Verdicts view={view} />,
      )}
      {views.map((view, index) => (
        <Figures key={index} owner={view.report} pictures={view} />
      ))}
      {views.map((view) => (
        <section>
          {!opening.includes(view) && <Answer view={view} />}
          <p class="quiet">{view.text.caption}</p>
          <Notes view={view} />
        </section>
      ))}
    </>
  );
}
