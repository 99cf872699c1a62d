#include "games/rules/c/c_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "base/foreign_call.hpp"
#include "games/rules/c/contest_options.hpp"
#include "games/rules/python/python_game.hpp"
#include "games/rules/soundness.hpp"

namespace evomcts {
namespace {

static_assert(EVOMCTS_MIRROR_COLUMNS == GameDescription::kMirrorColumns &&
              EVOMCTS_MIRROR_ROWS == GameDescription::kMirrorRows &&
              EVOMCTS_TRANSPOSE == GameDescription::kTranspose &&
              EVOMCTS_HALF_TURN == GameDescription::kHalfTurn &&
              EVOMCTS_NO_CELL == MoveCells::kNone);

/// The size of the struct under each ABI from 1. Members are only ever added at its end.
constexpr std::array<std::size_t, EVOMCTS_GAME_ABI> kStructSizes{
    offsetof(evomcts_game, next_player), offsetof(evomcts_game, draw), sizeof(evomcts_game)};

const evomcts_game* open_game(const LibraryHandle& library, const std::string& options) {
  const auto open =
      reinterpret_cast<decltype(&evomcts_open_game)>(find_symbol(library, "evomcts_open_game"));
  if (open == nullptr) throw InputError("does not define the function evomcts_open_game");
  const ForeignCall call("evomcts_open_game");
  if (const evomcts_game* game = open(options.c_str())) return game;
  throw InputError(options.empty()
                       ? "evomcts_open_game() gives NULL without options"
                       : fmt::format("evomcts_open_game() refuses the options '{}'", options));
}

evomcts_game copy_of(const evomcts_game* opened) {
  // A pointer to a local variable may well crash here.
  const ForeignCall call("evomcts_open_game");
  if (opened->abi < 1 || opened->abi > EVOMCTS_GAME_ABI) {
    throw InputError(fmt::format("abi is {}, but must be EVOMCTS_GAME_ABI, which is {} here",
                                 opened->abi, +EVOMCTS_GAME_ABI));
  }
  evomcts_game game{};
  std::memcpy(&game, opened, kStructSizes.at(opened->abi - 1));
  // Only exported players read it then, and stored runs rest on that.
  if (game.abi < 3) game.next_player = nullptr;
  return game;
}

void require_members(const evomcts_game& game) {
  const auto require = [](const char* member, auto pointer) {
    if (pointer == nullptr) throw InputError(fmt::format("the member {} is missing", member));
  };
  require("name", game.name);
  require("start", game.start);
  require("to_move", game.to_move);
  require("moves", game.moves);
  require("play", game.play);
  require("result", game.result);
  require("observe", game.observe);
  if (game.destroy != nullptr && game.copy == nullptr)
    throw InputError("the member copy is missing, which a game with destroy needs");
  require_within("players", game.players, 1, kMostPlayers);
  require_within("state_size", std::min<std::size_t>(game.state_size, INT64_MAX), 1, 1 << 30);
  require_within("max_moves", game.max_moves, 1, 1 << 26);
  require_within("grid", game.grid, EVOMCTS_SQUARES, EVOMCTS_HEXES);
}

std::vector<std::string> names_in(const char* member, const char* const* names, int count) {
  std::vector<std::string> texts;
  // A list that is too short may well crash here.
  const ForeignCall call(member);
  for (int i = 0; names != nullptr && i < count; ++i) {
    if (names[i] == nullptr) throw InputError(fmt::format("{}[{}] is NULL", member, i));
    texts.emplace_back(names[i]);
  }
  return texts;
}

GameDescription description_in(const evomcts_game& game) {
  GameDescription description{game.rows,
                              game.columns,
                              game.kinds,
                              game.numbers,
                              static_cast<GameDescription::Grid>(game.grid),
                              game.symmetries};
  description.contest = {game.players, game.guess != nullptr};
  // The counts first, since they say how many names there are.
  require_sound(description);
  description.kind_names = names_in("kind_names", game.kind_names, game.kinds);
  description.number_names = names_in("number_names", game.number_names, game.numbers);
  require_sound(description);
  return description;
}

}  // namespace

std::shared_ptr<const CRules> CRules::load(GameCode code, std::string options,
                                           std::optional<Contest> known) {
  // Not beside its count of owners, which every thread keeps changing.
  const std::shared_ptr<CRules> rules = std::make_unique<CRules>();
  const std::string place = code.origin / code.main;
  rules->own_options = without_contest_options(options);
  rules->library = library_of(code);
  if (!code.is_python()) {
    const ForeignCall call("initialisation");
    rules->handle = open_library_bytes(rules->library, place);
  }
  at_place(place, [&] {
    if (code.is_python()) rules->handle = python::open_game(rules->library, rules->own_options);
    rules->opened = code.is_python() ? static_cast<const evomcts_game*>(rules->handle.get())
                                     : open_game(rules->handle, rules->own_options);
    rules->game = copy_of(rules->opened);
    require_members(rules->game);
    rules->outline = {description_in(rules->game), rules->game.score != nullptr, rules->game.name};
    Contest& contest = rules->outline.description.contest;
    const Contest found = known ? *known : contest_under(options, rules);
    contest = {contest.players, contest.hidden, found.stakes, found.hiding, found.max_plies};
  });
  rules->code = std::move(code);
  rules->options = std::move(options);
  return rules;
}

std::shared_ptr<const CRules> CRules::stand_in(GameCode code, std::string options,
                                               GameOutline outline) {
  require_sound(outline.description);
  const auto rules = std::make_shared<CRules>();
  evomcts_game& game = rules->game;
  game.players = outline.description.contest.players;
  require_within("players", game.players, 1, kMostPlayers);
  if (outline.description.contest.hidden) game.guess = [](void*, int, std::uint64_t) {};
  game.state_size = game.max_moves = 1;
  game.start = [](const evomcts_game*, void*) {};
  game.to_move = [](const void*) { return 0; };
  game.moves = [](const void* state, std::uint32_t* moves) {
    moves[0] = 0;
    return *static_cast<const bool*>(state) ? 0 : 1;
  };
  game.play = [](void* state, std::uint32_t) { *static_cast<bool*>(state) = true; };
  game.result = game.score = [](const void*, int) { return 0.0F; };
  game.observe = [](const void*, int, std::uint8_t*, float*) {};
  rules->outline = std::move(outline);
  rules->own_options = without_contest_options(options);
  rules->code = std::move(code);
  rules->options = std::move(options);
  return rules;
}

}  // namespace evomcts
