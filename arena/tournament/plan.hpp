#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "arena/book.hpp"
#include "arena/players/players.hpp"

namespace evomcts {

/// Two entrants, whose results are pooled over the conditions. With more than two seats the first
/// has one of them, and the second all the others.
struct Pairing {
  std::array<int, 2> entrants;
  /// The games that they play, for people.
  std::string game;
};

/// The games of one pairing under one condition.
struct Series {
  int pairing;
  int games;
  std::string game;
  std::array<std::string, 2> specs;
  std::array<const Player*, 2> players;
  Random random;
  /// A hash of all that decides its games, so that saved games are never taken for another's.
  std::string id;
  int seats = 2;
  /// As in Rotations.
  Random starts{};
  Book book{};
  bool are_apart = false;

  /// The games of a rotation.
  [[nodiscard]] int rotation() const { return are_apart ? 2 : seats; }
};

/// A tournament's config, checked and made ready to play.
class TournamentPlan {
 public:
  enum class Format : std::uint8_t { RoundRobin, Gauntlet, Matches };

  /// Throws an InputError for any fault, before any game. `is_stored` if its folder has games.
  TournamentPlan(std::vector<Setting> settings, const Catalogue& catalogue, bool is_stored = false);

  Format format = Format::RoundRobin;
  int opening = 0;
  std::vector<std::string> names;
  /// Of each entrant, under the first condition.
  std::vector<std::string> specs;
  int anchor = 0;
  std::vector<Pairing> pairings;
  std::vector<Series> series;
  std::map<std::string, Domain> domains;
  /// Every setting, as TOML.
  std::string resolved;
  bool same_openings = false;
  /// The book's path, or empty, and what was read from it for each game.
  std::string book;
  std::map<std::string, BookFile> books;

  [[nodiscard]] std::vector<std::string> names_by_seat(const Series& of, int game) const;
  /// Whether any of its games is for more than two.
  [[nodiscard]] bool has_many_seats() const;
  /// Whether its games are for one side, so that players are ranked by their mean results.
  [[nodiscard]] bool is_apart() const { return series.front().are_apart; }

 private:
  struct Condition {
    std::string game;
    /// Of two with one key, the first counts.
    std::vector<Setting> search;
    int games;
  };
  struct Entrant {
    PlayerSpec spec;
    std::string place;
  };
  struct Built {
    std::unique_ptr<Player> player;
    FormulaFiles files;
  };

  Condition read_condition(Options options, Condition defaults, const Catalogue& catalogue);
  void read_openings(Options options);
  void read_players(const Options& options);
  void pair_up(Options options, const std::vector<Condition>& conditions);
  void read_matches(const Options& options, const Condition& defaults, const Catalogue& catalogue);
  int enter(const std::string& name, const PlayerSpec& spec, const std::string& place);
  /// For the next pairing, without its players.
  [[nodiscard]] Series series_under(const Condition& condition, Random random) const;
  /// Sets the series' starts and book, and gives what they add to its identity.
  std::string give_openings(Series& next, std::size_t condition);
  void add_pairing(std::array<int, 2> entrants, const std::vector<Condition>& conditions);

  bool is_stored_;
  std::uint64_t seed_ = 1;
  int book_plies_ = 0;
  std::vector<Entrant> entrants_;
  /// Of each game's rules.
  std::map<std::string, std::string> identities_;
  /// By game and spec.
  std::map<std::pair<std::string, std::string>, Built> built_;
};

}  // namespace evomcts
