// Every view, in the order of its tab. Only the plan is loaded with the page.
import { PlanView } from "../plan/PlanView.jsx";
import { lazy } from "./lazy.jsx";

/** @type {Record<ViewName, {title: string, View: import("preact").FunctionComponent}>} */
export const VIEWS = {
  plan: { title: "Plan", View: PlanView },
  people: {
    title: "People",
    View: lazy(() => import("../people/PeopleView.jsx").then((module) => module.PeopleView)),
  },
  calendar: {
    title: "Calendar",
    View: lazy(() => import("../people/CalendarView.jsx").then((module) => module.CalendarView)),
  },
  forecast: {
    title: "Forecast",
    View: lazy(() => import("../forecast/ForecastView.jsx").then((module) => module.ForecastView)),
  },
  compare: {
    title: "Compare",
    View: lazy(() => import("../views/CompareView.jsx").then((module) => module.CompareView)),
  },
  story: {
    title: "How it works",
    View: lazy(() => import("../story/StoryView.jsx").then((module) => module.StoryView)),
  },
  benchmark: {
    title: "Benchmark",
    View: lazy(() =>
      import("../benchmark/BenchmarkView.jsx").then((module) => module.BenchmarkView),
    ),
  },
};
