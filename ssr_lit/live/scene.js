// Joins a scene's form to Python: send the fields, and show the frame that comes back.

const READY = "Live: type your own values and press Enter, or use the controls.";

// Make the children of `shown` like those of `next`. Nodes are reused, so that the
// focus stays where it is and a slider can be dragged on.
function patch(shown, next) {
  const wanted = [...next.childNodes];
  while (shown.childNodes.length > wanted.length) shown.lastChild.remove();
  wanted.forEach((node, k) => {
    const old = shown.childNodes[k];
    if (!old) shown.append(node);
    else if (old.isEqualNode(node)) return;
    else if (old.nodeName !== node.nodeName || !node.attributes) old.replaceWith(node);
    else {
      for (const { name } of [...old.attributes]) {
        if (!node.hasAttribute(name)) old.removeAttribute(name);
      }
      for (const { name, value } of node.attributes) old.setAttribute(name, value);
      patch(old, node);
    }
  });
}

function fieldsIn(parent) {
  const controls = [...parent.querySelectorAll("[name]")];
  return Object.fromEntries(controls.map(({ name, value }) => [name, value]));
}

// A control that the reader has moved since `sent` keeps its newer value.
function show(stage, frame, sent) {
  const next = document.createElement("fieldset");
  next.innerHTML = frame;
  const [now, wanted] = [fieldsIn(stage), fieldsIn(next)];
  patch(stage, next);
  for (const control of stage.querySelectorAll("[name]")) {
    const { name } = control;
    const value = now[name] === sent[name] ? wanted[name] : now[name];
    if (control.value !== value) control.value = value;
  }
}

// `ask(fields, say)` resolves to {frame} or {message}. It may `say` that it is slow.
export function connect(form, ask) {
  const stage = form.querySelector("fieldset");
  const status = form.querySelector(".status");
  const say = (text) => {
    if (status.textContent !== text) status.textContent = text;
  };
  const moves = [];

  // Moves are answered in turn. A run of changes to the controls needs only one frame.
  async function move(pressed) {
    if (!pressed && moves.length > 1 && !moves.at(-1)) return;
    moves.push(pressed);
    if (moves.length > 1) return;
    form.dataset.busy = "";
    while (moves.length) {
      const sent = fieldsIn(stage);
      const { frame, message } = await ask({ ...sent, ...moves[0] }, say);
      if (frame) show(stage, frame, sent);
      form.classList.toggle("refused", !frame);
      say(message ?? READY);
      moves.shift();
    }
    delete form.dataset.busy;
  }

  form.addEventListener("click", ({ target }) => {
    const { name, value } = target.closest("[data-name]")?.dataset ?? {};
    if (name) move({ [name]: value });
  });
  form.addEventListener("input", ({ target }) => target.type === "text" || move());
  form.addEventListener("change", ({ target }) => target.type === "text" && move());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    move();
  });
  stage.disabled = false;
  say(READY);
}

// What anywidget calls in JupyterLab.
function render({ model, el }) {
  const waiting = new Map();
  model.on("msg:custom", ({ id, reply }) => {
    waiting.get(id)?.(reply);
    waiting.delete(id);
  });
  const ask = (fields) =>
    new Promise((resolve) => {
      const id = Math.random(); // all the views of one widget hear each reply
      waiting.set(id, resolve);
      model.send({ id, fields });
    });
  el.innerHTML = model.get("form");
  // JupyterLab would take Enter, Space and the arrows for its own shortcuts.
  el.addEventListener("keydown", (event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!isShortcut && event.key !== "Escape") event.stopPropagation();
  });
  connect(el.querySelector("form"), ask);
}

export default { render };
