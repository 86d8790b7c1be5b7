// Build elements. Text only ever becomes a text node, so a name can never be markup.

export function h(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (value === undefined || value === null) continue;
    if (key.includes("-") || key === "role") element.setAttribute(key, value);
    // As a property, a handler that happened to return false would cancel its event.
    else if (key.startsWith("on")) value && element.addEventListener(key.slice(2), value);
    else element[key] = value;
  }
  element.append(...present(children));
  return element;
}

/** Replace an element's children. If one of them had the focus, its successor gets it. */
export function fill(element, ...children) {
  keepingFocus(element, () => element.replaceChildren(...present(children)));
}

/** Like `fill`, but a child that stays is not touched, and so need not be laid out again. */
export function arrange(element, children) {
  keepingFocus(element, () => {
    const wanted = new Set(children);
    for (const child of [...element.children]) if (!wanted.has(child)) child.remove();
    let next = element.firstChild;
    for (const child of children) {
      if (child === next) next = next.nextSibling;
      else element.insertBefore(child, next);
    }
  });
}

/** A function that fills `element` with `build(value)`, unless the value is as it was. */
export function region(element, build) {
  let shown;
  return (value) => {
    const text = JSON.stringify(value ?? null);
    if (text !== shown) fill(element, build(value));
    shown = text;
  };
}

export function button(classes, label, onclick, properties = {}) {
  return h(`button${classes}`, { type: "button", onclick, ...properties }, label);
}

export function menu(choices, value, properties) {
  const options = choices.map(([key, label]) => h("option", { value: key }, label));
  return Object.assign(h("select", properties, options), { value });
}

function keepingFocus(element, change) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  change();
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function present(children) {
  return children.flat(Infinity).filter((child) => child || child === 0);
}
