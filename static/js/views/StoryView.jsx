import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Chart } from "../chart/Chart.jsx";
import { Tabs } from "../shell/Tabs.jsx";
import { useAnswer } from "../shell/use-answer.js";
import { ask } from "../solver/retry.js";
import { state } from "../state/store.js";
import { titleOf } from "../words.js";
import { framesOf, priorityText, sceneOfStep } from "./story-scene.js";

/** @typedef {import("./story-scene.js").Story} Story */

const READING_MILLISECONDS = 3500;
const BUILDING_MILLISECONDS = 20_000;
const MOST_LISTED = 7;

export function StoryView() {
  const { answer, problem } = useAnswer(
    (signal) => ask("analysis.walkthrough", { project: state.project }, { signal }),
    [state.project],
  );
  // Group rows would take the room that large type needs.
  const ungrouped = useMemo(
    () =>
      state.project && {
        ...state.project,
        tasks: state.project.tasks.map((task) => ({ ...task, group: [] })),
      },
    [state.project],
  );
  if (!answer || !ungrouped) {
    return (
      <p class="chart empty" role="status">
        {problem ?? "Recording the solver's steps…"}
      </p>
    );
  }
  return <Player key={state.opening} project={ungrouped} story={answer} />;
}

/** @param {{project: Project, story: Story}} props */
function Player({ project, story }) {
  const { steps } = story;
  const last = steps.length - 1;
  const [position, setPosition] = useState(0);
  const [playing, setPlaying] = useState(false);
  const stage = useRef(/** @type {HTMLDivElement | null} */ (null));
  const scale = useProjectorScale(stage);
  const played = useMemo(() => framesOf(project, story), [story]);
  const scene = useMemo(() => sceneOfStep(project, story, played, position), [played, position]);
  const step = steps[position];

  /** @param {(position: number) => number} change */
  const go = (change) => {
    setPlaying(false);
    setPosition((old) => Math.max(0, Math.min(change(old), last)));
  };
  const togglePlay = () => {
    if (position === last) setPosition(0);
    setPlaying(!playing);
  };
  const toggleFullScreen = () =>
    (document.fullscreenElement
      ? document.exitFullscreen()
      : stage.current?.requestFullscreen()
    )?.catch(() => {});

  useLayoutEffect(() => {
    if (!playing) return;
    if (position === last) return setPlaying(false);
    const placing = Math.min(
      BUILDING_MILLISECONDS / project.tasks.length,
      READING_MILLISECONDS / 2,
    );
    const timer = setTimeout(
      () => setPosition(position + 1),
      step.placed ? placing : READING_MILLISECONDS,
    );
    return () => clearTimeout(timer);
  }, [playing, position]);

  const [forward, back] = [() => go((old) => old + 1), () => go((old) => old - 1)];
  useKeys({
    ArrowRight: forward,
    ArrowDown: forward,
    PageDown: forward,
    ArrowLeft: back,
    ArrowUp: back,
    PageUp: back,
    Home: () => go(() => 0),
    End: () => go(() => last),
    " ": togglePlay,
    p: togglePlay,
    f: toggleFullScreen,
  });

  const phases = Object.fromEntries(steps.map(({ phase }) => [phase, phase]));
  const jump = (/** @type {string} */ phase) =>
    go(() => steps.findIndex((each) => each.phase === phase));
  return (
    <div class="story" ref={stage}>
      <p class="caption" aria-live={playing ? "off" : "polite"} data-testid="caption">
        {step.caption}
      </p>
      <Chart
        scene={scene}
        subject={story}
        label={step.caption}
        projected={scale}
        selected={step.placed && project.tasks[step.placed[0]].id}
      />
      <StepFacts project={project} story={story} step={step} />
      <div class="toolbar">
        <button type="button" onClick={back}>
          Back
        </button>
        <button type="button" class="primary solve" onClick={togglePlay}>
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={forward}>
          Next
        </button>
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`${position + 1} of ${last + 1}`}
          max={last}
          value={position}
          onInput={({ currentTarget }) => go(() => currentTarget.valueAsNumber)}
        />
        <Tabs label="Stages" titles={phases} current={step.phase} onPick={jump} />
        {document.fullscreenEnabled && (
          <button type="button" onClick={toggleFullScreen}>
            Full screen
          </button>
        )}
      </div>
    </div>
  );
}

/** @param {{project: Project, story: Story, step: import("./story-scene.js").Step}} props */
function StepFacts({ project, story, step }) {
  if (step.phase === "Problem" || step.phase === "Relax") {
    const text =
      step.phase === "Problem"
        ? "Bars are tasks. Below, each resource's use; red is more than there is."
        : "Below, each resource's total use so far, under its dashed supply line.";
    return (
      <div class="facts">
        <p>{text}</p>
        <p class="hint">Step with the arrow keys or a clicker. Space plays; F fills the screen.</p>
      </div>
    );
  }
  const [header, rows] = step.placed
    ? [
        ["Eligible", "Weighted demand"],
        step.eligible.map(([task, v]) => [titleOf(project.tasks[task]), priorityText(v)]),
      ]
    : [
        ["Scarcest first", "Left", "Weight"],
        story.ranking.map(([name, left, weight]) => [name, left, weight.toFixed(2)]),
      ];
  const columns = step.phase === "Rank" ? 2 : header.length;
  return (
    <div class="facts">
      <table>
        <thead>
          <tr>
            {header.slice(0, columns).map((title, n) => (
              <th key={title} scope="col" class={n ? "number" : ""}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_LISTED).map((row, place) => (
            <tr key={place} class={place ? "" : "selected"}>
              {row.slice(0, columns).map((cell, n) => (
                <td key={n} class={n ? "number" : "prose"}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_LISTED && <p class="hint">and {rows.length - MOST_LISTED} more</p>}
    </div>
  );
}

/** @param {Record<string, () => void>} actions */
function useKeys(actions) {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      const pressesButton =
        event.key === " " &&
        event.target instanceof HTMLButtonElement &&
        event.target.matches(":focus-visible:not([aria-current=true])");
      const modified = event.ctrlKey || event.metaKey || event.altKey;
      if (state.dialog || modified || pressesButton || !Object.hasOwn(latest.current, event.key))
        return;
      event.preventDefault();
      latest.current[event.key]();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}

/** Larger type on a larger stage. @param {{current: HTMLElement | null}} stage */
function useProjectorScale(stage) {
  const [scale, setScale] = useState(1);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setScale(Math.max(1, Math.min(contentRect.width / 1000, contentRect.height / 560, 1.8))),
    );
    if (stage.current) observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);
  return scale;
}
