#include "arena/players/bots/c_face.hpp"

#include <algorithm>

#include "games/rules/c/c_game.hpp"
#include "games/rules/position_of.hpp"

namespace evomcts {
namespace {

/// A C++ game does not tell its most. Of more moves than this, only so many are listed.
constexpr std::uint32_t kMostListed = 1 << 14;

/// A state. It owns its position, unless it was made by state_of().
struct Held {
  Position* position;
  const GameDescription* description;
};

const Held& held(const void* state) { return *static_cast<const Held*>(state); }
Position& position_in(const void* state) { return *held(state).position; }

void copy_held(void* to, const void* from) {
  if (held(to).position != nullptr) return position_in(to).assign(position_in(from));
  *static_cast<Held*>(to) = {position_in(from).clone().release(), held(from).description};
}

int list_held(const void* state, std::uint32_t* moves) {
  const Position& position = position_in(state);
  const std::uint32_t count = position.write_moves({moves, kMostListed});
  for (std::uint32_t i = 0; count > kMostListed && i < kMostListed; ++i)
    moves[i] = position.move_at(i);
  return static_cast<int>(std::min(count, kMostListed));
}

void set_rules(evomcts_game& game) {
  game.state_size = sizeof(Held);
  game.max_moves = kMostListed;
  game.copy = copy_held;
  game.destroy = [](void* state) { delete held(state).position; };
  game.to_move = [](const void* state) {
    const Position& position = position_in(state);
    return position.chance_to_move() ? int{EVOMCTS_CHANCE} : index_of(position.to_move());
  };
  game.moves = list_held;
  game.play = [](void* state, std::uint32_t move) { position_in(state).play(move); };
  game.result = [](const void* state, int player) { return position_in(state).result_of(player); };
  game.weight = [](const void* state, Move outcome) { return position_in(state).weight(outcome); };
  game.observe = [](const void* state, int player, std::uint8_t* cells, float* numbers) {
    position_in(state).observe(*held(state).description, side_of(player), cells, numbers);
  };
  game.notation = [](const void* state, Move move, char* text) {
    text[position_in(state).notation(move).copy(text, EVOMCTS_NOTATION_SIZE - 1)] = '\0';
  };
  game.move_cells = [](const void* state, Move move, int* from, int* to) {
    const MoveCells cells = position_in(state).move_cells(move);
    *from = cells.from;
    *to = cells.to;
  };
}

}  // namespace

CFace::CFace(const Domain& domain)
    : domain_(domain),
      name_(domain.spec.substr(0, domain.spec.find(':'))),
      exported_(name_.c_str(), domain.start->description()) {
  evomcts_game& game = exported_.game;
  set_rules(game);
  game.players = domain.start->players();
  game.context = this;
  game.start = [](const evomcts_game* opened, void* state) {
    const CFace& face = *static_cast<const CFace*>(opened->context);
    *static_cast<Held*>(state) = {face.domain_.start->clone().release(),
                                  &face.exported_.description};
  };
  if (domain.start->score(Side::First)) {
    game.score = [](const void* state, int player) {
      return position_in(state).plain_score(side_of(player));
    };
  }
  if (domain.start->can_guess()) {
    game.guess = [](void* state, int player, std::uint64_t seed) {
      position_in(state).guess(side_of(player), seed);
    };
  }
}

const evomcts_game* CFace::game() const {
  return domain_.c_rules ? &domain_.c_rules->game : &exported_.game;
}

CFace::State CFace::state_of(Position& position) const {
  if (domain_.c_rules) return {State(), PositionOf<CGame>::unwrap(position).state()};
  return std::make_shared<Held>(Held{&position, &exported_.description});
}

}  // namespace evomcts
