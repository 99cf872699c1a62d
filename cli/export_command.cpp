#include <fmt/format.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "cli/runs.hpp"
#include "evolution/champion.hpp"
#include "evolution/export/binaries.hpp"
#include "evolution/run.hpp"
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

}  // namespace

void export_run(const Context& context) {
  const Arguments& arguments = context.arguments;
  if (!arguments.formula.empty()) return export_selection_formula(arguments);
  if (arguments.path.empty()) throw InputError("export", "needs a run folder or --formula");
  const Checkpoint run = open_run(context, Purpose::Reading);
  if (run.state.history.empty()) throw InputError(arguments.path, "has no generation yet");

  const fs::path folder = arguments.out;
  if (arguments.slim) {
    write_slim_copy(run, folder);
    return tell_of("a slim copy of the run", arguments);
  }
  const exporting::Champion champion = whole_champion(run, arguments.readable);
  const std::optional<exporting::PlayerSource> player = source_of(champion, arguments);
  if (arguments.readable) {
    make_folder(folder);
    write_file(folder / kReadableFile, champion.text);
    tell_of(kReadableFile, arguments);
  } else {
    export_champion(run, folder);
    fmt::print("{}\n", describe_champion(run));
    tell_of(run.state.learnt ? gp::kChampionFile : kFormulaFiles, arguments);
  }
  if (!player) return;
  exporting::write_player(*player, folder);
  tell_of("player.c, player.h and evomcts_game.h", arguments);
  if (arguments.library) tell_of(exporting::write_library(champion.domain, folder), arguments);
  if (arguments.web) tell_of(exporting::write_page(champion.domain, *player, folder), arguments);
}

}  // namespace evomcts::cli
