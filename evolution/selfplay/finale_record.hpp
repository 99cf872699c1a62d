#pragma once

#include "evolution/selfplay/series.hpp"
#include "evolution/selfplay/settings.hpp"

namespace evomcts::learning {

/// What a config needs, beside its settings, to repeat a run's last finale.
struct FinaleRecord {
  /// The champion that held the title before it, and that one's baseline.
  struct Defender {
    /// 0 if there was none.
    int generation = 0;
    std::string search{};
    bool uses_value = true;
    std::string baseline{};
    /// As in Finalists.
    double baseline_race = 0;
    /// The generation of that finale. A run that is repeated holds no other before it.
    int until = 0;
  } defender;
  /// Of each FinaleMatch; empty until it has been timed.
  std::array<std::vector<Stretch>, kFinaleMatches.size()> stretches;

  void read(const Options& options);
};

}  // namespace evomcts::learning
