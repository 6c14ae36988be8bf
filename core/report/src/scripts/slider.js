// Shows the drawings of the slices one at a time, with a slider. Without it they all show.
/* global addHtml */
"use strict";

const PLAYING_PAUSE_MS = 900;

/** @param {HTMLElement} stack */
function addSlider(stack) {
  const frames = [...stack.querySelectorAll("figure")];
  const tools = addHtml(stack, "div", { class: "tools" });
  stack.prepend(tools);
  const play = addHtml(tools, "button", {}, "Play");
  const range = { type: "range", min: 0, max: frames.length - 1, value: 0, "aria-label": "Slice" };
  const slider = addHtml(tools, "input", range);
  const name = addHtml(tools, "strong", { "aria-live": "polite" });
  /** @type {number | undefined} */
  let timer;

  /** @param {number} position */
  function show(position) {
    slider.value = String(position);
    name.textContent = frames[position].dataset.name ?? "";
    for (const frame of frames) frame.hidden = frame !== frames[position];
  }

  function stop() {
    window.clearInterval(timer);
    timer = undefined;
    play.textContent = "Play";
  }

  function advance() {
    const next = (Number(slider.value) + 1) % frames.length;
    show(next);
    if (next === frames.length - 1) stop();
  }

  slider.oninput = () => {
    stop();
    show(Number(slider.value));
  };
  play.onclick = () => {
    if (timer !== undefined) return stop();
    play.textContent = "Pause";
    timer = window.setInterval(advance, PLAYING_PAUSE_MS);
    advance();
  };
  show(0);
}

for (const stack of document.querySelectorAll(".slider")) {
  if (stack instanceof HTMLElement) addSlider(stack);
}
