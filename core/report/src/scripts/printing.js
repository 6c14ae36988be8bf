// On paper nothing can be unfolded, and the map needs finer pixels than on a screen.
/* global networkMap */
"use strict";

const PRINTED_DENSITY = 3;

window.addEventListener("beforeprint", () => {
  // Those within them hold hundreds of rows, and print only if the reader has opened them.
  const closed = document.querySelectorAll("body > details:not([open])");
  for (const section of closed) section.setAttribute("open", "");
  networkMap?.stage.paint(PRINTED_DENSITY);
  const refold = () => closed.forEach((section) => section.removeAttribute("open"));
  window.addEventListener("afterprint", refold, { once: true });
});
