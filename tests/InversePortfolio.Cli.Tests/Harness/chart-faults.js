async expected => {
  const drawn = () => [...document.querySelectorAll(".chart")].filter(chart => chart.querySelector(".trace, .hm image, .imagelayer image, .slice, :scope > svg > path"));
  const pause = () => new Promise(resume => setTimeout(resume, 250));
  for (let tries = 0; drawn().length < expected && tries < 480; tries++) await pause();
  await pause();

  const faults = drawn().length === expected ? [] : [`${drawn().length} of ${expected} charts are drawn`];
  const slack = 3;
  for (const chart of drawn()) {
    const title = chart.querySelector(".gtitle, svg > title")?.textContent ?? chart.id;
    const frame = chart.querySelector("svg").getBoundingClientRect();
    const labels = [...chart.querySelectorAll("text")].filter(text => text.textContent.trim())
      .map(text => ({ text: text.textContent, box: text.getBoundingClientRect(),
          slanted: /rotate\(-?(30|45)/.test(text.getAttribute("transform")) }))
      .filter(label => label.box.width > 0);
    const toolbar = chart.querySelector(".modebar");
    if (toolbar) labels.push({ text: "the toolbar", box: toolbar.getBoundingClientRect() });
    for (const [index, { text, box, slanted }] of labels.entries()) {
      if (Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom) > slack) {
        faults.push(`${title}: "${text}" is cut off`);
      }

      // The boxes of slanted labels overlap even when their letters do not.
      for (const other of labels.slice(index + 1).filter(other => !(slanted && other.slanted))) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > slack && down > slack) faults.push(`${title}: "${text}" overlaps "${other.text}"`);
      }
    }
  }

  return faults;
}
