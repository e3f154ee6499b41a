import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { encode } from "uqr";
import { currentWork, downloadProjectFile } from "../files/exporting.jsx";
import { Dialog } from "../shell/Dialog.jsx";
import { ask } from "../solver/retry.js";
import { describe } from "../state/notice.js";
import { state } from "../state/store.js";
import { captureView } from "./view-state.js";

// The most that a QR code holds, at its lowest error correction.
const MOST_QR_BYTES = 2953;

export function ShareDialog() {
  const [fragment, setFragment] = useState("");
  const [problem, setProblem] = useState("");
  const [copied, setCopied] = useState("");
  const page = location.origin + location.pathname;
  const link = `${page}#${fragment}`;

  /** @type {(text: string, what: string) => Promise<void>} */
  const copy = async (text, what) => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(`${what} copied.`);
    } catch {
      setCopied("This browser did not allow copying: select the text and copy it yourself.");
    }
  };
  // A schedule that is still with the checker is worth the short wait.
  const { placements, result, violations } = state.plan ?? {};
  const waiting = Boolean(placements && !result && !violations);
  useLayoutEffect(() => {
    if (waiting) return;
    ask("files.link", { ...currentWork(), view: captureView() }).then(
      (made) => {
        setFragment(made);
        copy(`${page}#${made}`, "Link");
      },
      (error) => setProblem(describe(error)),
    );
  }, [waiting]);

  const embed = `<iframe src="${page}?embed#${fragment}" width="960" height="540" title="Schedule"></iframe>`;
  return (
    <Dialog title="Share">
      {problem ? (
        <>
          <p role="alert">{problem}</p>
          <div class="row">
            <button type="button" class="primary" onClick={downloadProjectFile}>
              Download the project file
            </button>
          </div>
        </>
      ) : fragment ? (
        <>
          <p class="hint">
            The link itself holds the project, this exact schedule and your view. No server sees
            them.
          </p>
          <input
            readOnly
            aria-label="Link"
            value={link}
            onFocus={(e) => e.currentTarget.select()}
          />
          <div class="row">
            <button type="button" class="primary" onClick={() => copy(link, "Link")}>
              Copy link
            </button>
            <span role="status">{copied}</span>
          </div>
          {link.length <= MOST_QR_BYTES ? (
            <QrCode text={link} />
          ) : (
            <p class="hint">This link is too long for a QR code.</p>
          )}
          <details>
            <summary>Embed just the chart in a slide or course page</summary>
            <input
              readOnly
              aria-label="Embed code"
              value={embed}
              onFocus={(e) => e.currentTarget.select()}
            />
            <button type="button" onClick={() => copy(embed, "Embed code")}>
              Copy embed code
            </button>
          </details>
        </>
      ) : (
        <p role="status">Making the link…</p>
      )}
    </Dialog>
  );
}

/** @param {{text: string}} props */
function QrCode({ text }) {
  const { size, data } = useMemo(() => encode(text, { ecc: "L", border: 4 }), [text]);
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="The link as a QR code">
      <path d={squares.join("")} />
    </svg>
  );
}
