#include "cli/report/answers.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "cli/output.hpp"
#include "evolution/selfplay/improvement.hpp"
#include "evolution/selfplay/selfplay.hpp"
#include "games/rules/checker/warnings.hpp"

namespace evomcts::cli {
namespace {

struct Answer {
  /// Nothing if it is not known.
  std::optional<bool> is_yes;
  std::string gist;
  std::string reason;
};

Answer whether_it_worked(const Method& run, const learning::SelfPlay* self_play) {
  if (run.is_solved())
    return {true, "Yes",
            "The game is small enough to be solved, and the champion has its solution."};
  const Finale verdict =
      self_play != nullptr ? self_play->finalists().verdict : run.finale().value_or(Finale());
  const Tally& tally = verdict.benchmark;
  if (tally.games() == 0) return {{}, "Not known yet", "The champion has not been measured."};
  if (self_play != nullptr && !self_play->finalists().network)
    return {false, "No",
            "What the run has learnt lost to a plain search, so that search is the champion."};
  const std::string_view rival =
      self_play != nullptr
          ? "the best search that has learnt nothing, with the same time for a move"
          : "the run's benchmark opponent";
  const std::string reason =
      tally.is_apart()
          ? fmt::format("In {} fresh games the champion had {}. With the same luck, {} had {:.3f}.",
                        tally.games() / 2, describe_results(tally), rival,
                        tally.reversed().score().value)
          : fmt::format(
                "The champion scored {} in {} fresh games against {}. Level is {:.3g}, and 1 is a "
                "win in every game.",
                to_string(tally.score()), tally.games(), rival, tally.fair_share());
  if (verdict.is_ahead()) return {true, "Yes", reason};
  return tally.lead().high < 1 ? Answer{false, "No", reason} : Answer{{}, "Not clearly", reason};
}

Answer answer_on_gains(std::optional<bool> gains, std::string reason) {
  return {gains, !gains ? "Not known" : *gains ? "Yes" : "No", std::move(reason)};
}

/// By the benchmarks of the second and the last quarter of its generations.
Answer whether_coplay_improves(const Method& run) {
  std::array<Evidence, 4> quarters;
  for (int i = 0; i < run.generation(); ++i) {
    const Json games = Json::parse(run.statistics(i)).value("benchmark", Json());
    if (!games.is_object()) continue;
    Evidence& quarter = quarters.at((4 * i + 3) / run.generation());
    for (const auto& [key, points] : {std::pair{"wins", 1.0}, {"draws", 0.5}, {"losses", 0.0}})
      quarter.add(points, 1, games.at(key));
  }
  if (quarters[1].total() == 0 || quarters[3].total() == 0)
    return answer_on_gains({}, "The run has played too few benchmark games along the way.");
  const Estimate earlier = quarters[1].share();
  const Estimate late = quarters[3].share();
  std::optional<bool> gains;
  if (late.low > earlier.high) {
    gains = true;
  } else if (late.high < earlier.value + 0.05) {
    gains = false;
  }
  return answer_on_gains(gains, fmt::format("The best of the last quarter of its generations "
                                            "scored {}, and those of the second quarter {}.",
                                            to_string(late), to_string(earlier)));
}

Answer whether_it_improves(const Method& run, const learning::SelfPlay* self_play) {
  if (self_play == nullptr) return whether_coplay_improves(run);
  if (run.is_solved()) return {false, "No", "There is nothing left to learn."};
  const learning::Meetings met = self_play->finalists().met;
  const std::string trend = run.overview().trend;
  return answer_on_gains(
      learning::improves(met.half.benchmark, met.quarter.benchmark),
      trend.empty() ? "The run has had no time to play against its earlier self." : trend);
}

/// Each fourfold of the time is a step that shows.
std::string way_to_go_on(const Method& run, const learning::SelfPlay* self_play) {
  if (!run.finale()) return "";
  if (self_play == nullptr) return fmt::format(" --set generations={}", 2 * run.generation());
  double seconds = 0;
  for (int i = 0; i < run.generation(); ++i) seconds += seconds_of(run.statistics(i));
  const double minutes = std::ceil(3 * seconds / 60);
  return minutes < 120 ? fmt::format(" --time {}m", minutes)
                       : fmt::format(" --time {}h", std::round(minutes / 60));
}

Json warnings_json(const Method& run) {
  constexpr std::string_view kMark = "Warning: ";
  std::vector<std::string> lines = remarks_on(*run.config().domain().start);
  std::ranges::copy(split(run.overview().champion, "\n"), std::back_inserter(lines));
  Json warnings = Json::array();
  for (const std::string& line : lines) {
    if (line.starts_with(kMark)) warnings.push_back(line);
  }
  const std::string changed = run.config().run_game().notice();
  if (!changed.empty()) warnings.push_back(changed);
  return warnings;
}

Json answer_json(std::string_view question, const Answer& answer) {
  return {{"question", question},
          {"gist", answer.gist},
          {"reason", answer.reason},
          {"commands", Json::array()}};
}

}  // namespace

Json answers_json(const Method& run, const std::string& program,
                  const std::filesystem::path& folder) {
  const auto* self_play = dynamic_cast<const learning::SelfPlay*>(&run);
  const Answer worked = whether_it_worked(run, self_play);
  const Answer improves = whether_it_improves(run, self_play);
  const auto command = [&](std::string_view verb, const std::string& first,
                           const std::string& rest) {
    return fmt::format("{} {} {}{}", shell_word(program), verb, shell_word(first), rest);
  };
  const std::string game = run.config().run_game().spec_in(folder);
  const std::string resume = command("resume", folder, way_to_go_on(run, self_play));
  const std::string play = command("play", game, " " + shell_word("evo:from=" + folder.string()));
  const std::string ship = command("export", folder, " --out champion");

  const auto next = [&](const char* gist, const char* reason,
                        const std::vector<std::string>& commands) {
    Json json = answer_json("What should I do next?", {{}, gist, reason});
    json["commands"] = commands;
    return json;
  };
  const bool has_stalled = improves.is_yes == false;
  const Json advice =
      !run.finale()
          ? next("Finish the run",
                 "It has not come to its end. If it is not at work now, resume it.", {resume})
      : worked.is_yes == true && has_stalled
          ? next("Use the champion",
                 "More time is unlikely to help. Play against it, or export it.", {play, ship})
      : worked.is_yes == true
          ? next("Use it, or let it learn on",
                 "You can play against it and export it now, and more time may make it stronger.",
                 {play, ship, resume})
      : has_stalled
          ? next("Look at the game",
                 "More time is unlikely to help. The game may be easy for a plain search, or "
                 "observe() may leave out something that matters.",
                 {command("check", game, "")})
          : next("Give it more time", "A longer run learns more, and measures better.", {resume});
  return {{"answers",
           {answer_json("Did it work?", worked), answer_json("Is it still improving?", improves),
            advice}},
          {"warnings", warnings_json(run)}};
}

}  // namespace evomcts::cli
