import { report } from "../state/notice.js";
import { counted } from "../words.js";
import { openFiles } from "./opening.jsx";

/** The sets of instances that whoever hosts this site has built in. */
export function Library() {
  if (!SITE.library.length) return null;
  return (
    <section>
      <h3>Library</h3>
      <div class="row">
        {SITE.library.map(({ title, file, count }) => (
          <button type="button" key={file} onClick={() => openSet(title, file).catch(report)}>
            {title} <span class="hint">{counted(count, "file")}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

/**
 * @param {string} title
 * @param {string} file
 */
async function openSet(title, file) {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`The set did not load (${response.status}).`);
  await openFiles([new File([await response.blob()], `${title}.zip`)]);
}
