// A browser, exported pages, and a person who plays on them.

import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {after} from 'node:test';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {chromium} from 'playwright-core';
/** @import {BrowserContextOptions, Page} from 'playwright-core' */

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SCRATCH = mkdtempSync(path.join(tmpdir(), 'evomcts-pages-'));
/** @type {Record<string, BrowserContextOptions>} */
export const SCREENS = {
  desktop: {viewport: {width: 1200, height: 800}},
  phone: {viewport: {width: 375, height: 667}, isMobile: true, hasTouch: true},
};

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--host-resolver-rules=MAP * ~NOTFOUND', '--disable-gpu'],
});
after(async () => {
  await browser.close();
  rmSync(SCRATCH, {recursive: true});
});

/**
 * What the program prints.
 * @param {string[]} words
 */
export function evomcts(words, input = '') {
  const program = process.env.EVOMCTS ?? path.join(ROOT, 'build/evomcts');
  return execFileSync(program, words, {cwd: ROOT, input, encoding: 'utf8', stdio: 'pipe'});
}

/** @type {Map<string, string>} */
const runs = new Map();

/**
 * The folder of a run that takes a moment, with its page in out/.
 * @param {string} game
 */
export function runOf(game) {
  const folder = runs.get(game) ?? path.join(mkdtempSync(path.join(SCRATCH, 'game-')), 'run');
  if (runs.has(game)) return folder;
  const settings =
      'generations=1 selfplay.nodes=3000 selfplay.warm_up=0 selfplay.position_cost=100 ' +
      'costs.uct=100 costs.value=200 finale.race_games=0 finale.games=0 finale.readable_positions=0';
  evomcts([
    'evolve', '--game', game, '--think', '0.1ms', '--threads', '1', '--out', folder,
    ...settings.split(' ').flatMap((setting) => ['--set', setting])
  ]);
  evomcts(['export', folder, '--out', path.join(folder, 'out'), '--web']);
  runs.set(game, folder);
  return folder;
}

/** One tab, which is closed when the work is done. No script on it may fail. */
export class Visit {
  /**
   * @param {Page} page
   * @param {string} screen
   */
  constructor(page, screen) {
    this.page = page;
    this.screen = screen;
  }

  /**
   * @param {{game: string, wishes?: string, screen?: string}} where
   * @param {(visit: Visit) => Promise<void>} work
   */
  static async to({game, wishes = '', screen = 'desktop'}, work) {
    const context = await browser.newContext(SCREENS[screen]);
    try {
      const visit = new Visit(await context.newPage(), screen);
      /** @type {Error[]} */
      const errors = [];
      visit.page.on('pageerror', (error) => errors.push(error));
      const file = pathToFileURL(path.join(runOf(game), 'out/play.html'));
      await visit.page.goto(`${file}#${wishes}&seed=1&level=10&simulations=30`);
      await visit.turn();
      await work(visit);
      assert.deepEqual(errors, []);
    } finally {
      await context.close();
    }
  }

  /** Waits for the person's turn, and gives false if the game is over instead. */
  async turn() {
    const stage =
        await this.page.evaluate(() => new Promise((resolve) => {
                                   const look = () => {
                                     const now = document.body.dataset.stage ?? 'thinking';
                                     return now === 'thinking' ? setTimeout(look) : resolve(now);
                                   };
                                   look();
                                 }));
    if (stage === 'failed') assert.fail(await this.text('#status'));
    return stage === 'waiting';
  }

  /** @param {string} selector */
  text(selector) {
    return this.page.evaluate(
        (all) => [...document.querySelectorAll(all)].map((one) => one.textContent).join(' '),
        selector);
  }

  /** The moves so far, as far as the person is told. */
  async record() {
    return (await this.text('#record .moves')).split(' ').filter(Boolean);
  }

  /**
   * With a real pointer, at the middle of one of the elements.
   * @param {string} selector
   */
  async click(selector, luck = 0) {
    const {x, y} = await this.page.evaluate(({all, index}) => {
      const found = document.querySelectorAll(all);
      const chosen = found[index % found.length];
      chosen.scrollIntoView({block: 'nearest'});
      const box = chosen.getBoundingClientRect();
      return {x: box.x + box.width / 2, y: box.y + box.height / 2};
    }, {all: selector, index: luck});
    await (this.screen === 'phone' ? this.page.touchscreen.tap(x, y) : this.page.mouse.click(x, y));
  }

  /**
   * Clicks these shapes, and waits for the answer.
   * @param {string[]} names
   */
  async enter(...names) {
    for (const name of names) await this.click(`.spot[data-name="${name}"]`);
    await this.turn();
  }

  /**
   * Clicks whatever is offered until the game is over, or until `isEnough` says so.
   * @param {(clicks: number) => Promise<boolean>|boolean} isEnough
   */
  async play(isEnough = () => false) {
    for (let clicks = 0; await this.turn() && !await isEnough(clicks); clicks++) {
      await this.click('.spot.open, #moves button', Math.floor(1000 * (clicks * 0.6180339887 % 1)));
    }
  }

  /**
   * Only if $SCREENSHOTS names a folder for them.
   * @param {string} name
   */
  async photograph(name) {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, {recursive: true});
    await this.page.screenshot({path: path.join(folder, `${name}-${this.screen}.png`)});
  }
}
