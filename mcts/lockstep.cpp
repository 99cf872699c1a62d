#include "mcts/lockstep.hpp"

#include <algorithm>
#include <chrono>

#include "base/error.hpp"

namespace evomcts::mcts {

void run_in_lockstep(std::span<Search> searches, const SearchSettings& settings,
                     const Domain& domain, const std::stop_token& stop,
                     const std::stop_token& hurry) {
  struct Group {
    std::unique_ptr<Playouts> playouts;
    std::vector<Leaf*> leaves;
  };
  std::vector<Group> groups(settings.plays_out() ? settings.policies.size() : 0);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    PlayoutNeeds needs = settings.needs();
    const PlayoutPolicy& policy = settings.policies[i];
    // A lone random playout would leave all lanes but one idle.
    if (searches.size() * settings.leaves == 1 && policy.kind == PlayoutPolicy::Kind::Random)
      needs.scalar = true;
    groups[i].playouts = domain.make_playouts(policy, needs);
  }
  std::vector<Search*> running;
  for (Search& search : searches) running.push_back(&search);

  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::duration<double>(settings.seconds);
  do {
    throw_if_stopped(stop);
    for (Search* search : running) {
      search->descend();
      for (Search::Descent& descent : search->descents()) {
        if (descent.needs_playout) groups[descent.policy].leaves.push_back(&descent.leaf);
      }
    }
    for (Group& group : groups) {
      if (!group.leaves.empty()) group.playouts->run(group.leaves);
      group.leaves.clear();
    }
    for (Search* search : running) search->back_up();
    std::erase_if(running, [](const Search* search) { return search->done(); });
  } while (!running.empty() && !hurry.stop_requested() &&
           (settings.seconds == 0 || Clock::now() < deadline));
}

bool gains_from_batches(const SearchSettings& settings, const Domain& domain) {
  return settings.plays_out() &&
         std::ranges::any_of(settings.policies, [&](const PlayoutPolicy& policy) {
           return domain.gains_from_batches(policy, settings.needs());
         });
}

int best_batch_size(const SearchSettings& settings, const Domain& domain) {
  // A search on the clock gets a core to itself.
  if (settings.seconds > 0) return 1;
  return gains_from_batches(settings, domain) ? kMaxLanes / settings.leaves : 1;
}

double measure_reference_shape(const SearchSettings& settings, const Domain& domain) {
  constexpr int kSamples = 4;
  SearchSettings plain;
  plain.playouts = std::max(1, static_cast<int>(settings.playouts * settings.selection.pb));
  plain.contest = settings.contest;
  plain.cutoff = settings.cutoff;
  plain.memory = settings.memory;
  plain.selection.c = settings.selection.c;
  // Shapes are kept, but with no effect on the search.
  plain.selection.shape = SelectionSettings::Shape::Wdc;
  plain.selection.cr = 0;

  double sum = 0;
  for (int sample = 0; sample < kSamples; ++sample) {
    Random random = Random().at("reference shape").at(sample);
    const std::unique_ptr<Position> root = domain.start->clone();
    while (root->chance_to_move()) root->play(root->pick(random).move);
    Tree tree;
    Search search(plain, *root, tree, random);
    run_in_lockstep({&search, 1}, plain, domain);
    sum += static_cast<double>(tree.extra(Tree::kRoot).width) / tree.extra(Tree::kRoot).height;
  }
  return sum / kSamples;
}

}  // namespace evomcts::mcts
