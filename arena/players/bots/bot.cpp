#include "arena/players/bots/bot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cinttypes>
#include <sstream>
#include <utility>

#include "arena/players/bots/c_face.hpp"
#include "base/clock.hpp"
#include "base/process.hpp"
#include "games/rules/c/c_rules.hpp"

namespace evomcts {
namespace {

/// A bot's process, which has been told so many of the game's moves.
struct BotAtWork final : Seat::Memory {
  explicit BotAtWork(const ChildProcess::Work& work) : process(work) {}

  ChildProcess process;
  std::size_t told = 0;
};

class Bot final : public Player {
 public:
  Bot(BotSettings settings, Domain domain, LibraryHandle library)
      : settings_(std::move(settings)),
        domain_(std::move(domain)),
        library_(std::move(library)),
        move_(reinterpret_cast<decltype(move_)>(find_symbol(library_, "evomcts_bot_move"))) {
    if (move_ == nullptr)
      throw InputError(settings_.file, "does not define the function evomcts_bot_move");
  }

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    for (Seat* seat : seats) seat->forfeit = ask(*seat, stop);
  }

  /// A guess, so that the runner keeps few processes alive at a time.
  [[nodiscard]] double seat_bytes() const override { return 256 << 20; }

 private:
  /// Gives the cause of a forfeit, or nothing.
  std::string ask(Seat& seat, const std::stop_token& stop) const {
    if (dynamic_cast<BotAtWork*>(seat.memory.get()) == nullptr) {
      seat.memory = std::make_unique<BotAtWork>(
          [&](std::FILE* in, std::FILE* out) { serve(seat.start, in, out); });
    }
    auto& bot = static_cast<BotAtWork&>(*seat.memory);
    const auto news = seat.history.subspan(std::exchange(bot.told, seat.history.size()));
    bot.process.write_line(
        fmt::format("{} {} {}", seat.random.next(), news.size(), fmt::join(news, " ")));

    using Clock = ChildProcess::Clock;
    const auto deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                             std::chrono::duration<double>(longest_wait()));
    const std::optional<std::string> line = bot.process.read_line(deadline, stop);
    if (!line && Clock::now() >= deadline)
      return fmt::format("did not answer within {:g} s", longest_wait());
    if (!line) return bot.process.ending();
    double seconds = 0;
    std::istringstream(*line) >> seat.choice >> seconds;
    seat.effort.cpu_seconds += seconds;
    std::vector<Move> legal;
    seat.position->list_moves(legal);
    if (std::ranges::count(legal, seat.choice) > 0) return "";
    return fmt::format("made the illegal move {}", seat.choice);
  }

  /// In the bot's process. It follows the true game, and shows the bot what its seat may know.
  void serve(const std::string& fen, std::FILE* in, std::FILE* out) const {
    const CFace face(domain_);
    const std::unique_ptr<Position> position = domain_.start->clone();
    if (!fen.empty()) position->set_up(fen);
    std::uint64_t seed = 0;
    for (std::size_t count = 0; std::fscanf(in, "%" SCNu64 " %zu", &seed, &count) == 2;) {
      for (Move move = 0; count > 0 && std::fscanf(in, "%" SCNu32, &move) == 1; --count)
        position->play(move);
      std::unique_ptr<Position> seen = position->seen_by_mover();
      if (!seen) seen = position->clone();
      if (seen->can_guess()) seen->guess(seen->to_move(), mix(seed));
      const CFace::State state = face.state_of(*seen);
      // Should evomcts be killed meanwhile, nobody else would end a bot that hangs.
      alarm(2 + static_cast<unsigned>(longest_wait()));
      const double before = thread_cpu_seconds();
      const Move move = move_(face.game(), state.get(), settings_.seconds, seed);
      const double seconds = thread_cpu_seconds() - before;
      alarm(0);
      std::fflush(stdout);
      fmt::print(out, "{} {}\n", move, seconds);
      std::fflush(out);
    }
  }

  [[nodiscard]] double longest_wait() const { return settings_.seconds + settings_.timeout; }

  BotSettings settings_;
  Domain domain_;
  LibraryHandle library_;
  decltype(&evomcts_bot_move) move_;
};

}  // namespace

BotSettings read_bot_settings(Options options, FormulaFiles& files) {
  BotSettings settings;
  options.read("file", settings.file, "a C file or a library that defines evomcts_bot_move");
  options.read("seconds", settings.seconds, 0, 1e6, "the time for a move that the bot is told");
  options.read("timeout", settings.timeout, 0.01, 1e6,
               "seconds beyond that for an answer, or it forfeits the game");
  if (!settings.file.empty())
    files[settings.file] = std::to_string(GameCode::read(settings.file).digest());
  return settings;
}

std::unique_ptr<Player> make_bot(const BotSettings& settings, const Domain& domain) {
  if (settings.file.empty()) throw InputError("a bot needs a file, as in bot:file=my_bot.c");
  const GameCode code = GameCode::read(settings.file);
  if (code.is_python()) throw InputError(settings.file, "is Python, but a bot is C or a library");
  const std::string library = library_of(code);
  return std::make_unique<Bot>(settings, domain, open_library_bytes(library, settings.file));
}

}  // namespace evomcts
