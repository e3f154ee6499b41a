// Every dialog, by the name that `act.dialogOpened` takes.

import { RenameDialog } from "../editor/RenameDialog.jsx";
import { GenerateDialog } from "../files/GenerateDialog.jsx";
import { InstancesDialog } from "../files/InstancesDialog.jsx";
import { OpenDialog } from "../files/OpenDialog.jsx";
import { QuestionDialog } from "../files/QuestionDialog.jsx";
import { state } from "../state/store.js";
import { lazy } from "./lazy.jsx";

/** @type {Record<string, import("preact").FunctionComponent<any>>} */
const DIALOGS = {
  columns: lazy(() => import("../files/ColumnsDialog.jsx").then((module) => module.ColumnsDialog)),
  generate: GenerateDialog,
  instances: InstancesDialog,
  open: OpenDialog,
  question: QuestionDialog,
  rename: RenameDialog,
  share: lazy(() => import("../share/ShareDialog.jsx").then((module) => module.ShareDialog)),
};

export function CurrentDialog() {
  const { dialog } = state;
  const Shown = dialog && DIALOGS[dialog.name];
  return Shown && <Shown key={dialog} {...dialog.props} />;
}
