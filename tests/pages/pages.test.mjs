// The exported page, as a person uses it. One file, so that each game is exported once.

import assert from 'node:assert/strict';
import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {describe, test} from 'node:test';

import {evomcts, ROOT, runOf, SCRATCH, SCREENS, Visit} from './support.mjs';

const example = (/** @type {string} */ name) => `examples/${name}.c`;
const BREAKTHROUGH = example('breakthrough');
const ENDING = /wins\.|share the win\.|is drawn|Your result is/;

/**
 * A copy of an example with some of its text replaced.
 * @param {string} name
 * @param {[string|RegExp, string][]} changes
 */
function changed(name, ...changes) {
  const file = path.join(SCRATCH, `${name}-${readdirSync(SCRATCH).length}.c`);
  const text = changes.reduce((rules, [old, by]) => {
    assert.notEqual(rules.replace(old, by), rules);
    return rules.replace(old, by);
  }, readFileSync(path.join(ROOT, example(name)), 'utf8'));
  writeFileSync(file, text);
  return file;
}
/** @type {[string, string]} */
const UNDRAWN = ['.draw = draw,', ''];

describe('a whole game by clicks', () => {
  const games =
      readdirSync(path.join(ROOT, 'examples'))
          .filter(
              (file) => file.endsWith('.c') && !file.startsWith('use_') && !file.endsWith('_bot.c'))
          .map((file) => path.basename(file, '.c'));
  for (const name of games) {
    for (const screen of Object.keys(SCREENS)) {
      const wishes = screen === 'phone' ? 'side=1' : '';
      test(
          `${name} on a ${screen}`,
          () => Visit.to({game: example(name), screen, wishes}, async (visit) => {
            await visit.play((clicks) => clicks === 9);
            await visit.photograph(name);
            await visit.play();
            assert.match(await visit.text('#status'), ENDING);
            const width = await visit.page.evaluate(() => document.documentElement.scrollWidth);
            assert.equal(width, SCREENS[screen].viewport?.width);
          }));
    }
  }

  for (const [game, wishes] of [
           ['together.c', ''], ['pennies.c', 'side=1'], ['endless.c', ''], ['race.c', 'side=1'],
           ['drop.c', '']]) {
    test(
        `${game}, which does not draw itself`,
        () => Visit.to({game: `tests/c_games/${game}`, wishes}, async (visit) => {
          await visit.play((clicks) => clicks === 3);
          await visit.photograph(game);
          await visit.play();
          assert.match(await visit.text('#status'), ENDING);
        }));
  }
});

describe('what has just happened', () => {
  test(
      'Hearts: the passing, a whole trick and its taker, and no other hand',
      () => Visit.to({game: example('hearts'), wishes: 'side=2'}, async (visit) => {
        assert.match(await visit.text('#board text'), /Pass three cards to player 4/);
        await visit.play();
        assert.match(await visit.text('#board text'), /Player \d took trick 13/);
        assert.equal((await visit.text('#board text')).match(/[♣♦♥♠]/g)?.length, 4);
        // Their own 13 cards are dealt, everyone passes three, and then all are played in the open.
        const record = await visit.record();
        assert.equal(record.length, 13 + 12 + 52);
        for (const [pass, card] of record.slice(13, 25).entries()) {
          assert.ok(pass >= 6 && pass < 9 ? record.slice(0, 13).includes(card) : card === '?');
        }
        assert.ok(!record.slice(25).includes('?'));
        assert.equal(await visit.text('#estimate'), '');
      }));

  test(
      'a bust stays in view before the next roll',
      () => Visit.to({game: example('cant_stop'), wishes: 'pause=5'}, async (visit) => {
        await visit.page.evaluate(
            () => new MutationObserver(() => {
                    document.title +=
                        /gone bust/.test(document.getElementById('board')?.textContent ?? '') ?
                        '!' :
                        '';
                  }).observe(document.body, {attributes: true}));
        // The last button rolls again.
        while (!(await visit.page.title()).includes('!') && await visit.turn())
          await visit.click('#moves button:last-child');
        assert.match(await visit.page.title(), /!/);
      }));

  test('an extra turn', () => Visit.to({game: example('kalah')}, async (visit) => {
    await visit.enter('a3');
    assert.match(await visit.text('#board text'), /Player 1 moves again/);
  }));

  test(
      'a secret move has no name',
      () => Visit.to({game: example('goofspiel'), wishes: 'side=1'}, async (visit) => {
        assert.match(await visit.text('#news'), /Player 1: \?$/);
      }));
});

describe('faults that it must not have', () => {
  for (const screen of Object.keys(SCREENS)) {
    test(
        `a double click on a ${screen} plays one move`,
        () => Visit.to({game: example('hearts'), screen}, async (visit) => {
          // In the passing, the person is to move again at once.
          await visit.page.locator('#all summary').click();
          const before = (await visit.record()).length;
          const first = visit.page.locator('#every button').first();
          // The list is filled only once it has opened.
          await first.waitFor();
          if (screen === 'desktop') await first.dblclick();
          for (let taps = 0; screen === 'phone' && taps < 2; taps++)
            await visit.click('#every button');
          assert.equal((await visit.record()).length, before + 1);
        }));
  }

  test(
      'no estimate outlives its position',
      () => Visit.to({game: BREAKTHROUGH, wishes: 'pause=300'}, async (visit) => {
        await visit.enter('a2', 'a3');
        assert.match(await visit.text('#estimate'), /gives you \d+%/);
        await visit.click('[data-name=h2]');
        await visit.click('[data-name=h3]');
        assert.equal(await visit.text('#estimate'), '');
      }));

  test(
      'there is no estimate at the end', () => Visit.to({game: example('kalah')}, async (visit) => {
        await visit.play();
        assert.equal(await visit.text('#estimate'), '');
      }));

  test(
      'a reload and a change of seat keep the game',
      () => Visit.to({game: example('ur')}, async (visit) => {
        await visit.play((clicks) => clicks === 12);
        const record = await visit.record();
        await visit.page.reload();
        await visit.turn();
        assert.deepEqual(await visit.record(), record);
        await visit.page.selectOption('#side', '1');
        await visit.turn();
        const later = await visit.record();
        assert.ok(later.length > record.length);
        assert.deepEqual(later.slice(0, record.length), record);
        assert.equal(await visit.text('#seats > span'), 'Player 1 Player 2 (you)');
      }));

  /** @param {Visit} visit */
  const reachDoubleJump = async (visit) => {
    const isOffered = async () => {
      await visit.page.evaluate(() => document.getElementById('all')?.setAttribute('open', ''));
      await visit.page.locator('#every button').first().waitFor();
      return (await visit.text('#every button')).match(/\w\dx\w\dx[^ ]+/)?.[0];
    };
    for (let games = 0; games < 20; games++) {
      await visit.play(
          async () => !!await isOffered() && await visit.page.locator('.chosen').count() === 0);
      if (await visit.turn()) return (await isOffered() ?? '').split('x');
      await visit.page.goto(visit.page.url().replace('#', `#seed=${2 + games}&`));
      await visit.page.reload();
    }
    return assert.fail('no double jump came up');
  };
  for (const [how, game] of [
           ['drawn', () => example('draughts')],
           ['not drawn', () => changed('draughts', UNDRAWN)]]) {
    test(
        `a jump is entered hop by hop, ${how}`,
        () => Visit.to(
            {game: /** @type {() => string} */ (game)(), wishes: 'level=1'}, async (visit) => {
              const hops = await reachDoubleJump(visit);
              await visit.click(`[data-name=${hops[0]}]`);
              await visit.click('#board text');
              assert.match(await visit.text('#status'), /Not there/);
              await visit.enter(...hops.slice(1));
              assert.ok((await visit.record()).slice(-2).includes(hops.join('x')));
            }));
  }

  test('the seed fixes the deals, and undoing keeps the dice', async () => {
    /** @type {string[][]} */
    const hands = [];
    for (const wishes of ['seed=4', 'seed=4', 'seed=5']) {
      await Visit.to(
          {game: example('hearts'), wishes},
          async (visit) => void hands.push(await visit.record()));
    }
    assert.deepEqual(hands[0], hands[1]);
    assert.notDeepEqual(hands[0], hands[2]);
    await Visit.to({game: example('2048')}, async (visit) => {
      await visit.page.keyboard.press('ArrowLeft');
      const record = await visit.record();
      await visit.click('#undo');
      await visit.page.keyboard.press('ArrowLeft');
      assert.ok(record.includes('left'));
      assert.deepEqual(await visit.record(), record);
    });
  });

  test(
      'the list of moves goes beyond 100',
      () => Visit.to({game: example('2048')}, async (visit) => {
        for (let i = 0; (await visit.record()).length < 120; i++) {
          await visit.page.keyboard.press(
              ['ArrowLeft', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowUp'][i % 5]);
          assert.ok(await visit.turn());
        }
        const [list, number, name] = await Promise.all([
          '#record', '#record li:last-child .number', '#record li:last-child .number + span'
        ].map((selector) => visit.page.locator(selector).boundingBox()));
        assert.ok(
            list && number && name && number.x >= list.x && number.x + number.width <= name.x);
        assert.match(await visit.text('#record li:last-child .number'), /^1\d\d$/);
      }));

  test(
      'buttons are large enough for a finger',
      () => Visit.to({game: example('cant_stop'), screen: 'phone'}, async (visit) => {
        const sizes = await visit.page.evaluate(
            () => [...document.querySelectorAll('button, select, summary')].map(
                (one) => Math.min(
                    one.getBoundingClientRect().width, one.getBoundingClientRect().height)));
        assert.ok(sizes.length > 6 && Math.min(...sizes) >= 44, `${sizes}`);
      }));
});

test(
    'a game is drawn at its limit',
    () => Visit.to({game: 'tests/c_games/endless.c:evomcts.max_plies=4'}, async (visit) => {
      await visit.play();
      assert.equal(await visit.text('#status'), 'The game is drawn after 4 plies.');
    }));

test('a plain board has coordinates and sides, and leaves out what is off it', () => {
  const offBoard = 'cells[cell] = cell == 0 ? 3 : stone == Empty';
  const game = changed(
      'gomoku', UNDRAWN, ['DefaultSize = 15', 'DefaultSize = 5'], ['.kinds = 3', '.kinds = 4'],
      ['"enemy"}', '"enemy", "off"}'], [/\.symmetries.*/, ''],
      ['cells[cell] = stone == Empty', offBoard],
      ['if (s->board[cell] == Empty) moves', 'if (cell > 0 && s->board[cell] == Empty) moves']);
  return Visit.to({game}, async (visit) => {
    await visit.enter('c3');
    assert.equal(await visit.text('#board text'), '1 2 3 4 5 a b c d e');
    assert.equal(await visit.page.locator('#board .ground').count(), 24);
    const fills = await visit.page.evaluate(
        () => [...document.querySelectorAll('#board .solid')].map(
            (piece) => piece.getAttribute('fill')));
    assert.equal(new Set(fills).size, 2);
    assert.equal(fills.length, 2);
  });
});

test('a whole game by keyboard', () => Visit.to({game: BREAKTHROUGH}, async (visit) => {
  const {keyboard} = visit.page;
  for (const key of ['Tab', 'ArrowRight', 'Enter', 'Escape', 'ArrowRight', 'Enter', 'Enter'])
    await keyboard.press(key);
  await visit.turn();
  assert.equal((await visit.record())[0], 'c2c3');
  while (await visit.turn()) await keyboard.press('Enter');
  assert.match(await visit.text('#status'), ENDING);
}));

test('the page answers as the program does', async () => {
  for (const level of ['4', '10']) {
    await Visit.to(
        {game: BREAKTHROUGH, wishes: `seed=5&level=${level}&simulations=200`}, async (visit) => {
          await visit.play();
          const moves = await visit.record();
          const champion = `evo:from=${runOf(BREAKTHROUGH)},playouts=200,variety=0.05`;
          const said = evomcts(
              ['play', BREAKTHROUGH, champion, '--level', level, '--seed', '5'],
              moves.filter((_, ply) => ply % 2 === 0).join('\n'));
          assert.deepEqual(
              said.match(/(?<=The computer plays )\w+/g), moves.filter((_, ply) => ply % 2 === 1));
        });
  }
});

test('a game\'s text stays text', () => {
  const game = changed(
      'kalah', ['" moves again"', '" </script><b>&"'], ['.name = "kalah"', '.name = "<i>"']);
  return Visit.to({game}, async (visit) => {
    await visit.enter('a3');
    assert.match(await visit.text('#board text, h1'), /<\/script><b>&.*<i>/);
    assert.equal(await visit.page.locator('b, i').count(), 0);
  });
});
