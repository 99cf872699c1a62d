#include "evolution/selfplay/finale_record.hpp"

#include "base/error.hpp"
#include "evolution/method/config.hpp"

namespace evomcts::learning {

void FinaleRecord::read(const Options& options) {
  Options costs = options.table("costs");
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const std::string_view key = kFinaleMatches[i].name;
    std::string text = text_of(stretches[i]);
    costs.read(key, text, "for each stretch of this match, its games and both sides' costs");
    stretches[i] = at_place(costs.place(key), [&] { return stretches_in(text); });
  }

  Options before = options.table("defender");
  before.read("generation", defender.generation, 0, kMostGenerations,
              "of the champion before the last finale, so that the run can be repeated");
  before.read("search", defender.search, "that champion's");
  before.read("uses_value", defender.uses_value, "false if it was a plain search");
  before.read("baseline", defender.baseline, "its baseline");
  before.read("baseline_race", defender.baseline_race, 0, 1e6,
              "the size of the race that chose it");
  before.read("until", defender.until, 0, kMostGenerations, "the generation of the last finale");
  if (defender.generation == 0) return;
  for (const auto& [key, spec] :
       {std::pair{"search", &defender.search}, {"baseline", &defender.baseline}}) {
    if (!at_place(before.place(key), [spec] { return PlayerSpec(*spec); }).preset().takes_formula())
      before.refuse(key, "must be a search");
  }
}

}  // namespace evomcts::learning
