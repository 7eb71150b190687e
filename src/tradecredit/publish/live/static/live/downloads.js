// Watches a worker's downloads of Python, for the panels and for JupyterLite alike.
// Pyodide reports no progress, only logs a package that fails to arrive, and waits for ever for
// a missing interpreter.

// Call `failed(url)` when a file under one of the `folders` does not arrive whole, and `alive()`
// as each piece does. Whatever waited for a missing file hears of it once `failed` is done.
export function watchDownloads(folders, failed, alive = () => {}) {
  const plainFetch = fetch;
  const follow = async (reader) => {
    while (!(await reader.read()).done) alive();
  };
  self.fetch = async (request, options) => {
    const url = new URL(request.url ?? request, location.href).href;
    if (!folders.some((folder) => url.startsWith(folder))) return plainFetch(request, options);
    const response = await plainFetch(request, options).catch(() => Response.error());
    if (response.ok) follow(response.clone().body.getReader()).catch(() => failed(url));
    else await failed(url);
    return response;
  };
}

// Pyodide's two scripts are imported, which does not go through `fetch`.
export async function importPyodide(runtime, failed) {
  const load = (name) => import(runtime + name).catch(() => failed(runtime + name));
  const pyodide = await load("pyodide.mjs");
  await load("pyodide.asm.mjs");
  return pyodide;
}
