#include "evolution/coplay/founders.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/coplay/fitness.hpp"
#include "evolution/method/checkpoint_files.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

bool is_formula_itself(const std::string& text) {
  std::error_code absent;
  return text.find_first_of(" *+(") < text.find('/') && !std::filesystem::exists(text, absent);
}

/// A formula to a line.
std::string formulas_at(const std::string& path, const gp::PrimitiveSet& primitives,
                        const Catalogue& catalogue) {
  if (is_formula_itself(path))
    return gp::to_text(gp::parse(path, primitives, "no file, so read as a formula"), primitives);
  const std::filesystem::path found = find_shipped(Shipped::Run, path);
  if (!has_checkpoint(found)) {
    const std::filesystem::path file = formula_file(path);
    return gp::to_text(gp::parse(read_text(file), primitives, file.string()), primitives);
  }
  const LoadedRun loaded =
      load_checkpoint(found, catalogue, Purpose::Reading, [](const StoredRun& stored) {
        return asks_for_self_play(stored.config) ? nullptr : CoPlay::load(stored);
      });
  if (!loaded.run) throw InputError(path, "has learnt a value, and no policy to start from");
  const Checkpoint& run = dynamic_cast<const CoPlay&>(*loaded.run);
  const auto& [experiment, state] = run;
  if (state.population.empty()) throw InputError(path, "has no generation yet");
  std::string lines;
  for (const int place : ranking(state.fitness)) {
    lines += gp::to_text(gp::tree_for(gp::Role::Policy, state.population[place]),
                         experiment.primitives()) +
             "\n";
  }
  return lines;
}

}  // namespace

std::vector<gp::Genome> read_founders(Options options, const gp::PrimitiveSet& primitives, int most,
                                      const Catalogue& catalogue, FormulaFiles& files) {
  std::vector<std::string> paths;
  options.read("start_from", paths, "a run or a formula file, for the first population");
  std::vector<gp::Genome> founders;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    at_place(options.place(fmt::format("start_from.{}", i + 1)), [&] {
      const std::string key = "start_from " + paths[i];
      if (!files.contains(key)) files[key] = formulas_at(paths[i], primitives, catalogue);
      for (const std::string& line : split(files[key], "\n")) {
        if (std::ssize(founders) < most)
          founders.push_back({gp::parse(line, primitives, paths[i])});
      }
    });
  }
  return founders;
}

void require_within_limits(std::span<const gp::Genome> founders,
                           const gp::BreedingSettings& breeding, const Options& options) {
  for (const gp::Genome& founder : founders) {
    const gp::Tree& tree = gp::tree_for(gp::Role::Policy, founder);
    if (breeding.limits().allow(tree)) continue;
    throw InputError(
        options.place("start_from.1"),
        tree.size() > breeding.max_size
            ? fmt::format("start_from has a formula of {} nodes, and breeding.max_size is {}",
                          tree.size(), breeding.max_size)
            : fmt::format("start_from has a formula of depth {}, and breeding.max_depth is {}",
                          tree.depth(), breeding.max_depth));
  }
}

}  // namespace evomcts
