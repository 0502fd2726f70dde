/** The manual's site, as a reader sees and works it. */
export class SitePage {
  /** Errors in the page, and requests for other hosts. */
  problems = [];

  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.main = page.getByRole('main');
    this.samples = page.getByLabel('Choose a sample');
    this.output = page.getByRole('log');
    page.on('pageerror', (error) => this.problems.push(error.message));
    page.on('console', (line) => line.type() === 'error' && this.problems.push(line.text()));
  }

  static async open(browser, url, device) {
    const context = await browser.newContext(device);
    context.setDefaultTimeout(60_000);
    const site = new SitePage(await context.newPage(), url);
    await context.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => {
        site.problems.push(`A request for ${route.request().url()}`);
        return route.abort();
      },
    );
    await site.goto('');
    return site;
  }

  /** Opens a page, and waits until Vue has taken it over and it answers to clicks. */
  async goto(path) {
    await this.page.goto(this.url + path);
    await this.page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  }

  heading(name) {
    return this.main.getByRole('heading', { name, level: 1 });
  }

  /** Replaces the code in the playground. */
  async write(code) {
    await this.page.getByRole('textbox', { name: 'Sample code' }).click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(code);
  }

  /** Runs the playground, and waits until it shows `status`. */
  async run(status) {
    await this.page.getByRole('button', { name: 'Run' }).click();
    await this.page.getByRole('status').getByText(status).waitFor();
  }
}
