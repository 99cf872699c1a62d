#include "arena/runner.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <queue>
#include <thread>
#include <unordered_map>

#include "arena/ranks/jobs.hpp"
#include "arena/referee.hpp"
#include "base/clock.hpp"
#include "base/error.hpp"

namespace evomcts {
namespace {

/// A game under way, with what the runner keeps of it.
struct Slot {
  std::size_t game;
  Referee referee;
  /// The choices that the other seat's rank has not heard of.
  std::vector<std::optional<Move>> untold{};
  std::vector<Opinion> opinions{};
};

using Batch = std::vector<std::unique_ptr<Slot>>;

int largest_batch(std::span<const Player* const> players, const Fixture& fixture) {
  int largest = 1;
  for (int seat = 0; seat < fixture.seats(); ++seat) {
    largest = std::max(largest, players[fixture.player_at(seat)]->batch_size());
  }
  return largest;
}

/// Players take turns in a fixed cycle, and each then moves in all the games that wait for it. By
/// the time its turn comes round again every opponent has answered, so a batch holds the player's
/// games with both colours, and no thread or rank ever waits for a ply to end.
class Runner {
 public:
  Runner(const Domain& domain, std::span<const Player* const> players,
         std::span<const Fixture> fixtures, const RunnerSettings& settings, const Control& control,
         Share& share)
      : domain_(domain),
        players_(players),
        fixtures_(fixtures),
        settings_(settings),
        control_(control),
        share_(share),
        threads_(runner_threads()),
        waiting_(players.size()),
        records_(share.gathers() ? fixtures.size() : 0) {
    for (std::size_t game = 0; game < fixtures.size(); ++game) {
      if (share.holds(game, Side::First)) to_start_.push(game);
      if (share.holds(game, Side::First) || share.holds(game, Side::Second)) ++games_;
    }
  }

  std::vector<GameRecord> run() {
    tasks_.run_and_wait([&] {
      const std::scoped_lock lock(mutex_);
      // Before any mail can keep this rank busy, or its games would start long after the others'.
      if (has_room()) start_wave();
      dispatch();
    });
    return std::move(records_);
  }

 private:
  // All but advance(), what it calls before it takes the lock, and listen() hold the lock.

  void dispatch() {
    while (expects_mail() && read_mail()) {
    }
    while (busy_ < threads_) {
      while (queued_ == 0 && has_room()) start_wave();
      if (queued_ == 0) break;
      while (waiting_[turn_].empty()) turn_ = (turn_ + 1) % players_.size();

      Batch& queue = waiting_[turn_];
      const std::size_t fair_share = (games_ - ended_ + threads_ - 1) / threads_;
      const std::size_t size =
          std::min({queue.size(), fair_share, std::size_t(players_[turn_]->batch_size())});
      const auto batch = std::make_shared<Batch>(std::move_iterator(queue.begin()),
                                                 std::move_iterator(queue.begin() + size));
      queue.erase(queue.begin(), queue.begin() + size);
      queued_ -= size;
      ++busy_;
      tasks_.run([this, batch, player = players_[turn_]] { advance(*player, *batch); });
      turn_ = (turn_ + 1) % players_.size();
    }
    share_.flush();
    if (busy_ < threads_ && expects_mail() && !std::exchange(listening_, true)) {
      ++busy_;
      tasks_.run([this] { listen(); });
    }
  }

  /// What the rank that starts a game sets aside for it. A seat elsewhere counts like its own.
  [[nodiscard]] double bytes_of(std::size_t game) const {
    constexpr double kRefereeBytes = 4096;
    const Fixture& fixture = fixtures_[game];
    double bytes = kRefereeBytes;
    for (int seat = 0; seat < fixture.seats(); ++seat) {
      bytes += players_[fixture.player_at(share_.is_split(game) ? 0 : seat)]->seat_bytes();
    }
    return bytes;
  }

  [[nodiscard]] bool has_room() const {
    return !to_start_.empty() && (hosted_ < threads_ || bytes_ + bytes_of(to_start_.front()) <=
                                                            control_.memory * (1 << 20));
  }

  void start_wave() {
    for (int left = wave_size(settings_, players_, fixtures_[to_start_.front()]);
         left > 0 && has_room(); --left) {
      const std::size_t game = to_start_.front();
      to_start_.pop();
      bytes_ += bytes_of(game);
      ++hosted_;
      hand_on(open(game), true);
    }
  }

  std::unique_ptr<Slot> open(std::size_t game) {
    ++started_;
    Random random = fixtures_[game].chance.at("opening");
    const int opening = settings_.opening + mostly_few(settings_.more_opening, random);
    return std::make_unique<Slot>(
        Slot{game, Referee(domain_, fixtures_[game], opening, settings_.most_choices)});
  }

  void advance(const Player& player, Batch& batch) {
    // Quick moves would spend most of their time on going from thread to thread.
    const auto until = std::chrono::steady_clock::now() + std::chrono::milliseconds(10);
    std::size_t plies = batch.size();
    // Where one player has all the seats, it does not matter which of them is charged.
    const bool is_one_bill = players_.size() == 1 && plays_alone(*batch.front());
    Effort& bill = batch.front()->referee.mover().effort;
    const double start = is_one_bill ? thread_cpu_seconds() : 0;
    move(player, batch, is_one_bill);
    for (; plays_alone(*batch.front()) && std::chrono::steady_clock::now() < until; ++plies) {
      move(*players_[player_to_move(*batch.front())], batch, is_one_bill);
    }
    if (is_one_bill) bill.cpu_seconds += thread_cpu_seconds() - start;

    const std::scoped_lock lock(mutex_);
    plies_ += plies;
    for (auto& slot : batch) hand_on(std::move(slot), true);
    if (control_.progress) control_.progress(share_done());
    --busy_;
    dispatch();
  }

  [[nodiscard]] int player_to_move(const Slot& slot) const {
    return fixtures_[slot.game].player_at(index_of(slot.referee.position().to_move()));
  }

  /// Whether the game goes on, and none of its players is elsewhere or gains from a batch.
  [[nodiscard]] bool plays_alone(const Slot& slot) const {
    return !slot.referee.over() && !share_.is_split(slot.game) &&
           largest_batch(players_, fixtures_[slot.game]) == 1;
  }

  void move(const Player& player, Batch& batch, bool untimed) {
    throw_if_stopped(control_.stop);
    std::vector<Seat*> seats;
    for (const auto& slot : batch) {
      seats.push_back(&slot->referee.mover());
      if (!settings_.keep_opinions) continue;
      slot->opinions.push_back({static_cast<int>(slot->referee.moves().size()), {}});
      seats.back()->appraisals = &slot->opinions.back().moves;
    }
    (untimed ? take_untimed_turns : take_turns)(player, seats, control_.stop);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const auto choice =
          seats[i]->forfeit.empty() ? std::optional(seats[i]->choice) : std::nullopt;
      batch[i]->referee.choose(choice);
      if (share_.is_split(batch[i]->game)) batch[i]->untold.push_back(choice);
    }
  }

  /// `is_news` unless the other seat's rank knows the game as it stands.
  void hand_on(std::unique_ptr<Slot> slot, bool is_news) {
    const std::size_t game = slot->game;
    const Side mover = slot->referee.position().to_move();
    if (!slot->referee.over() && share_.holds(game, mover)) {
      Batch& queue = waiting_[player_to_move(*slot)];
      queue.push_back(std::move(slot));
      ++queued_;
      return;
    }
    if (is_news && share_.is_split(game)) share_.tell({game, std::exchange(slot->untold, {})});
    if (!slot->referee.over()) {
      away_[game] = std::move(slot);
      return;
    }
    GameRecord record = std::move(slot->referee).record();
    record.opinions = std::move(slot->opinions);
    ++ended_;
    for (int seat = 0; seat < record.seats(); ++seat) ended_plies_ += record.effort_of(seat).moves;
    if (share_.holds(game, Side::First)) {
      bytes_ -= bytes_of(game);
      --hosted_;
    }
    if (auto whole = share_.report(game, std::move(record))) keep(game, std::move(*whole));
  }

  void keep(std::size_t game, GameRecord record) {
    records_[game] = std::move(record);
    ++kept_;
    if (settings_.finished) settings_.finished(game, records_[game]);
  }

  [[nodiscard]] bool expects_mail() const {
    return share_.has_peers() && (ended_ < games_ || kept_ < records_.size());
  }

  bool read_mail() {
    std::optional<Share::Mail> mail = share_.receive();
    if (!mail) return false;
    for (const auto& [game, choices] : mail->turns) {
      auto away = away_.extract(game);
      std::unique_ptr<Slot> slot = away ? std::move(away.mapped()) : open(game);
      for (const std::optional<Move> choice : choices) slot->referee.choose(choice);
      hand_on(std::move(slot), false);
    }
    for (auto& [game, record] : mail->records) keep(game, std::move(record));
    return true;
  }

  /// What one idle thread does while other ranks have something to say.
  void listen() {
    std::this_thread::sleep_for(std::chrono::microseconds(200));
    throw_if_stopped(control_.stop);
    const std::scoped_lock lock(mutex_);
    listening_ = false;
    --busy_;
    dispatch();
  }

  /// An estimate: a game's length is guessed at first, and then taken from those that have ended.
  [[nodiscard]] double share_done() const {
    constexpr double kGuess = 60;
    constexpr double kGuessWeight = 20;
    const double length = (ended_plies_ + kGuess * kGuessWeight) / (ended_ + kGuessWeight);
    const double under_way = std::min<double>(started_ - ended_, (plies_ - ended_plies_) / length);
    return (ended_ + under_way) / games_;
  }

  const Domain& domain_;
  std::span<const Player* const> players_;
  std::span<const Fixture> fixtures_;
  const RunnerSettings& settings_;
  const Control& control_;
  Share& share_;
  std::size_t threads_;

  std::mutex mutex_;
  /// A game is started by the rank that holds its first seat.
  std::queue<std::size_t> to_start_;
  std::vector<Batch> waiting_;
  /// The games in which another rank is to move.
  std::unordered_map<std::size_t, std::unique_ptr<Slot>> away_;
  std::vector<GameRecord> records_;
  std::size_t turn_ = 0;
  std::size_t busy_ = 0;
  bool listening_ = false;
  std::size_t queued_ = 0;
  std::size_t kept_ = 0;
  /// The games under way that were started here, and their memory.
  std::size_t hosted_ = 0;
  double bytes_ = 0;
  // Of the games with a seat here.
  std::size_t games_ = 0;
  std::size_t started_ = 0;
  std::size_t ended_ = 0;
  std::size_t plies_ = 0;
  std::size_t ended_plies_ = 0;
  tbb::task_group tasks_;
};

}  // namespace

int wave_size(const RunnerSettings& settings, std::span<const Player* const> players,
              const Fixture& first) {
  if (settings.wave > 0) return settings.wave;
  return first.seats() * largest_batch(players, first);
}

std::size_t runner_threads() {
  return std::min<std::size_t>(
      tbb::this_task_arena::max_concurrency(),
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

std::vector<GameRecord> play_games(const Domain& domain, std::span<const Player* const> players,
                                   std::span<const Fixture> fixtures,
                                   const RunnerSettings& settings, const Control& control) {
  const int seats = domain.start->players();
  if (std::ranges::any_of(fixtures, [&](const Fixture& one) { return one.seats() != seats; })) {
    throw std::invalid_argument("a fixture must name one player for each seat of the game");
  }
  Share share = control.cluster != nullptr
                    ? hand_out(*control.cluster, domain, players, fixtures, settings)
                    : Share();
  return Runner(domain, players, fixtures, settings, control, share).run();
}

void play_share(const Domain& domain, std::span<const Player* const> players,
                std::span<const Fixture> fixtures, const RunnerSettings& settings,
                const Control& control, Share& share) {
  Runner(domain, players, fixtures, settings, control, share).run();
}

}  // namespace evomcts
