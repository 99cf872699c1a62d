#include <fmt/format.h>

#include "arena/players/formula_files.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "cli/runs.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/export/binaries.hpp"
#include "evolution/export/bindings.hpp"
#include "evolution/run_folder.hpp"
#include "evolution/selfplay/selfplay.hpp"
#include "gp/export/export.hpp"
#include "mcts/selection_formula.hpp"

namespace evomcts::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormulaFiles =
    "champion.c, champion.h, libchampion.so, champion.txt and champion.dot";

void tell_of(std::string_view files, const Arguments& arguments) {
  fmt::print("Wrote {} to {}\n", files, arguments.out);
}

void export_selection_formula(const Arguments& arguments) {
  const gp::Tree formula = mcts::parse_formula(arguments.formula);
  const std::string text = mcts::formula_text(formula) + "\n";
  gp::export_formula(
      formula, mcts::formula_primitives(),
      "A selection formula: descend into the child with the highest value of\n" + text, text,
      arguments.out);
  tell_of(kFormulaFiles, arguments);
}

/// Empty, after a word on why, if there is none and no option needs one.
std::optional<exporting::PlayerSource> source_of(const exporting::Champion& champion,
                                                 const Arguments& arguments) {
  try {
    return exporting::player_source(champion, arguments.prefix);
  } catch (const exporting::Unsupported& lack) {
    const std::string why = fmt::format("has no player.c, because {}", lack.what());
    if (arguments.web || arguments.library || !arguments.prefix.empty()) {
      throw InputError(arguments.path, why);
    }
    fmt::print("This champion {}.\n", why);
    return std::nullopt;
  }
}

void export_slim_copy(const Method& run, const Arguments& arguments) {
  const auto* self_play = dynamic_cast<const learning::SelfPlay*>(&run);
  if (self_play == nullptr)
    throw InputError("--slim", "needs a run of self-play, as from evolve --game");
  const RunFolder copy(arguments.out, self_play->slim_copy());
  tell_of("a slim copy of the run", arguments);
}

}  // namespace

void export_run(const Context& context) {
  const Arguments& arguments = context.arguments;
  if (!arguments.formula.empty()) return export_selection_formula(arguments);
  if (arguments.path.empty()) throw InputError("export", "needs a run folder or --formula");
  const std::unique_ptr<Method> run = open_run(context, Purpose::Reading);
  if (run->generation() == 0) throw InputError(arguments.path, "has no generation yet");
  if (arguments.slim) return export_slim_copy(*run, arguments);

  const auto file = arguments.readable ? run->readable_champion() : run->champion();
  if (!file)
    throw InputError("--readable", "needs a finished run of self-play, as from evolve --game");
  const exporting::Champion champion{run->config().domain(), file->text, file->about};
  const std::optional<exporting::PlayerSource> player = source_of(champion, arguments);
  const fs::path folder = arguments.out;
  const std::string_view name = arguments.readable ? kReadableFile : gp::kChampionFile;
  const auto* coplay = dynamic_cast<const CoPlay*>(run.get());
  make_folder(folder);
  coplay != nullptr ? export_champion(*coplay, folder)
                    : write_champion_file(folder / name, file->text);
  if (!arguments.readable) fmt::print("{}\n", run->overview().champion);
  tell_of(coplay != nullptr ? kFormulaFiles : name, arguments);
  if (!player) return;
  if (coplay != nullptr) gp::add_prefix(folder, player->prefix);
  exporting::write_player(*player, folder);
  tell_of("player.c, player.h and evomcts_game.h", arguments);
  if (arguments.library) {
    tell_of(exporting::write_library(champion.domain, folder), arguments);
    tell_of(exporting::write_bindings(champion.domain, *player, folder), arguments);
  }
  if (arguments.web) tell_of(exporting::write_page(champion.domain, *player, folder), arguments);
}

}  // namespace evomcts::cli
