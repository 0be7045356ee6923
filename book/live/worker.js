// Python, off the page's thread. Each message is a request to ssr_lit.live.stage.serve.

import createPyodideModule from "./pyodide.asm.js";
import { loadPyodide } from "./pyodide.js";

const HERE = new URL(".", import.meta.url).href;
const fail = (error) => postMessage({ failure: String(error) });

async function bytesOf(pending) {
  const response = await pending;
  if (!response.ok) throw new Error(`${response.status} for ${response.url}`);
  return response.arrayBuffer();
}

// Streaming needs a media type that not every host sends, and Pyodide would wait for
// ever if it failed.
WebAssembly.instantiateStreaming = (response, imports) =>
  bytesOf(response)
    .then((bytes) => WebAssembly.instantiate(bytes, imports))
    .catch(fail);

async function start() {
  const [pyodide, code] = await Promise.all([
    loadPyodide({ indexURL: HERE, packageBaseUrl: HERE, createPyodideModule }),
    bytesOf(fetch(`${HERE}ssr_lit.zip`, { cache: "no-cache" })),
  ]);
  pyodide.unpackArchive(code, "zip");
  const { serve } = pyodide.pyimport("ssr_lit.live.stage");
  postMessage({ isReady: true });
  return serve;
}

self.onunhandledrejection = (event) => {
  event.preventDefault();
  fail(event.reason);
};

const started = start();
self.onmessage = async ({ data }) => postMessage({ reply: (await started)(data) });
