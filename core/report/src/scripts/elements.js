// Making the elements of the page. Users' text only ever becomes `textContent`.
/* exported addHtml, addButton, counted */
"use strict";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function addHtml(parent, tag, attributes, text) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text ?? "";
  return parent.appendChild(element);
}

/**
 * @param {HTMLElement} parent
 * @param {string} text
 * @param {() => void} action
 * @param {Record<string, string>} [attributes]
 */
function addButton(parent, text, action, attributes = {}) {
  const button = addHtml(parent, "button", { type: "button", ...attributes }, text);
  button.onclick = action;
  return button;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
