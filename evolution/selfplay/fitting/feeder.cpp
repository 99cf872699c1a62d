#include "evolution/selfplay/fitting/feeder.hpp"

#include <algorithm>
#include <numeric>

namespace evomcts::learning {

Feeder::Feeder(std::span<const Episode> games, const Position& start,
               const value::FeatureSet& feature_set, bool has_lessons, std::size_t room,
               Random random)
    : games_(games.begin(), games.end()),
      has_lessons_(has_lessons),
      room_(room),
      random_(random),
      replay_(start, feature_set) {
  random_.shuffle(games_);
}

bool Feeder::fill(Minibatch& batch, const std::function<void(const Lesson&)>& learn) {
  for (int row = 0; row < kBatch;) {
    if (positions_given_ == positions_.size()) load();
    if (positions_.empty()) return false;
    for (; row < kBatch && positions_given_ < positions_.size(); ++row)
      copy(positions_[positions_given_++], batch, row);
    while (lessons_given_ < lessons_.size() * positions_given_ / positions_.size())
      learn(lessons_[lessons_given_++]);
  }
  return true;
}

bool Feeder::peek(Minibatch& batch) {
  if (positions_.empty()) load();
  for (int row = 0; row < kBatch && !positions_.empty(); ++row)
    copy(positions_[row % positions_.size()], batch, row);
  return !positions_.empty();
}

void Feeder::copy(std::size_t position, Minibatch& batch, int row) const {
  const std::size_t width = batch.sources.size();
  const std::uint8_t* sources = &replay_.samples.sources[position * width];
  Column<std::uint8_t>* columns = batch.sources.data();
  for (std::size_t source = 0; source < width; ++source) columns[source][row] = sources[source];
  batch.targets[row] = replay_.samples.targets[position];
}

void Feeder::load() {
  replay_.clear();
  for (std::size_t left = games_.size(); left > 0 && replay_.samples.targets.size() < room_; --left)
    replay_.add(games_[next_game_++ % games_.size()], random_, 1, has_lessons_ ? 1 : 0);
  positions_.resize(replay_.samples.targets.size());
  std::iota(positions_.begin(), positions_.end(), 0);
  random_.shuffle(positions_);
  lessons_.clear();
  replay_.lessons.append_to(lessons_);
  random_.shuffle(lessons_);
  positions_given_ = lessons_given_ = 0;
}

}  // namespace evomcts::learning
