#include <algorithm>
#include <cmath>
#include <numbers>

#include "evolution/selfplay/policy/student.hpp"
#include "evolution/selfplay/programs/clients.hpp"

namespace evomcts::learning {
namespace {

/// Lessons, with what the policy expects of each move.
struct Expectations {
  struct Option {
    float probability;
    /// A move that is not on the board is left out, and one with no origin has -1.
    std::int16_t from, to;
    /// The place of its piece's weights among a set's.
    std::uint8_t weight;
    bool is_best;
  };

  Expectations(const PolicyModel& policy, std::span<const Lesson> of)
      : lessons(of), boards(*policy.shape, of) {
    update(policy);
  }

  void update(const PolicyModel& policy) {
    const value::PolicyShape& shape = *policy.shape;
    const std::vector<float> probabilities = probabilities_of(policy, lessons);
    const float* probability = probabilities.data();
    options.clear();
    ends.assign(1, 0);
    for (const Lesson& lesson : lessons) {
      for (std::size_t i = 0; i < lesson.moves.size(); ++i, ++probability) {
        const int from = shape.ends == 2 ? lesson.moves[i].from : -1;
        const int piece = from < 0 ? 0 : std::min<int>(1 + lesson.cells[from], shape.layout.kinds);
        if (lesson.moves[i].to < 0) continue;
        options.push_back({*probability, static_cast<std::int16_t>(from),
                           static_cast<std::int16_t>(lesson.moves[i].to),
                           static_cast<std::uint8_t>(2 * piece), i == lesson.best});
      }
      ends.push_back(options.size());
    }
  }

  std::span<const Lesson> lessons;
  Boards boards;
  std::vector<Option> options;
  std::vector<std::size_t> ends;
};

/// For each of a set's weights: the slope and the curvature of the lessons' likelihood.
struct SetScore {
  static constexpr int kMostWeights = 2 * (value::kernel::MostPieces + 1);

  SetScore(const value::SetProgram& program, const Expectations& expected, std::size_t count,
           int weights)
      : lessons(static_cast<double>(count)) {
    constexpr double kAMove = 3;
    struct Piece {
      double slope, curvature, with_set;
    };
    std::array<Piece, kMostWeights> pieces{};
    nanoseconds = kAMove * static_cast<double>(expected.ends[count]);
    nanoseconds += expected.boards.run(program, count, [&](auto& machine, std::size_t lesson) {
      const std::uint64_t* set = register_at(&machine, program.marks[0]);
      // That a move is of each weight's piece, and that it is in the set too.
      std::array<float, kMostWeights> of_piece;
      std::array<float, kMostWeights> likely;
      std::fill_n(of_piece.begin(), weights, 0);
      std::fill_n(likely.begin(), weights, 0);
      const float stake = expected.lessons[lesson].weight;
      const auto add = [&](const Expectations::Option& option, int cell, int weight) {
        const bool is_in = value::has_cell(set, cell);
        of_piece[weight] += option.probability;
        pieces[weight].slope += stake * static_cast<float>(option.is_best);
        likely[weight] += static_cast<float>(is_in) * option.probability;
        if (!option.is_best || !is_in) return;
        slopes[weight] += stake;
        behaviour = mix(behaviour + lesson * kMostWeights + weight + 1);
      };
      for (std::size_t i = expected.ends[lesson]; i < expected.ends[lesson + 1]; ++i) {
        const Expectations::Option& option = expected.options[i];
        add(option, option.to, option.weight);
        if (option.from >= 0) add(option, option.from, option.weight + 1);
      }
      for (int i = 0; i < weights; ++i) {
        slopes[i] -= stake * likely[i];
        curvatures[i] += stake * likely[i] * (1 - likely[i]);
        pieces[i].slope -= stake * of_piece[i];
        pieces[i].curvature += stake * of_piece[i] * (1 - of_piece[i]);
        pieces[i].with_set += stake * likely[i] * (1 - of_piece[i]);
      }
    });
    // The tables can make up for whatever a set tells of all the moves of a piece alike.
    for (int i = 0; i < weights; ++i) {
      const double share = pieces[i].with_set / (pieces[i].curvature + 1e-3);
      slopes[i] -= share * pieces[i].slope;
      curvatures[i] = std::max(0.0, curvatures[i] - share * pieces[i].with_set);
    }
  }

  /// Newton's, in nats, as far as it can be trusted.
  [[nodiscard]] double step(int weight) const {
    constexpr double kCaution = 3;
    constexpr double kLongest = 1.5;
    return std::clamp(slopes[weight] / (curvatures[weight] + kCaution), -kLongest, kLongest);
  }

  /// In nats, of the weights for one end of a move, less what luck would give. The two ends of a
  /// move often tell the same.
  [[nodiscard]] double gain(int end) const {
    double sum = 0;
    for (int i = end; i < kMostWeights; i += 2)
      sum += std::max(0.0, step(i) * (slopes[i] - step(i) * curvatures[i] / 2) - 1);
    return sum;
  }
  [[nodiscard]] int better_end() const { return gain(1) > gain(0) ? 1 : 0; }

  double lessons;
  std::array<double, kMostWeights> slopes{};
  std::array<double, kMostWeights> curvatures{};
  std::uint64_t behaviour = 0;
  double nanoseconds = 0;
};

class PolicyClient final : public Client {
 public:
  PolicyClient(PolicyModel& policy, const value::SetLanguage& language,
               std::span<const Lesson> known, std::span<const Lesson> fresh, double position_cost)
      : policy_(policy), language_(language), known_(policy, known), fresh_(policy, fresh) {
    constexpr double kAPosition = 200;
    constexpr double kAMove = 15;
    // A search values about so many children for each position whose moves it rates.
    constexpr double kChildren = 3;
    cost_ = kChildren * position_cost + kAPosition + kAMove * known_.options.size() / known.size() +
            known_.boards.cost_of(language, policy.sets());
  }

  [[nodiscard]] const Boards& boards() const override { return known_.boards; }
  [[nodiscard]] std::vector<gp::Tree> programs() const override { return policy_.sets(); }
  [[nodiscard]] double position_cost() const override { return cost_; }

  [[nodiscard]] Judgement judge(const gp::Tree& tree, Trial trial) const override {
    const SetScore score = score_of(tree, trial);
    const double gain = score.gain(score.better_end());
    return {gain / score.lessons / kWholeError, 2 * gain, score.behaviour, score.nanoseconds};
  }

  [[nodiscard]] double worth_of(int set) const override {
    const SetScore score = score_of(policy_.sets()[set], Trial::Fresh);
    const int first = policy_.place_of(policy_.shape->set_weight(set, 0, false));
    double loss = 0;
    for (int i = 0; i < policy_.shape->weights_of_a_set(); ++i) {
      const double weight = std::numbers::ln2 * policy_.weights[first + i];
      loss += weight * (score.slopes[i] + weight * score.curvatures[i] / 2);
    }
    return loss / score.lessons / kWholeError;
  }

  [[nodiscard]] bool has_room_for(const gp::Tree& /*tree*/) const override {
    return policy_.sets().size() < value::kernel::MostPolicySets;
  }

  void admit(const gp::Tree& tree) override {
    const SetScore score = score_of(tree, Trial::Fresh);
    std::vector<float> weights(policy_.shape->weights_of_a_set());
    for (std::size_t i = score.better_end(); i < weights.size(); i += 2)
      weights[i] = static_cast<float>(score.step(i) / std::numbers::ln2);
    policy_.add_set(tree, weights);
    fresh_.update(policy_);
  }

  void dismiss(int set) override {
    policy_.remove_set(set);
    fresh_.update(policy_);
  }

 private:
  /// Nats. A gain counts as a share of this, as a value's does of its error, so one charge serves
  /// both.
  static constexpr double kWholeError = 1.5;

  [[nodiscard]] SetScore score_of(const gp::Tree& tree, Trial trial) const {
    const Expectations& expected = trial == Trial::Fresh ? fresh_ : known_;
    const std::size_t count = expected.lessons.size();
    return {{language_, {tree}},
            expected,
            trial == Trial::Quick ? (count + 3) / 4 : count,
            policy_.shape->weights_of_a_set()};
  }

  PolicyModel& policy_;
  const value::SetLanguage& language_;
  Expectations known_;
  Expectations fresh_;
  double cost_ = 0;
};

}  // namespace

std::size_t lessons_to_judge_on(const ProgramSettings& settings) {
  constexpr double kForALesson = 2e5;
  constexpr std::size_t kFewestLessons = 1500;
  constexpr std::size_t kMostLessons = 64'000;
  return std::clamp<std::size_t>(settings.nanoseconds / kForALesson, kFewestLessons, kMostLessons);
}

void evolve_for_policy(Population& population, PolicyModel& policy, std::span<const Lesson> known,
                       std::span<const Lesson> fresh, double position_cost,
                       const ProgramSettings& settings, Random random, const Team& team,
                       ProgramChanges& changes) {
  if (known.empty() || fresh.empty() || policy.shape->ends == 0) return;
  const value::SetLanguage language(policy.shape->game, true);
  PolicyClient client(policy, language, known, fresh, position_cost);
  evolve_programs(population, client, language, value::SetLanguage::kSet, settings, random, team,
                  changes);
}

}  // namespace evomcts::learning
