// Runs Python off the page's thread. Requests and answers cross as JSON text, never as code.
import { importPyodide, watchDownloads } from "./downloads.js";

const ANSWERS = "tradecredit.publish.live.answers";
const SITE_PACKAGES = "import site; site.getsitepackages()[0]";
let pyodide, respond;

function report(progress) {
  postMessage({ progress });
}

// The page ends this worker when it hears, so whatever waited for the file is left waiting.
function unreachable(url) {
  postMessage({ unreachable: url });
  return new Promise(() => {});
}

async function start({ runtime, wheel }) {
  report("Downloading Python (step 1 of 3)");
  watchDownloads([runtime, wheel], unreachable, () => postMessage({ alive: true }));
  const { loadPyodide } = await importPyodide(runtime, unreachable);
  pyodide = await loadPyodide({ indexURL: runtime });
  report("Downloading numpy and the package (step 2 of 3)");
  const [archive] = await Promise.all([
    fetch(wheel, { cache: "no-cache" }).then((response) => response.arrayBuffer()),
    pyodide.loadPackage("numpy"),
  ]);
  report("Starting the package (step 3 of 3)");
  // Unpacked, not installed: the wheel asks for libraries that no panel needs.
  pyodide.unpackArchive(archive, "zip", { extractDir: pyodide.runPython(SITE_PACKAGES) });
  respond = pyodide.pyimport(ANSWERS).respond;
}

// The package imports a library such as SciPy only when a model uses it.
async function answer(request) {
  for (const tried = new Set(); ; ) {
    const reply = JSON.parse(respond(JSON.stringify(request)));
    if (!reply.needs) return reply;
    if (tried.has(reply.needs)) throw new Error(`${reply.needs} could not be loaded`);
    tried.add(reply.needs);
    report(`Downloading ${reply.needs}, which this model needs`);
    await pyodide.loadPackage(reply.needs);
  }
}

onmessage = async ({ data }) => {
  try {
    if (!respond) await start(data);
    postMessage({ reply: await answer(data.request) });
  } catch (error) {
    postMessage({ failure: String(error?.message ?? error).trim().split("\n").at(-1) });
  }
};
