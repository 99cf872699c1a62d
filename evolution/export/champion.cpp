#include "evolution/export/champion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "base/files.hpp"
#include "base/text.hpp"
#include "evolution/export/settings.hpp"
#include "evolution/export/tables.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/c/features.hpp"
#include "games/rules/checker/warnings.hpp"
#include "gp/export/c_source.hpp"
#include "gp/text/text.hpp"

namespace evomcts::exporting {
namespace {

std::string checked_prefix(std::string prefix) {
  const auto fits = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  if (prefix.empty()) return prefix;
  if (!std::ranges::all_of(prefix, fits) || std::isalpha(prefix.front()) == 0) {
    throw InputError("--prefix", "must be a letter, and then letters, digits or underscores");
  }
  return prefix.ends_with('_') ? prefix : prefix + "_";
}

/// The player that the tool makes of it for people. A formula's alpha-beta has no budget of its
/// own, so it gets the kind that can stop at any time.
PlayerSpec spec_of(const LoadedFormula& formula) {
  const bool is_named = !formula.is_whole_champion && !formula.player.empty();
  const PlayerSpec spec(is_named ? PlayerSpec(formula.player).preset().name : "evo");
  if (spec.is_mcts()) return spec.with("solver", true);
  return spec.with("depth", +mcts::kernel::Deepest).with("deepening", true).with("thrifty", true);
}

std::string c_string(std::string_view text) { return '"' + gp::string_text(text) + '"'; }

void fill_game(const Domain& domain, Blanks& blanks) {
  if (!domain.start->can_guess() && domain.start->seen_by_mover()) {
    throw Unsupported("its game hides moves without guess(), and so has no C interface");
  }
  const GameDescription game = domain.start->description();
  const CRules* rules = domain.c_rules.get();
  const std::size_t colon = domain.spec.find(':');
  const std::string options = colon == std::string::npos ? "" : domain.spec.substr(colon + 1);
  blanks.constants.insert(
      {{"GAME_NAME",
        c_string(rules != nullptr ? rules->outline.name : parse_spec("game", domain.spec).name)},
       {"GAME_OPTIONS", c_string(rules != nullptr ? rules->own_options : options)},
       {"CPP_GAME", std::to_string(rules == nullptr)},
       {"GAME_ROWS", std::to_string(game.rows)},
       {"GAME_COLUMNS", std::to_string(game.columns)},
       {"GAME_KINDS", std::to_string(game.kinds)},
       {"GAME_NUMBERS", std::to_string(game.numbers)}});
}

/// As an Input of standalone/formula.h.
std::string input_for(const Feature& feature, const Domain& domain) {
  if (!domain.c_rules) {
    const char* kind = feature.kind == Feature::Kind::Number ? "GameNumber" : "GameFlag";
    return fmt::format("{{{}, {}, {}}}", kind, feature.slot, feature.bit);
  }
  constexpr std::array kKinds{"Mobility", "Lead", "GameNumber", "KindCount", "Holds"};
  const auto [kind, index, cell] = derived_terminal(feature, domain.c_rules->outline.description);
  return fmt::format("{{{}, {}, {}}}", kKinds.at(static_cast<int>(kind)), index, cell);
}

/// Whether formulas see a position as the side that has just moved. A C++ game chooses that for
/// itself, and shows it by the sign of the first move that passes the turn.
bool views_as_mover(const Domain& domain) {
  if (domain.c_rules) return !domain.start->contest().is_duel();
  const std::unique_ptr<Position> position = domain.start->clone();
  Columns columns({}, 1);
  for (Random random; !position->over();) {
    const Move move = position->pick(random).move;
    const Side mover = position->to_move();
    const bool chance = position->chance_to_move();
    float sign = 0;
    if (!chance) position->observe_moves({&move, 1}, columns, &sign);
    position->play(move);
    if (!chance && position->to_move() != mover) return sign > 0;
  }
  return false;
}

void fill_formula(const std::string& text, const Domain& domain, Blanks& blanks) {
  const gp::PrimitiveSet set = primitives_of(*domain.start);
  const gp::CFormula formula = gp::to_c_formula(gp::parse(text, set, "the champion"), set);
  std::vector<std::string> inputs;
  std::string names;
  Slots slots;
  for (const auto& [index, name] : formula.inputs) {
    const Feature& feature = set.features()[index];
    inputs.push_back(input_for(feature, domain));
    names += fmt::format("  {}, /* {} */\n", name, gp::comment_text(feature.meaning));
    slots.add(feature);
  }
  blanks.passages.insert({{"inputs", listed(inputs)},
                          {"input_names", names},
                          {"formula_helpers", formula.helpers},
                          {"formula", formula.statements}});
  blanks.constants.insert({{"VIEWS_AS_MOVER", std::to_string(views_as_mover(domain))},
                           {"VIEWS_MOVES", std::to_string(domain.start->views_moves())},
                           {"NUMBER_SLOTS", fmt::format("{:#x}", slots.numbers)},
                           {"PLANE_SLOTS", fmt::format("{:#x}", slots.planes)}});
}

std::string opening_comment(const std::string& about) {
  std::string comment = "/* A player exported by evomcts; player.h tells how to use it.\n *\n";
  for (const std::string& line : split(about, "\n")) {
    comment += fmt::format(" * {}\n", gp::comment_text(line));
  }
  return comment + " */\n";
}

}  // namespace

PlayerSource player_source(const Champion& champion, std::string prefix) {
  const Domain& domain = champion.domain;
  Blanks blanks;
  blanks.prefix = checked_prefix(std::move(prefix));
  const Contest contest = domain.start->contest();
  blanks.passages["about"] = opening_comment(
      champion.about + (contest.max_plies > 0 ? "\n" + describe_limit(contest) : ""));
  fill_game(domain, blanks);

  const LoadedFormula formula = parse_formula_file(champion.text, *domain.start, "the champion");
  FormulaFiles files;
  const PlayerSettings player = read_settings(spec_of(formula), domain, formula, files);
  fill_settings(player, domain, blanks);
  const bool uses_policy = player.search() != nullptr && follows_trail(&player.search()->kernel);
  if (formula.network) fill_tables(*formula.network, uses_policy, blanks);
  if (formula.program) {
    fill_formula(champion.text.substr(0, champion.text.find(fmt::format("\n{}", kChampionLine))),
                 domain, blanks);
  }
  return {join("player.h", blanks), join("player.c", blanks), blanks.prefix};
}

void write_player(const PlayerSource& player, const std::filesystem::path& folder) {
  make_folder(folder);
  write_file(folder / "evomcts_game.h", kGameHeader);
  write_file(folder / "player.h", player.header);
  write_file(folder / "player.c", player.source);
}

}  // namespace evomcts::exporting
