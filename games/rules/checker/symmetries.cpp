#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "games/rules/checker/parts.hpp"
#include "games/rules/checker/warnings.hpp"
#include "games/rules/random_games.hpp"
#include "games/rules/view.hpp"

// A state cannot be mirrored, so the evidence against a symmetry comes from positions that arise.
namespace evomcts::checker {
namespace {

constexpr int kPliesForSymmetry = 3000;

/// One of the maps that a game declares.
class Mirror {
 public:
  Mirror(const Position& start, GameDescription description, std::uint32_t symmetry)
      : start_(start), description_(std::move(description)) {
    description_.symmetries = symmetry;
    map_ = description_.maps().back();
  }

  /// Where a position and its image both arise, so must the images of what follows it. An opening
  /// rule or a hidden detail may break that here and there, so most such pairs must disagree.
  [[nodiscard]] std::string evidence_of_moves() const {
    constexpr std::size_t kEarlyPlies = 8;
    constexpr std::size_t kMostPositions = 300;
    struct Seen {
      std::vector<Move> played;
      std::uint64_t image;
      /// The views after its moves, and their images.
      std::array<std::set<std::uint64_t>, 2> next{};
    };
    std::map<std::uint64_t, Seen> seen;
    const auto look = [&](const Position& position, std::span<const Move> played) {
      if (played.size() > kEarlyPlies || position.over()) return true;
      const Side side = position.to_move();
      const std::uint64_t turn = 2 * index_of(side) + (position.chance_to_move() ? 1 : 0);
      const PlayerView view = view_of(position, description_, side);
      const auto [entry, is_new] = seen.try_emplace(
          view.digest() + turn, Seen{{played.begin(), played.end()}, image(view).digest() + turn});
      for (const Move move : is_new ? sorted_moves(position) : std::vector<Move>()) {
        const PlayerView next = view_of(*position_after(position, move), description_, side);
        entry->second.next[0].insert(next.digest());
        entry->second.next[1].insert(image(next).digest());
      }
      return seen.size() < kMostPositions;
    };
    visit_random_games(start_, kPliesForSymmetry, Random().at("mirrors"), look);

    int pairs = 0;
    std::vector<const Seen*> unlike;
    for (const auto& [key, position] : seen) {
      const auto twin = seen.find(position.image);
      if (twin == seen.end()) continue;
      ++pairs;
      if (position.next[1] != twin->second.next[0]) unlike.push_back(&position);
    }
    if (2 * std::ssize(unlike) <= pairs) return "";
    const Seen& first =
        *std::ranges::min(unlike, {}, [](const Seen* one) { return one->played.size(); });
    const Seen& twin = seen.at(first.image);
    return fmt::format(
        "the board {} is {}, but the moves there are not each other's images",
        place_of(first.played),
        &twin == &first ? "its own image" : "the image of that " + place_of(twin.played));
  }

  /// A kind that often stands in one cell, and never in its image.
  [[nodiscard]] std::string evidence_of_cells() const {
    const int kinds = description_.kinds;
    std::vector<int> counts(static_cast<std::size_t>(description_.cells()) * kinds);
    int views = 0;
    int games = 0;
    const auto count = [&](const Position& position, std::span<const Move> played) {
      games += played.empty() ? 1 : 0;
      if (position.over()) return true;
      for (int seat = 0; seat < position.players(); ++seat, ++views) {
        const PlayerView view = view_of(position, description_, side_of(seat));
        for (int cell = 0; cell < description_.cells(); ++cell)
          ++counts[cell * kinds + view.cells[cell]];
      }
      return games <= kGames;
    };
    visit_random_games(start_, 10 * kPliesForSymmetry, Random().at("mirrors"), count);
    for (int i = 0; games > kGames && i < std::ssize(counts); ++i) {
      const int cell = i / kinds;
      if (4 * counts[i] < views || counts[image(cell) * kinds + i % kinds] > 0) continue;
      return fmt::format(
          "cell {} held '{}' in {}% of the views of {} random games, and its image, cell {}, in "
          "none",
          cell, description_.kind_name(i % kinds), 100 * counts[i] / views, kGames, image(cell));
    }
    return "";
  }

 private:
  static constexpr int kGames = 60;

  [[nodiscard]] int image(int cell) const {
    const int row = cell / description_.columns;
    const int column = cell % description_.columns;
    return map_.row.of(row, column) * description_.columns + map_.column.of(row, column);
  }

  [[nodiscard]] PlayerView image(const PlayerView& view) const {
    PlayerView mapped = view;
    for (int cell = 0; cell < description_.cells(); ++cell)
      mapped.cells[image(cell)] = view.cells[cell];
    return mapped;
  }

  [[nodiscard]] std::string place_of(std::span<const Move> played) const {
    return place_after(play_and_name(*start_.clone(), played));
  }

  const Position& start_;
  GameDescription description_;
  Symmetry map_;
};

}  // namespace

std::string warn_of_false_symmetry(const Position& start, const GameDescription& description) {
  constexpr std::array kNames{"EVOMCTS_MIRROR_COLUMNS", "EVOMCTS_MIRROR_ROWS", "EVOMCTS_TRANSPOSE",
                              "EVOMCTS_HALF_TURN"};
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if ((description.symmetries >> i & 1) == 0) continue;
    const Mirror mirror(start, description, 1U << i);
    // What follows a view may rest on hidden things, which have no image.
    std::string evidence = start.can_guess() ? "" : mirror.evidence_of_moves();
    if (evidence.empty()) evidence = mirror.evidence_of_cells();
    if (evidence.empty()) continue;
    return fmt::format(
        "the symmetry {} seems false: {}. Images share all that is learnt, so a false one weakens "
        "the player. Leave it out of `symmetries`.",
        kNames.at(i), evidence);
  }
  return "";
}

}  // namespace evomcts::checker
