// Wires up every explorer that is not yet live. Each frame waits in a template element.
for (const figure of document.querySelectorAll(".rg-explorer:not([data-ready])")) {
  figure.dataset.ready = "";
  const part = (selector) => figure.querySelector(selector);
  const [slider, panels, button] = ["input", ".rg-panels", ".rg-play"].map(part);
  const frames = [...figure.querySelectorAll("template")];
  const last = frames.length - 1;
  let timer = null;

  // The still is already on the page, so its template was left empty.
  frames[slider.defaultValue].content.lastChild.innerHTML = panels.innerHTML;

  const show = (i) => {
    const [status, picture] = frames[i].content.children;
    slider.value = i;
    slider.setAttribute("aria-valuetext", frames[i].dataset.value);
    part(".rg-value").textContent = frames[i].dataset.value;
    part(".rg-status").innerHTML = status.innerHTML;
    panels.innerHTML = picture.innerHTML;
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    if (button) button.textContent = "Play";
  };
  const step = () => {
    show((slider.valueAsNumber + 1) % frames.length);
    if (slider.valueAsNumber === last) pause();
  };
  const play = () => {
    button.textContent = "Pause";
    timer = setInterval(step, figure.dataset.interval);
    step();
  };

  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
  // The theme turns the page on an arrow key.
  part(".rg-controls").addEventListener("keydown", (event) => {
    if (event.key.startsWith("Arrow")) event.stopPropagation();
  });
  button?.addEventListener("click", () => (timer ? pause() : play()));
  const longest = Math.max(...frames.map((frame) => frame.dataset.value.length));
  part(".rg-value").style.minWidth = `${Math.min(longest, 12)}ch`;
  part(".rg-controls").hidden = false;
  show(0);

  // Paper gets the still, unless the reader has chosen a frame.
  addEventListener("beforeprint", () => {
    if (slider.valueAsNumber > 0) return;
    show(slider.defaultValue);
    addEventListener("afterprint", () => show(0), { once: true });
  });
}
