#pragma once

#include "evolution/method/checkpoint.hpp"
#include "evolution/selfplay/finale.hpp"

namespace evomcts::learning {

/// The method of `evolve --game`: one value is fitted to its own games, while its terms evolve.
class SelfPlay final : public Method {
 public:
  SelfPlay(std::vector<Setting> config, const Catalogue& catalogue,
           const std::optional<RunGame>& stored_game = {});
  static std::unique_ptr<Method> load(const StoredRun& stored);

  [[nodiscard]] const RunConfig& config() const override { return config_; }
  [[nodiscard]] int generation() const override { return static_cast<int>(statistics_.size()); }
  [[nodiscard]] const std::string& statistics(int generation) const override {
    return statistics_[generation];
  }
  [[nodiscard]] const std::optional<Finale>& finale() const override { return finale_; }
  void store(stored::Run& out) const override;

  void prepare(const Sitting& sitting) override;
  void set_generations(int generations) override;
  void add_generation(const Control& control) override;
  void add_finale(const Control& control, const Sitting& sitting) override;

  [[nodiscard]] double work_in(int generation) const override;
  [[nodiscard]] double work_in_finale() const override;
  [[nodiscard]] Forecast forecast() const override;
  double plan_finale(const TimeBudget& time) override;

  [[nodiscard]] Overview overview() const override;
  [[nodiscard]] std::string describe_last_generation() const override;
  [[nodiscard]] ChampionFile champion() const override;
  [[nodiscard]] std::optional<ChampionFile> readable_champion() const override;
  [[nodiscard]] std::vector<std::string> match_words(const std::string& folder) const override;

  [[nodiscard]] const SelfPlaySettings& settings() const { return settings_; }
  [[nodiscard]] const Model& model() const { return learner_.model; }
  /// Until the finale, the likeliest.
  [[nodiscard]] Finalists finalists() const;
  /// In words, for whom the value is high when the position is good.
  [[nodiscard]] std::string valued_side() const;
  /// One that stores only the rounded weights of the champion. It plays the same and can be
  /// resumed, though not to the same end.
  [[nodiscard]] std::unique_ptr<Method> slim_copy() const;

 private:
  /// A line that the last generation calls for, or nothing.
  [[nodiscard]] std::string_view remark() const;
  /// Writes the settings, which have changed, into the config.
  void revise_config();
  void measure_for_finale(const TimeBudget& time, const std::stop_token& stop);
  /// How many games the benchmark should have, given how many it has played since `began`.
  [[nodiscard]] int benchmark_games(const TimeBudget& time, double began, int played) const;
  /// CPU seconds, at the time for a move that the champion is bred for.
  [[nodiscard]] double seconds_a_game() const;
  [[nodiscard]] std::string fingerprint() const;
  [[nodiscard]] std::string describe_champion() const;
  /// Empty unless self-play has had next to nothing to learn from.
  [[nodiscard]] std::string warning_of_no_signal() const;
  [[nodiscard]] Contender likeliest_search() const;

  RunConfig config_;
  SelfPlaySettings settings_;
  std::vector<std::string> statistics_;
  /// Empty before the first generation.
  Learner learner_;
  std::optional<Finale> finale_;
  /// They count only with the finale.
  std::optional<Finalists> finalists_;
  /// Of a slim copy: the fingerprint of the original.
  std::string copy_of_;
};

}  // namespace evomcts::learning
