#include "evolution/selfplay/replay.hpp"

#include <utility>

namespace evomcts::learning {
namespace {

/// A search does not know the moves before its root, so some lessons must not either.
value::kernel::Trail as_a_search_knows(value::kernel::Trail trail, Side side, Random& random) {
  const std::uint32_t depth = random.below(10);
  if (depth < 1) trail.cells[1 - index_of(side)] = MoveCells::kNone;
  if (depth < 2) trail.cells[index_of(side)] = MoveCells::kNone;
  return trail;
}

}  // namespace

Replay::Replay(const Position& start, const value::FeatureSet& feature_set)
    : start_(start),
      feature_set_(feature_set),
      reader_(feature_set),
      position_(start.clone()),
      child_(start.clone()) {
  samples.changes.resize(feature_set.sources());
}

void Replay::add(Episode game, Random& random, double sample_share, double lesson_share) {
  using enum Event::Kind;
  if (!samples.targets.empty()) samples.starts.push_back(samples.targets.size());
  position_->assign(start_);
  value::kernel::Trail trail = value::kernel::kNoTrail;
  const bool follows_trail = lesson_share > 0 && feature_set_.game.contest.is_duel();
  bool is_taken = random.chance(sample_share);
  for (const Event& event : game) {
    if (event.kind == Choice && random.chance(lesson_share)) {
      lessons.add(*position_, feature_set_.game, as_a_search_knows(trail, event.side, random),
                  event.move, event.target());
    } else if (event.kind == Sibling && is_taken) {
      child_->assign(*position_);
      child_->play(event.move);
      add_sample(*child_, event);
    } else if (event.kind == Judgement && is_taken) {
      last_viewer_.reset();
      add_sample(*position_, event);
    } else if (event.kind == Move || event.kind == JudgedMove) {
      if (follows_trail && !position_->chance_to_move())
        trail.cells[index_of(position_->to_move())] = position_->move_cells(event.move).to;
      position_->play(event.move);
      if (event.kind == JudgedMove && is_taken) add_sample(*position_, event);
      last_viewer_.reset();
      is_taken = random.chance(sample_share);
    }
  }
}

void Replay::clear() {
  samples.sources.clear();
  samples.targets.clear();
  samples.starts.clear();
  lessons.clear();
}

void Replay::add_sample(const Position& position, const Event& event) {
  const std::uint32_t moves = position.move_count();
  if (moves == 0) return;
  const std::size_t width = samples.changes.size();
  samples.sources.resize(samples.sources.size() + width);
  reader_.read(position, event.side, moves, std::span(samples.sources).last(width));
  samples.targets.push_back(event.target() *
                            static_cast<float>(feature_set_.sign(position, event.side)));
  if (!compares_siblings || event.kind == Event::Kind::Judgement) return;
  const Side viewer = feature_set_.viewer(position, event.side);
  if (std::exchange(last_viewer_, viewer) != viewer) return;
  const std::span last = std::span(samples.sources).last(2 * width);
  for (std::size_t i = 0; i < width; ++i) samples.changes[i] += last[i] != last[width + i] ? 1 : 0;
  ++samples.siblings;
}

}  // namespace evomcts::learning
