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
  void keep_beside(const std::filesystem::path& folder, int spares) override {
    learner_.window.keep_in(folder / "window", spares);
  }

  void prepare(const Sitting& sitting) override;
  void set_generations(int generations) override;
  void add_generation(const Control& control) override;
  void add_finale(const Control& control, const Sitting& sitting) override;
  bool review(const Control& control, const Sitting& sitting) override;

  [[nodiscard]] bool is_solved() const override {
    return model().feature_set && !model().feature_set->book.empty();
  }

  [[nodiscard]] double work_in(int generation) const override;
  [[nodiscard]] double work_in_finale() const override;
  [[nodiscard]] Forecast forecast() const override;
  double plan_finale(const TimeBudget& time) override;

  [[nodiscard]] Overview overview() const override;
  [[nodiscard]] std::string describe_last_generation() const override;
  [[nodiscard]] ChampionFile champion() const override;
  [[nodiscard]] int titleholder() const override {
    return standing_ ? standing_->verdict.generation : 0;
  }
  [[nodiscard]] std::optional<ChampionFile> readable_champion() const override;
  [[nodiscard]] std::vector<std::string> match_words(const std::string& folder) const override;

  [[nodiscard]] const SelfPlaySettings& settings() const { return settings_; }
  [[nodiscard]] const Model& model() const { return learner_.model; }
  /// Until the first finale, the likeliest.
  [[nodiscard]] Finalists finalists() const;
  /// The champion's, or the latest if that is a plain search.
  [[nodiscard]] Model champions_model() const;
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
  /// Reads this run's own keys, of which a new run may have to measure some.
  void read_keys(const Options& options);
  void start_from_run(const Catalogue& catalogue);
  /// Keeps the first generation within a short sitting.
  void plan_first_generation(const TimeBudget& time);
  /// For so many CPU seconds of a whole sitting. Gives those that it will take.
  double size_finale(double cpu);
  void measure_for_finale(const TimeBudget& time, const Control& control);
  /// Gives the run a new `standing_`.
  void hold_finale(const Control& control, const Sitting& sitting, bool is_last);
  /// CPU seconds, at the time for a move that the champion is bred for.
  [[nodiscard]] double seconds_a_game() const;
  [[nodiscard]] std::string fingerprint() const;
  [[nodiscard]] std::string describe_champion(const Finalists& chosen) const;
  [[nodiscard]] std::string describe_book() const;
  /// These two are for one side: of the last generation's games.
  [[nodiscard]] std::string describe_means() const;
  [[nodiscard]] std::string describe_own_games() const;
  [[nodiscard]] std::string describe_title(const Finalists& chosen) const;
  [[nodiscard]] std::string describe_verdict(const Finalists& chosen) const;
  /// Why the champion may not be ahead of the baseline; empty if the run has seen no cause.
  [[nodiscard]] std::string advice(const Finalists& chosen) const;
  /// Over all the generations that have it.
  [[nodiscard]] double total_of(const char* statistic) const;
  /// Empty unless self-play has had next to nothing to learn from.
  [[nodiscard]] std::string warning_of_no_signal() const;
  [[nodiscard]] Contender likeliest_search() const;

  RunConfig config_;
  SelfPlaySettings settings_;
  FinaleRecord record_;
  std::string start_from_;
  std::vector<std::string> statistics_;
  /// Empty before the first generation, unless the run has started from another.
  Learner learner_;
  Milestones milestones_;
  /// Of the last finale, which may be long past. Its verdict is `finale_` once the run has ended.
  std::optional<Finalists> standing_;
  std::optional<Finale> finale_;
  /// Until the first sitting: what has been carried over from the other run, and that one's age.
  std::string carried_;
  int generations_carried_ = 0;
  /// Of a slim copy: the fingerprint of the original.
  std::string copy_of_;
};

}  // namespace evomcts::learning
