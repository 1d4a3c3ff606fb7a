// In Jupyter Notebook 6: starts a long job, presses stop, and draws a chart from a variable set before it.
(async () => {
  const until = async find => {
    for (let tries = 0; tries < 960; tries++) {
      if (find()) return find();
      await new Promise(resume => setTimeout(resume, 250));
    }
    throw new Error(`Gave up waiting for ${find}`);
  };
  const run = code => {
    const cell = Jupyter.notebook.insert_cell_at_bottom("code");
    cell.set_text(code);
    cell.execute();
    return selector => cell.element[0].querySelector(selector);
  };

  await until(() => Jupyter.notebook.kernel?.info_reply?.language_info);
  run("#!import setup.dib");
  run("int kept = 42;");
  const job = run("MonteCarlo.Run(1_000_000, 1, _ => { System.Threading.Thread.Sleep(10); return 0; });");
  const bar = (await until(() => job("progress"))).parentElement.textContent;
  Jupyter.notebook.kernel.interrupt();
  const error = (await until(() => job(".output_error"))).textContent;
  const after = run('Plot.Titled($"kept {kept}").Line("", [1, 2], MonteCarlo.Run(2, 1, trial => trial.Index))');
  const title = (await until(() => after(".gtitle"))).textContent;
  return [bar, error, job("progress") ? "1" : "0", title];
})()
