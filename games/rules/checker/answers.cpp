#include "games/rules/checker/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <latch>
#include <thread>

#include "games/rules/checker/parts.hpp"
#include "games/rules/picture/painter.hpp"
#include "games/rules/soundness.hpp"

namespace evomcts::checker {
namespace {

/// What observe() makes of arrays that were filled with one value, and are longer than it needs.
struct Observation {
  static constexpr int kSpare = 256;

  Observation(const Position& position, const GameDescription& description, Side side, int fill)
      : cells(description.cells() + kSpare, fill), numbers(description.numbers + kSpare, fill) {
    position.observe(description, side, cells.data(), numbers.data());
  }

  std::vector<std::uint8_t> cells;
  std::vector<float> numbers;
};

template <class T>
void require_written(const std::vector<T>& zeros, const std::vector<T>& ones, int count,
                     std::string_view what) {
  for (int i = 0; i < std::ssize(zeros); ++i) {
    const bool written = zeros[i] != 0 || ones[i] != 1;
    if (written == (i < count)) continue;
    throw BrokenRule(
        written ? fmt::format("observe() writes {0} {1}, but there are {2} {0}s", what, i, count)
                : fmt::format("observe() leaves {} {} unwritten", what, i));
  }
}

void check_observe(const Position& position, const GameDescription& description, Side side) {
  const Observation zeros(position, description, side, 0);
  const Observation ones(position, description, side, 1);
  require_sound(description, zeros.cells.data(), zeros.numbers.data());
  require_written(zeros.cells, ones.cells, description.cells(), "cell");
  require_written(zeros.numbers, ones.numbers, description.numbers, "number");
}

void add(std::uint64_t& digest, std::uint64_t value) { digest = mix(digest + value + 1); }
void add_float(std::uint64_t& digest, float value) {
  add(digest, std::bit_cast<std::uint32_t>(value));
}

}  // namespace

void check_answers(const Position& position, const GameDescription& description,
                   std::span<const Move> moves) {
  for (int player = 0; player < position.players(); ++player) {
    const Side side = side_of(player);
    // Features that stand in for a description have checks of their own.
    if (description.features.empty()) check_observe(position, description, side);
    if (const auto score = position.score(side)) require_sound_score(*score, player);
    if (position.over()) require_sound_result(position.result_of(player), player);
  }
  own_drawing(position, position.over() ? Side::First : position.to_move());
  std::uint64_t total = 0;
  for (const Move move : moves) {
    if (position.chance_to_move()) {
      total += position.weight(move);
    } else {
      require_sound(description, position.move_cells(move));
    }
  }
  require(total <= UINT32_MAX, "the sum of weight() over the outcomes does not fit 32 bits");
}

Answers answers_of(const Position& position, const GameDescription& description) {
  constexpr std::uint32_t kMostMoves = 64;
  Answers answers{};
  auto& [mover, moves, weights, seen, scores, results] = answers;
  add(mover, position.chance_to_move() ? position.players() : index_of(position.to_move()));
  const std::uint64_t count = position.move_count();
  const std::uint64_t sampled = std::min<std::uint64_t>(count, kMostMoves);
  add(moves, count);
  for (std::uint64_t i = 0; i < sampled; ++i) {
    const Move move = position.move_at(i * count / sampled);
    add(moves, move);
    if (position.chance_to_move()) add(weights, position.weight(move));
  }
  for (int player = 0; player < position.players(); ++player) {
    const Side side = side_of(player);
    const Observation observation(position, description, side, 0);
    add(seen, hash({reinterpret_cast<const char*>(observation.cells.data()),
                    static_cast<std::size_t>(description.cells())}));
    for (int i = 0; i < description.numbers; ++i) add_float(seen, observation.numbers[i]);
    add_float(scores, position.score(side).value_or(0));
    if (count == 0) add_float(results, position.result_of(player));
  }
  return answers;
}

void check_replay(const Position& start, const Trace& trace, std::vector<std::string>& played) {
  constexpr std::array kMembers{"to_move", "moves", "weight", "observe", "score", "result"};
  const GameDescription description = start.description();
  const std::unique_ptr<Position> position = start.clone();
  const std::unique_ptr<Position> other = start.clone();
  played.clear();
  for (std::size_t ply = 0; ply < trace.answers.size(); ++ply) {
    if (ply > 0) {
      played.push_back(trace.names[ply - 1]);
      position->play(trace.moves[ply - 1]);
    }
    other->assign(*position);
    if (const std::uint32_t count = other->move_count()) other->play(other->move_at(ply % count));
    other->assign(*position);
    const Answers answers = answers_of(*other, description);
    const std::size_t member =
        std::ranges::mismatch(answers, trace.answers[ply]).in1 - answers.begin();
    if (member == answers.size()) continue;
    throw BrokenRule(fmt::format(
        "{}() answers otherwise when these moves are played again, so it or play() uses hidden "
        "state: a global or static variable, rand(), or memory that copies share",
        kMembers.at(member)));
  }
}

void check_threads(const Position& start, std::span<const Trace> traces, int plies,
                   std::vector<std::string>& faults) {
  if (traces.empty() || plies == 0) return;
  std::array<std::string, 2> found;
  std::latch ready(found.size());
  const auto replay = [&](std::size_t thread) {
    std::vector<std::string> played;
    ready.arrive_and_wait();
    try {
      for (std::size_t game = thread, done = 0; std::cmp_less(done, plies); ++game) {
        check_replay(start, traces[game % traces.size()], played);
        done += played.size() + 1;
      }
    } catch (const std::exception& error) {
      found.at(thread) = place_after(played) + ", on two threads at once: " + error.what();
    }
  };
  std::jthread second(replay, 1);
  replay(0);
  second.join();
  if (const std::string& fault = found[found[0].empty() ? 1 : 0]; !fault.empty())
    faults.push_back(fault);
}

}  // namespace evomcts::checker
