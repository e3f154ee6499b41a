// Every dialog, by the name that `act.dialogOpened` takes.
import { GenerateDialog } from "../files/GenerateDialog.jsx";
import { InstancesDialog } from "../files/InstancesDialog.jsx";
import { OpenDialog } from "../files/OpenDialog.jsx";
import { QuestionDialog } from "../files/QuestionDialog.jsx";
import { ShareDialog } from "../share/ShareDialog.jsx";
import { state } from "../state/store.js";

/** @type {Record<string, import("preact").FunctionComponent<any>>} */
const DIALOGS = {
  generate: GenerateDialog,
  instances: InstancesDialog,
  open: OpenDialog,
  question: QuestionDialog,
  share: ShareDialog,
};

export function CurrentDialog() {
  const { dialog } = state;
  const Shown = dialog && DIALOGS[dialog.name];
  return Shown && <Shown key={dialog} {...dialog.props} />;
}
