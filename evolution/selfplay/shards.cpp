#include "evolution/selfplay/shards.hpp"

#include <algorithm>

namespace evomcts::learning {
namespace {

/// A few plies of many games tell more than all of a few, but the others must be replayed too.
void replay_share(Replay& replay, std::span<const Episode> games, double sample_share,
                  double lesson_share, Random random) {
  constexpr double kPliesForOne = 8;
  const double share = std::min(1.0, kPliesForOne * std::max(sample_share, lesson_share));
  for (const Episode game : games) {
    if (random.chance(share)) replay.add(game, random, sample_share / share, lesson_share / share);
  }
}

}  // namespace

Shards::Shards(std::vector<Episodes> by_shard, const Team& team)
    : games_(by_shard.size()),
      storage_{std::make_shared<std::vector<Episodes>>(std::move(by_shard))} {
  std::vector<std::array<std::size_t, 2>> counts(size());
  team.for_own(size(), [&](std::size_t shard) {
    const Episodes& own = (*storage_[0])[shard];
    games_[shard] = games_in(own);
    counts[shard][0] = positions_in(own);
    counts[shard][1] = std::ranges::count(own, Event::Kind::Choice, &Event::kind);
  });
  team.share_parts(std::span(counts), size());
  for (const auto [positions, choices] : counts) {
    positions_ += static_cast<double>(positions);
    choices_ += static_cast<double>(choices);
  }
}

void Shards::operator+=(const Shards& more) {
  for (std::size_t shard = 0; shard < size(); ++shard)
    std::ranges::copy(more[shard], std::back_inserter(games_[shard]));
  std::ranges::copy(more.storage_, std::back_inserter(storage_));
  positions_ += more.positions_;
  choices_ += more.choices_;
}

Shards Shards::part(int number, int parts) const {
  Shards part(size());
  for (std::size_t shard = 0; shard < size(); ++shard) {
    for (std::size_t game = (number + shard) % parts; game < games_[shard].size(); game += parts)
      part.games_[shard].push_back(games_[shard][game]);
  }
  part.storage_ = storage_;
  part.positions_ = positions_ / parts;
  part.choices_ = choices_ / parts;
  return part;
}

Episodes Shards::collect(const Team& team) const {
  std::vector<Episodes> by_shard(size());
  team.for_own(size(), [&](std::size_t shard) {
    for (const Episode game : games_[shard]) append(game, by_shard[shard]);
  });
  team.collect(size(), [&](std::size_t shard) { return std::tie(by_shard[shard]); });
  Episodes all;
  for (std::size_t shard = 0; team.leads() && shard < size(); ++shard)
    append(std::exchange(by_shard[shard], {}), all);
  return all;
}

Shards deal(std::span<const Event> episodes, std::size_t shards, const Team& team) {
  std::vector<Episodes> by_shard(shards);
  std::size_t next = 0;
  for (const Episode game : games_in(episodes)) append(game, by_shard[next++ % shards]);
  team.deal(shards, [&](std::size_t shard) { return std::tie(by_shard[shard]); });
  return {std::move(by_shard), team};
}

std::vector<Minibatch> Sampler::batches(const Shards& shards, double count, Random random,
                                        std::vector<float>* rates) const {
  const int sources = feature_set_.sources();
  // Each shard lays out the whole batches that it has, and only the few positions left over are
  // batched by all ranks alike.
  std::vector<std::vector<Minibatch>> whole(shards.size());
  std::vector<Samples> rests(shards.size());
  std::vector<std::array<std::size_t, 2>> sizes(shards.size());
  team_.for_own(shards.size(), [&](std::size_t shard) {
    Replay replay(start_, feature_set_);
    replay.compares_siblings = rates != nullptr;
    replay_share(replay, shards[shard], kBatch * count / (1 + shards.positions()), 0,
                 random.at(shard));
    Samples& samples = replay.samples;
    rests[shard] = samples.split_off(samples.targets.size() % kBatch);
    whole[shard] = to_batches({&samples, 1}, sources, random.at("order").at(shard));
    sizes[shard] = {whole[shard].size(), samples.starts.size() + 1};
  });
  team_.share_parts(std::span(sizes), sizes.size());
  team_.share(shards.size(), [&](std::size_t shard) { return rests[shard].fields(); });
  team_.share(shards.size(), [&](std::size_t shard) {
    whole[shard].resize(sizes[shard][0]);
    std::vector<decltype(whole[0][0].fields())> ties;
    for (Minibatch& batch : whole[shard]) ties.push_back(batch.fields());
    return ties;
  });
  if (rates != nullptr) *rates = change_rates(rests, sources);

  std::vector<Minibatch> all = to_batches(rests, sources, random.at("order"));
  std::size_t games = 0;
  for (const Samples& rest : rests) games += rest.starts.size() + 1;
  for (std::size_t shard = 0; shard < shards.size(); games += sizes[shard++][1]) {
    for (Minibatch& batch : whole[shard]) {
      for (std::uint16_t& game : batch.games) game = static_cast<std::uint16_t>(game + games);
      all.push_back(std::move(batch));
    }
  }
  random.shuffle(all);
  return all;
}

std::vector<Lesson> Sampler::lessons(const Shards& shards, double count, Random random,
                                     std::vector<Lessons>& storage) const {
  storage.assign(shards.size(), {});
  const auto draw = [&](std::size_t shard) {
    Replay replay(start_, feature_set_);
    replay_share(replay, shards[shard], 0, count / (1 + shards.choices()), random.at(shard));
    storage[shard] = std::move(replay.lessons);
  };
  team_.for_own(shards.size(), draw);
  team_.share(shards.size(), [&](std::size_t shard) { return storage[shard].fields(); });
  std::vector<Lesson> all;
  for (const Lessons& some : storage) some.append_to(all);
  random.shuffle(all);
  return all;
}

}  // namespace evomcts::learning
