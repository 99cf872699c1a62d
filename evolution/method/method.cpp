#include "evolution/method/method.hpp"

#include <fmt/format.h>

#include "arena/json.hpp"
#include "base/text.hpp"

namespace evomcts {

Finale Finale::of(int generation, const MatchResult& benchmark) {
  const auto& [own, other] = benchmark.efforts;
  return {generation, benchmark.tally, {own.seconds_a_move(), other.seconds_a_move()}};
}

bool Finale::is_ahead() const {
  if (!benchmark.is_apart()) return benchmark.score().low > benchmark.fair_share();
  return benchmark.lead().low > 1 || benchmark.score().value == 1;
}

std::string Finale::describe_score() const {
  std::string score = to_string(benchmark.score());
  if (benchmark.rotations.empty() || benchmark.rotations.begin()->first.games <= 2) return score;
  // With more than two seats, a score says little without the fair share.
  return fmt::format(
      "{},\nwith that opponent in all other seats. The fair share is {:.3f}, so it got {} times "
      "that",
      score, benchmark.fair_share(), to_string(benchmark.times_fair_share()));
}

std::string Finale::describe_against(std::string_view opponent) const {
  if (!benchmark.is_apart()) {
    return fmt::format("Score against {} over {} fresh games: {}.", opponent, benchmark.games(),
                       describe_score());
  }
  return fmt::format(
      "Compared with {} over {} fresh games each, with the same luck:\n"
      "  The champion has {}.\n  The baseline has {}.",
      opponent, benchmark.games() / 2, describe_results(benchmark),
      describe_results(benchmark.reversed()));
}

std::string Finale::describe_timing() const {
  const auto [own, other] = seconds_a_move;
  if (own == 0 || other == 0) return "";
  constexpr double kUnequal = 1.25;
  return fmt::format(
      "In those games it took {:.2f} times its opponent's CPU time ({:.3g} ms a move to {:.3g}){}.",
      own / other, 1000 * own, 1000 * other,
      own > kUnequal * other ? ", so on a clock it would score less" : "");
}

double Method::work_before(int generation) const {
  double work = 0;
  for (int i = 0; i < generation; ++i) work += work_in(i);
  return work;
}

double Method::seconds_at_pace_of(int recent) const {
  double seconds = 0;
  double work = 0;
  for (int i = std::max(0, generation() - recent); i < generation(); ++i) {
    seconds += seconds_of(statistics(i));
    work += work_in(i);
  }
  return seconds / work * work_in(generation());
}

double seconds_of(const std::string& statistics) { return Json::parse(statistics).at("seconds"); }

std::string as_comments(const std::string& text) {
  std::string comments;
  for (const std::string& line : split(text, "\n")) comments += "# " + line + "\n";
  return comments;
}

}  // namespace evomcts
