// Tell the user what has happened, on the screen and through a screen reader.

import { button, fill, h } from "./dom.js";
import { icon } from "./icons.js";
import { sentence } from "./words.js";

let fading;

/** Stays until it is dismissed, or until a later request succeeds. */
export function complain(text) {
  const dismiss = button(".plain", icon("close"), calm, { "aria-label": "Dismiss this message" });
  const message = h("div.trouble", {}, icon("warning"), h("p", {}, sentence(text)), dismiss);
  fill(document.getElementById("trouble"), message);
}

export function calm() {
  fill(document.getElementById("trouble"));
}

export function tell(text) {
  const news = document.getElementById("news");
  fill(news, text && h("p.news", {}, text));
  clearTimeout(fading);
  fading = setTimeout(() => fill(news), 5000);
}

/** For what is plain to see, so only a screen reader says it. */
export function speak(text) {
  fill(document.getElementById("spoken"), text);
}
