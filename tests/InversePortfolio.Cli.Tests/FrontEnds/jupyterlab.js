// What a user does in JupyterLab 4, to the notebook that is open.
(async () => {
  const until = async find => {
    for (let tries = 0; tries < 960; tries++) {
      if (find()) return find();
      await new Promise(resume => setTimeout(resume, 250));
    }
    throw new Error(`Gave up waiting for ${find}`);
  };
  const app = await until(() => window.jupyterapp);
  const panel = await until(() => app.shell.currentWidget?.sessionContext && app.shell.currentWidget);
  const kernel = await until(() => panel.sessionContext.session?.kernel);
  await kernel.info;
  const notebook = panel.content;
  const all = selector => [...notebook.node.querySelectorAll(selector)];
  const Errors = "[data-mime-type='application/vnd.jupyter.stderr'], [data-mime-type='application/vnd.jupyter.error']";

  // Starts a new last cell, and returns a way to look into its outputs.
  const run = async source => {
    notebook.model.sharedModel.addCell({ cell_type: "code", source });
    notebook.activeCellIndex = notebook.widgets.length - 1;
    const cell = notebook.activeCell;
    await cell.ready;
    app.commands.execute("notebook:run-cell");
    return selector => cell.outputArea.node.querySelector(selector);
  };

  window.lab = {
    pictures: async expected => {
      const loaded = () => all(".jp-OutputArea img").filter(image => image.naturalWidth > 0 && image.offsetHeight > 100).length;
      await until(() => loaded() >= expected);
      return loaded();
    },
    hasColours: async () => Boolean(await until(() => all(".jp-CodeCell .cm-line > span[class^='ͼ']").length)),
    runAll: async () => {
      await app.commands.execute("notebook:run-all-cells");
      return all(Errors).map(error => error.textContent);
    },
    stop: async () => {
      await run("int kept = 42;");
      const job = await run("MonteCarlo.Run(1_000_000, 1, _ => { System.Threading.Thread.Sleep(10); return 0; });");
      const bar = (await until(() => job("progress"))).parentElement.textContent;
      await app.commands.execute("notebook:interrupt-kernel");
      const error = (await until(() => job(Errors)?.textContent)).trim();
      await until(() => kernel.status === "idle");
      const after = await run('Plot.Titled($"kept {kept}").Line("", [1, 2], MonteCarlo.Run(2, 1, trial => trial.Index))');
      const title = (await until(() => after(".gtitle"))).textContent;
      return [bar, error, job("progress") ? "a bar" : "no bar", title];
    },
    failure: async source => {
      const cell = await run(source);
      return (await until(() => cell(Errors)?.textContent)).trim();
    },
    complete: async code => (await kernel.requestComplete({ code, cursor_pos: code.length })).content.matches,
  };
  return true;
})()
