// Brings a page's scenes and exercises to life. Python starts at the first request.

import { connect } from "./scene.js";

const LOADING = "Loading Python, about 14 MB. You can read on.";

// One interpreter in a worker, for one request at a time.
class Python {
  ask(request, say, whenReady = () => {}) {
    if (this.worker) whenReady();
    else {
      say(LOADING);
      const script = new URL("worker.js", import.meta.url);
      this.worker = new Worker(script, { type: "module" });
    }
    const failed = (cause) => this.stop(`Python failed (${cause}). It starts afresh.`);
    this.worker.onerror = ({ message }) => failed(message ?? "it could not be loaded");
    this.worker.onmessage = ({ data }) => {
      if (data.isReady) whenReady();
      else if (data.failure) failed(data.failure);
      else this.finish(JSON.parse(data.reply));
    };
    this.worker.postMessage(JSON.stringify(request));
    return new Promise((resolve) => {
      this.finish = resolve;
    });
  }

  // Only ending its worker can stop an endless loop. The next request starts another.
  stop(message) {
    this.worker?.terminate();
    this.worker = null;
    this.finish({ message });
  }
}

function connectScene(form) {
  const python = new Python();
  const { scene } = form.dataset;
  connect(form, (fields, say) => python.ask({ scene, fields }, say));
}

// As if the reader had typed it, so that it can be undone.
const type = (text) => document.execCommand("insertText", false, text);

// Enter keeps the line's indentation, and adds to it after a colon.
function startLine(editor) {
  const line = editor.value.slice(0, editor.selectionStart).split("\n").at(-1);
  const indent = line.match(/^ */)[0] + (line.endsWith(":") ? "    " : "");
  type(`\n${indent}`);
}

// The reader's code outlasts a reload, unless the browser allows no storage.
function keepCode(editor) {
  const key = `ssr-lit ${location.pathname}`;
  try {
    editor.value = localStorage.getItem(key) ?? editor.value;
  } catch {
    return;
  }
  editor.addEventListener("input", () => localStorage.setItem(key, editor.value));
}

function connectExercise(form) {
  const python = new Python();
  const editor = form.querySelector("textarea");
  const { run, stop, restart, result } = form.elements;
  const say = (text) => {
    result.value = text;
  };
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!stop.disabled) return;
    stop.disabled = false;
    const running = () => say("Running. Press Stop if it hangs.");
    say((await python.ask({ code: editor.value }, say, running)).message);
    if (document.activeElement === stop) run.focus();
    stop.disabled = true;
  });
  stop.addEventListener("click", () => python.stop("Stopped. Your code is as it was."));
  restart.addEventListener("click", () => {
    editor.focus();
    editor.select();
    type(editor.defaultValue);
  });
  editor.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) form.requestSubmit();
    else startLine(editor);
  });
  keepCode(editor);
  form.querySelector("fieldset").disabled = false;
  form.querySelector(".status").textContent = "Edit the code. Ctrl+Enter also runs it.";
}

document.querySelectorAll("form[data-scene]").forEach(connectScene);
document.querySelectorAll("form.exercise").forEach(connectExercise);
