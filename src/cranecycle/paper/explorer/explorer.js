// Shows the values of explorer.py for where the sliders stand. It computes none of them.
const form = document.querySelector("form#explorer");
const values = JSON.parse(document.querySelector("script#explorer-values").textContent);

function show() {
  const { requests, items, shape } = Object.fromEntries(new FormData(form));
  const pareto = `${requests}/${items}`;
  const [lam, points] = values.cases[pareto];
  const [b, random_single, random_dual] = values.shapes[shape];
  const [single, dual, single_saving, dual_saving] = values.times[`${pareto} ${shape}`];
  const texts = {
    requests, items, lam, b, random_single, random_dual, single, dual, single_saving, dual_saving,
  };
  for (const place of form.querySelectorAll("[data-shows]")) {
    place.textContent = texts[place.dataset.shows];
  }
  form.querySelector("polyline").setAttribute("points", points);
  form.querySelector("circle").setAttribute("cx", items);
  form.querySelector("circle").setAttribute("cy", requests);
  form.elements.shape.setAttribute("aria-valuetext", b);
}

form.querySelector(".still").remove();
form.querySelector("fieldset").disabled = false;
form.addEventListener("input", show);
form.addEventListener("submit", (event) => event.preventDefault());
show();
