// An exported champion plays itself. Put this beside champion.mjs: node use_player.mjs
import {load} from './champion.mjs';
const game = await load({seed: 1});
let state = game.start();
while (game.moves(state).length > 0) {
  const move = game.best(state, {simulations: 1000});
  console.log(game.notation(state, move));
  state = game.play(state, move);
}
console.log(`The first player's result is ${game.result(state, 0)}.`);
