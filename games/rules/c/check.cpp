#include "games/rules/c/check.hpp"

#include "games/rules/c/c_game.hpp"
#include "games/rules/checker.hpp"
#include "games/rules/picture/painter.hpp"

namespace evomcts {
namespace {

constexpr int kLongestSample = 1000;

/// Finds the function that writes to a static variable, which only chance would show on threads.
/// Earlier games have filled any tables that are made on first use.
std::vector<std::string> check_static_data(const std::shared_ptr<const CRules>& rules,
                                           Random random) {
  CGame position(rules);
  const std::string_view data = static_data(rules->handle);
  const std::string before(data);
  const auto unchanged_by = [&](std::string_view member) {
    if (data == before) return;
    throw BrokenRule(std::string(member) +
                     "() writes to a global or static variable, which all positions and threads "
                     "share; keep it in the state or on the stack");
  };
  std::vector<std::uint8_t> cells(rules->outline.description.cells());
  std::vector<float> numbers(rules->outline.description.numbers);
  std::vector<std::string> played;
  try {
    while (std::ssize(played) < kLongestSample) {
      const bool over = position.moves().empty();
      unchanged_by("moves");
      position.observe(position.to_move(), cells.data(), numbers.data());
      unchanged_by("observe");
      own_drawing(PositionOf(position), Side::First);
      unchanged_by("draw");
      if (position.has_score()) std::ignore = position.score(Side::First);
      unchanged_by("score");
      if (over) std::ignore = position.result_of(0);
      unchanged_by("result");
      if (over) break;
      if (position.can_guess()) CGame(position).guess(position.to_move(), played.size());
      unchanged_by("guess");
      const Move move = checker::random_move(position, random);
      unchanged_by("weight");
      std::ignore = position.move_cells(move);
      unchanged_by("move_cells");
      std::string name = position.notation(move);
      unchanged_by("notation");
      played.push_back(std::move(name));
      position.play(move);
      unchanged_by("play");
    }
  } catch (const BrokenRule& fault) {
    return {checker::place_after(played) + ": " + fault.what()};
  }
  return {};
}

std::uint64_t digest_of(const CGame& game, const GameDescription& description) {
  std::uint64_t digest = 0;
  for (const std::uint64_t answer : checker::answers_of(PositionOf(game), description))
    digest = mix(digest ^ answer);
  return digest;
}

}  // namespace

std::vector<std::string> check_c_rules(const std::shared_ptr<const CRules>& rules,
                                       const CheckSettings& settings) {
  const CGame start(rules);
  const GameDescription& description = rules->outline.description;
  std::vector<std::string> faults = check_rules(start, settings);
  if (faults.empty() && digest_of(start, description) != digest_of(CGame(rules), description)) {
    faults.emplace_back(
        "at the start: start() gives another position each time, from a global or static variable "
        "or rand(); let chance move instead");
  }
  // A library's static data may belong to its language's runtime.
  if (faults.empty() && settings.static_data && rules->code.is_source())
    return check_static_data(rules, Random(settings.seed).at(0));
  return faults;
}

std::uint64_t fingerprint_of(const std::shared_ptr<const CRules>& rules) {
  constexpr int kGames = 8;
  const GameDescription& description = rules->outline.description;
  std::uint64_t digest = 0;
  for (const int size :
       {description.rows, description.columns, description.kinds, description.numbers,
        static_cast<int>(description.grid), static_cast<int>(description.symmetries)}) {
    digest = mix(digest + size);
  }
  for (int game = 0; game < kGames; ++game) {
    Random random(game);
    CGame position(rules);
    for (int ply = 0; ply < kLongestSample; ++ply) {
      digest = mix(digest ^ digest_of(position, description));
      if (position.moves().empty()) break;
      if (position.can_guess()) {
        CGame guess = position;
        guess.guess(position.to_move(), ply);
        digest = mix(digest ^ digest_of(guess, description));
      }
      position.play(checker::random_move(position, random));
    }
  }
  return digest;
}

}  // namespace evomcts
