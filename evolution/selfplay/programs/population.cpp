#include "evolution/selfplay/programs/population.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "evolution/selfplay/programs/founders.hpp"
#include "gp/breeding/breeding.hpp"

namespace evomcts::learning {
namespace {

constexpr int kMostAdmitted = 3;
constexpr gp::Limits kNewcomers{4, 14};

constexpr gp::BreedingSettings kBreeding{.crossover = 0.6,
                                         .mutation = 0.7,
                                         .insertion = 0.35,
                                         .shrinking = 0.1,
                                         .tournament_size = 3,
                                         .max_depth = 8,
                                         .max_size = 30,
                                         .mutation_depth = 2};

struct Individual {
  gp::Tree tree;
  double fitness = -1;
  Judgement judgement{};
};

/// More time goes to more trees as well as to more broods.
std::size_t population_for(double nanoseconds) {
  constexpr double kFewest = 48;
  constexpr double kTimeForTheFewest = 1e9;
  return static_cast<std::size_t>(
      kFewest * std::clamp(std::sqrt(nanoseconds / kTimeForTheFewest), 1.0, 20.0));
}

class ProgramBreeder {
 public:
  ProgramBreeder(Client& client, const value::SetLanguage& language, gp::Type type,
                 const ProgramSettings& settings, const Team& team, ProgramChanges& changes)
      : client_(client),
        language_(language),
        type_(type),
        settings_(settings),
        team_(team),
        changes_(changes),
        size_(population_for(settings.nanoseconds)),
        founders_(founders_of(language, type, client.boards())) {
    take_stock();
    for (const gp::Tree& tree : programs_) {
      for (const Trial trial : {Trial::Quick, Trial::Full})
        known_behaviours_.insert(client.judge(tree, trial).behaviour);
    }
  }

  void breed(Population& population, Random random) {
    // Errors change as the player learns, so all are judged anew, and founders get another chance.
    if (population.empty()) population = founders_;
    add(population);
    for (int brood = 0; brood == 0 || spent_ < settings_.nanoseconds; ++brood) {
      throw_if_stopped(team_.stop());
      const Random stream = random.at(brood);
      std::vector<gp::Tree> trees = offspring(stream.at("offspring"));
      std::ranges::move(immigrants(stream.at("immigrants")), std::back_inserter(trees));
      add(trees);
    }
    population.clear();
    for (const Individual& one : parents()) population.push_back(one.tree);
  }

  /// Each is judged again, on what those before it have left to explain.
  void admit_the_fittest() {
    // Of thousands of offspring, a few show less than this by chance.
    constexpr double kLeastEvidence = 9;
    constexpr std::size_t kHeard = 64;
    ranked_.resize(std::min(ranked_.size(), kHeard));
    for (int admitted = 0; admitted < kMostAdmitted; ++admitted, ++changes_.admitted) {
      std::erase_if(ranked_,
                    [&](const Individual& one) { return one.fitness <= 0 || !may_join(one.tree); });
      judge_all(ranked_, [&](Individual& one) { judge(one, Trial::Fresh); });
      std::erase_if(ranked_,
                    [](const Individual& one) { return one.judgement.evidence < kLeastEvidence; });
      const auto best = std::ranges::max_element(ranked_, {}, &Individual::fitness);
      if (best == ranked_.end() || best->fitness <= 0) return;
      client_.admit(pruned(*best));
      ranked_.erase(best);
      take_stock();
    }
  }

  /// If the client is full: makes room for the fittest, where that is clearly better than one of
  /// its programs.
  void make_room() {
    if (!ranked_.empty() && !client_.has_room_for(ranked_.front().tree))
      dismiss_one_below(ranked_.front().fitness / 2);
  }

  /// One at a time, since two can each be idle only because of the other.
  void dismiss_the_idle() {
    for (int i = 0; i < kMostAdmitted && dismiss_one_below(0);) ++i;
  }

  /// The control takes in a random tree, if only its answers differ between positions. It gets
  /// about as many, and as cheap ones, as evolution does.
  void admit_at_random(Random random) {
    constexpr int kTries = 100;
    constexpr double kDearest = 0.15;
    const std::size_t most = type_ == gp::kFloat ? 6 : 12;
    for (int i = 0; i < kTries && programs_.size() < most; ++i) {
      const gp::Tree tree = language_.without_introns(random_tree(random));
      if (client_.judge(tree, Trial::Quick).behaviour == 0 || !client_.has_room_for(tree) ||
          added_cost(tree) > kDearest * client_.position_cost()) {
        continue;
      }
      ++changes_.admitted;
      return client_.admit(tree);
    }
  }

 private:
  void take_stock() {
    programs_ = client_.programs();
    cost_ = client_.boards().cost_of(language_, programs_);
  }

  /// One that the client has may seem to explain something, if its weights lag behind.
  [[nodiscard]] bool may_join(const gp::Tree& tree) const {
    const std::string text = language_.text_of(language_.without_introns(tree));
    return client_.has_room_for(tree) && std::ranges::none_of(programs_, [&](const gp::Tree& one) {
             return language_.text_of(one) == text;
           });
  }

  /// The one that pays least, if its worth less its charge is below this. Says whether it was.
  bool dismiss_one_below(double needed) {
    std::vector<double> net(programs_.size());
    const auto weigh = [&](std::size_t program) {
      std::vector<gp::Tree> others = programs_;
      others.erase(others.begin() + program);
      net[program] = client_.worth_of(static_cast<int>(program)) -
                     charge_for(cost_ - client_.boards().cost_of(language_, std::move(others)));
    };
    team_.for_each(net.size(), weigh, [&](std::size_t i) { return std::tie(net[i]); });
    const auto worst = std::ranges::min_element(net);
    if (worst == net.end() || *worst >= needed) return false;
    client_.dismiss(static_cast<int>(worst - net.begin()));
    ++changes_.dismissed;
    take_stock();
    return true;
  }

  /// What it shares with the client's programs is free.
  [[nodiscard]] double added_cost(const gp::Tree& tree) const {
    std::vector<gp::Tree> all = programs_;
    all.push_back(tree);
    return client_.boards().cost_of(language_, std::move(all)) - cost_;
  }

  [[nodiscard]] double charge_for(double nanoseconds) const {
    constexpr double kReading = 25;
    return settings_.charge * (kReading + nanoseconds) / client_.position_cost();
  }

  void judge(Individual& one, Trial trial) const {
    // Of two that explain as much, people would rather read the shorter. But a rough program must
    // not win over an exact one, since self-play may then never show the difference.
    constexpr double kANode = 0.005;
    const gp::Tree live = language_.without_introns(one.tree);
    const double before = one.judgement.nanoseconds;
    one.judgement = client_.judge(live, trial);
    one.judgement.nanoseconds += before;
    const double gain = one.judgement.gain * (1 - kANode * live.size());
    one.fitness = gain > charge_for(0) ? gain - charge_for(added_cost(live)) : -1;
  }

  void judge_all(std::vector<Individual>& all, auto work) const {
    team_.for_each(
        all.size(), [&](std::size_t i) { work(all[i]); },
        [&](std::size_t i) { return std::tie(all[i].fitness, all[i].judgement); });
  }

  [[nodiscard]] std::span<const Individual> parents() const {
    return std::span(ranked_).first(std::min(ranked_.size(), size_));
  }

  /// Ranks those that are new. Of trees that give the same answers, only the fittest stays.
  void add(const std::vector<gp::Tree>& trees) {
    constexpr double kATree = 2e4;
    std::vector<Individual> brood;
    for (const gp::Tree& tree : trees) {
      spent_ += kATree;
      if (tried_.insert(language_.text_of(language_.without_introns(tree))).second)
        brood.push_back({tree});
    }
    const double bar = ranked_.size() < size_ ? -1 : parents().back().fitness;
    judge_all(brood, [&](Individual& one) {
      judge(one, Trial::Quick);
      if (one.fitness > bar) judge(one, Trial::Full);
    });
    changes_.judged += static_cast<int>(brood.size());
    for (const Individual& one : brood) spent_ += one.judgement.nanoseconds;

    std::ranges::move(brood, std::back_inserter(ranked_));
    std::ranges::stable_sort(ranked_, std::greater(), &Individual::fitness);
    std::set<std::uint64_t> seen = known_behaviours_;
    std::erase_if(ranked_, [&](const Individual& one) {
      return !seen.insert(one.judgement.behaviour).second;
    });
    ranked_.resize(std::min(ranked_.size(), 2 * size_));
  }

  [[nodiscard]] std::vector<gp::Tree> bred(std::span<const gp::Genome> genomes,
                                           std::span<const double> fitness, int count,
                                           Random random) const {
    std::vector<gp::Tree> trees;
    if (genomes.empty()) return trees;
    for (gp::Offspring& child :
         gp::breed(language_.primitives(), kBreeding, genomes, fitness, count, random)) {
      trees.push_back(std::move(child.genome[0]));
    }
    return trees;
  }

  [[nodiscard]] std::vector<gp::Tree> offspring(Random random) const {
    std::vector<gp::Genome> genomes;
    std::vector<double> fitness;
    for (const Individual& one : parents()) {
      genomes.push_back({one.tree});
      fitness.push_back(one.fitness);
    }
    return bred(genomes, fitness, static_cast<int>(size_), random);
  }

  [[nodiscard]] gp::Tree random_tree(Random& random) const {
    return gp::random_tree(language_.primitives(), type_, gp::Growth::GrowFromFunction, kNewcomers,
                           random)
        .value();
  }

  /// Founders, random trees, and offspring of the client's programs. Those explain nothing more
  /// themselves, so they would win no tournament.
  [[nodiscard]] std::vector<gp::Tree> immigrants(Random random) const {
    const auto count = static_cast<int>(size_ / 3);
    std::vector<gp::Genome> genomes;
    genomes.reserve(programs_.size());
    for (const gp::Tree& tree : programs_) genomes.push_back({tree});
    std::vector<gp::Tree> trees =
        bred(genomes, std::vector<double>(genomes.size()), count, random.fork());
    for (int i = 0; i < count; ++i) {
      trees.push_back(founders_[random.below(founders_.size())]);
      if (i % 4 == 0) trees.push_back(random_tree(random));
    }
    return trees;
  }

  /// Without introns, and without any function that it is as fit without.
  [[nodiscard]] gp::Tree pruned(Individual best) const {
    best.tree = language_.without_introns(best.tree);
    while (true) {
      std::vector<Individual> shorter;
      for (int at = 0; at < best.tree.size(); ++at) {
        for (int below = at + 1; below < at + std::ssize(best.tree.subtree(at)); ++below) {
          if (best.tree[below].type != best.tree[at].type) continue;
          gp::Tree tree = best.tree.with_subtree(at, best.tree.subtree(below));
          if (may_join(tree)) shorter.push_back({std::move(tree)});
        }
      }
      judge_all(shorter, [&](Individual& one) { judge(one, Trial::Fresh); });
      const auto fittest = std::ranges::max_element(shorter, {}, &Individual::fitness);
      if (fittest == shorter.end() || fittest->fitness < best.fitness) break;
      best = *fittest;
    }
    gp::Node root = best.tree[0];
    root.factor = 1;
    return best.tree.with_node(0, root);
  }

  Client& client_;
  const value::SetLanguage& language_;
  gp::Type type_;
  const ProgramSettings& settings_;
  const Team& team_;
  ProgramChanges& changes_;
  std::size_t size_;
  std::vector<gp::Tree> founders_;
  /// The client's, and the nanoseconds that they take for a position.
  std::vector<gp::Tree> programs_;
  double cost_ = 0;
  /// Of trees that tell the client nothing new.
  std::set<std::uint64_t> known_behaviours_{0};
  std::vector<Individual> ranked_;
  std::set<std::string> tried_;
  double spent_ = 0;
};

}  // namespace

std::string text_of(const Population& population, const GameDescription& game) {
  std::string text;
  if (population.empty()) return text;
  const value::SetLanguage language(game);
  for (const gp::Tree& tree : population) text += language.text_of(tree) + "\n";
  return text;
}

Population population_in(std::string_view text, gp::Type type, const GameDescription& game) {
  Population population;
  if (text.empty()) return population;
  const value::SetLanguage language(game);
  for (const std::string& line : split(text, "\n"))
    population.push_back(language.parse(line, type));
  return population;
}

void evolve_programs(Population& population, Client& client, const value::SetLanguage& language,
                     gp::Type type, const ProgramSettings& settings, Random random,
                     const Team& team, ProgramChanges& changes) {
  ProgramBreeder breeder(client, language, type, settings, team, changes);
  if (settings.choice == ProgramChoice::Random) return breeder.admit_at_random(random);
  breeder.breed(population, random);
  breeder.make_room();
  breeder.admit_the_fittest();
  breeder.dismiss_the_idle();
}

}  // namespace evomcts::learning
