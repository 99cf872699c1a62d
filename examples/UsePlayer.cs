// An exported champion plays itself:
//
//   mcs UsePlayer.cs champion/Champion.cs -out:champion/UsePlayer.exe && mono champion/UsePlayer.exe
using System;

static class UsePlayer {
  static void Main() {
    var game = new Evomcts.Champion(seed: 1);
    var state = game.Start();
    while (game.Moves(state).Length > 0) {
      uint move = game.Best(state, simulations: 1000);
      Console.WriteLine(game.Notation(state, move));
      state = game.Play(state, move);
    }
    Console.WriteLine($"The first player's result is {game.Result(state, 0)}.");
  }
}
