interface Calls {
  "analysis.walkthrough": {
    args: { project: Project | null };
    reply: import("./story-scene.js").Story;
  };
}
