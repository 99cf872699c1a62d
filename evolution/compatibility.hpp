#pragma once

#include "arena/compatibility.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/loop.hpp"
#include "evolution/methods.hpp"

// What release 1 declared for runs, all of which were of co-play.
namespace evomcts {

/// Throws an InputError for a run of self-play.
inline const Checkpoint& checkpoint_of(const Method& run) {
  if (const auto* coplay = dynamic_cast<const CoPlay*>(&run)) return *coplay;
  throw InputError("a run of self-play has no population");
}

inline std::string encode(const Checkpoint& run) { return checkpoint_bytes(CoPlay(run)); }
inline Checkpoint decode(std::string_view bytes, const Catalogue& games, const std::string& place) {
  const StoredRun stored(bytes, games, place, Purpose::Playing);
  return at_place(place, [&] { return checkpoint_of(*load_run(stored)); });
}

struct Recovery {
  Checkpoint checkpoint;
  std::string warning;
};

inline Recovery recover(const std::filesystem::path& folder, const Catalogue& games) {
  const auto [run, warning] = load_checkpoint(folder, games, Purpose::Playing, load_run);
  return {checkpoint_of(*run), warning};
}
inline Checkpoint read_run(const std::filesystem::path& folder, const Catalogue& games) {
  return recover(folder, games).checkpoint;
}
inline void add_checkpoint(const std::filesystem::path& folder, const Checkpoint& run) {
  save_checkpoint(folder, CoPlay(run));
}
inline void mend_checkpoint(const std::filesystem::path& folder, const Checkpoint& run) {
  replace_damaged_checkpoint(folder, CoPlay(run));
}
inline double seconds_left(const Checkpoint& run) { return seconds_to_go(CoPlay(run)); }
inline std::string champion_text(const Checkpoint& run) { return CoPlay(run).champion().text; }

class Run : RunFolder {
 public:
  using RunFolder::RunFolder;
  Run(const std::filesystem::path& folder, Experiment experiment)
      : RunFolder(folder, std::make_unique<CoPlay>(Checkpoint{std::move(experiment), {}})) {}

  void finish(const Control& control, const std::function<void(const std::string&)>& say) {
    finish_run(*this, control, say);
  }
  [[nodiscard]] const Checkpoint& checkpoint() const { return checkpoint_of(run()); }
};

}  // namespace evomcts
