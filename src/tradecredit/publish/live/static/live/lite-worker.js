// Runs first in the worker of JupyterLite's kernel, and tells lite-page.js if a download fails.
import { importPyodide, watchDownloads } from "./downloads.js";

// Both folders are given as seen from the top of the site.
export function reportFailures(pyodide, wheels) {
  const fromTop = (folder) => new URL(folder, new URL("../../", import.meta.url)).href;
  const channel = new BroadcastChannel("tradecredit-downloads");
  const failed = (url) => channel.postMessage(url);
  watchDownloads([fromTop(pyodide), fromTop(wheels)], failed);
  importPyodide(fromTop(pyodide), failed);
}
