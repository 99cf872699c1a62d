"""An exported champion plays itself: PYTHONPATH=champion python3 use_player.py"""
import champion  # type: ignore

game = champion.load(seed=1)
state = game.start()
while game.moves(state):
    move = game.best(state, simulations=1000)
    print(game.notation(state, move))
    state = game.play(state, move)
print(f"The first player's result is {game.result(state, 0):g}.")
