#pragma once

#include <map>
#include <unordered_map>

#include "arena/cluster/cluster.hpp"
#include "arena/runner.hpp"

namespace evomcts {

/// One rank's share of some games: which seats it holds, and its mail about them. A seat's tree and
/// random stream stay on its rank, and only choices travel.
class Share {
 public:
  /// A game's number among all of them, and the ranks of its first seat and of the rest. Only a
  /// game for two is ever split.
  struct Seating {
    std::size_t number;
    std::array<int, 2> ranks;
  };
  /// One seat's choices since the other last chose.
  struct Turn {
    std::size_t game;
    std::vector<std::optional<Move>> choices;
  };
  struct Mail {
    std::vector<Turn> turns;
    /// The games that it completes.
    std::vector<std::pair<std::size_t, GameRecord>> records;
  };

  /// Every seat, for a process on its own.
  Share() = default;
  /// Games are from now on named by their places in `seatings`, which are in the order of their
  /// numbers.
  Share(Cluster& cluster, std::vector<Seating> seatings);

  [[nodiscard]] bool has_peers() const { return cluster_ != nullptr; }
  /// Whether the records come together here.
  [[nodiscard]] bool gathers() const { return rank_ == 0; }
  [[nodiscard]] bool holds(std::size_t game, Side side) const {
    return !has_peers() || seatings_[game].ranks[side == Side::First ? 0 : 1] == rank_;
  }
  [[nodiscard]] bool is_split(std::size_t game) const {
    return has_peers() && seatings_[game].ranks[0] != seatings_[game].ranks[1];
  }

  /// To the rank of the other seat.
  void tell(const Turn& turn);
  /// Takes a finished game as one rank saw it, and gives it back if it is now whole here.
  std::optional<GameRecord> report(std::size_t game, GameRecord record);
  /// Sends what those two have left to say.
  void flush();
  std::optional<Mail> receive();

 private:
  [[nodiscard]] std::size_t game_numbered(std::size_t number) const;

  Cluster* cluster_ = nullptr;
  int rank_ = 0;
  std::vector<Seating> seatings_;
  /// By rank. Messages that are joined as bytes read as one.
  std::map<int, std::string> outgoing_;
  std::unordered_map<std::size_t, GameRecord> halves_;
};

}  // namespace evomcts
