#include "arena/ranks/jobs.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>
#include <thread>
#include <utility>

#include "arena/catalogue/c_games.hpp"
#include "arena/players/players.hpp"
#include "arena/ranks/messages.pb.h"
#include "base/error.hpp"

namespace evomcts {
namespace {

using Seating = Share::Seating;

std::size_t parts(std::size_t count, std::size_t size) { return (count + size - 1) / size; }

void deal_players(std::span<const Player* const> players, std::span<const Fixture> fixtures,
                  int ranks, std::vector<Seating>& seatings) {
  std::vector<std::vector<int*>> seats(players.size());
  for (std::size_t game = 0; game < fixtures.size(); ++game) {
    for (int side = 0; side < 2; ++side)
      seats[fixtures[game].players[side]].push_back(&seatings[game].ranks[side]);
  }
  std::vector<std::size_t> slowest_first(players.size());
  std::iota(slowest_first.begin(), slowest_first.end(), 0);
  std::ranges::stable_sort(slowest_first, std::greater(),
                           [&](std::size_t i) { return players[i]->load; });
  std::vector<double> loads(ranks);
  for (const std::size_t player : slowest_first) {
    std::span left(seats[player]);
    for (std::size_t batches = parts(left.size(), players[player]->batch_size()); batches > 0;
         --batches) {
      const std::size_t size = parts(left.size(), batches);
      const auto rank = static_cast<int>(std::ranges::min_element(loads) - loads.begin());
      for (int* seat : left.first(size)) *seat = rank;
      loads[rank] += size * players[player]->load;
      left = left.subspan(size);
    }
  }
}

void deal_waves(std::span<const Player* const> players, std::span<const Fixture> fixtures,
                int ranks, std::vector<Seating>& seatings) {
  const std::size_t most = parts(fixtures.size(), ranks);
  for (std::size_t game = 0, wave = 0; game < fixtures.size(); ++wave) {
    // A rank moves on by one in each round, so that it does not always get the same pairing.
    const auto rank = static_cast<int>((wave + wave / ranks) % ranks);
    const std::size_t size = std::min<std::size_t>(wave_size({}, players, fixtures[game]), most);
    for (const auto end = std::min(game + size, fixtures.size()); game < end; ++game)
      seatings[game].ranks = {rank, rank};
  }
}

void store(const Recipe& recipe, wire::Player& out) {
  if (recipe.spec.empty())
    throw std::invalid_argument("a player without a recipe cannot play on other ranks");
  out.set_spec(recipe.spec);
  for (const auto& [path, text] : recipe.files) {
    out.add_paths(path);
    out.add_texts(text);
  }
  if (recipe.formula) out.set_formula(*recipe.formula);
}

Recipe load(const wire::Player& in) {
  Recipe recipe{in.spec(), {}, {}};
  for (int i = 0; i < in.paths_size(); ++i) recipe.files[in.paths(i)] = in.texts(i);
  if (in.has_formula()) recipe.formula = in.formula();
  return recipe;
}

void add_game(const Fixture& fixture, const Seating& seating, wire::Job& job) {
  if (fixture.opening) {
    wire::Opening& opening = *job.add_openings();
    opening.set_game(job.numbers_size());
    opening.set_fen(fixture.opening->fen);
    opening.mutable_moves()->Assign(fixture.opening->moves.begin(), fixture.opening->moves.end());
  }
  job.add_numbers(seating.number);
  for (int seat = 0; seat < fixture.seats(); ++seat) job.add_seated(fixture.player_at(seat));
  job.mutable_ranks()->Add(seating.ranks.begin(), seating.ranks.end());
  job.add_streams(std::bit_cast<std::uint64_t>(fixture.chance));
  job.add_streams(std::bit_cast<std::uint64_t>(fixture.play));
}

/// A C game's compiled library goes, so that all ranks run the same code and need no compiler.
void store(const Domain& domain, Cluster& cluster, wire::Briefing& job) {
  job.set_game(domain.spec);
  if (!domain.c_rules) return;
  const CRules& rules = *domain.c_rules;
  wire::CGame& out = *job.mutable_c_game();
  out.set_key(mix(rules.code.digest()) ^ hash(rules.options));
  out.set_options(rules.options);
  pack(rules.outline.description.contest, *out.mutable_contest());
  if (cluster.is_news(out.key())) out.set_library(rules.library);
}

Domain game_of(const wire::Briefing& job, const Catalogue& catalogue,
               std::map<std::uint64_t, Domain>& loaded) {
  if (!job.has_c_game()) return make_game(catalogue, job.game());
  const wire::CGame& game = job.c_game();
  if (!loaded.contains(game.key())) {
    GameCode code{{{job.game(), game.library()}}, job.game(), {}};
    Contest contest;
    std::string_view bytes = game.contest();
    unpack(contest, bytes);
    loaded[game.key()] =
        c_domain(CRules::load(std::move(code), game.options(), contest), job.game());
  }
  return loaded.at(game.key());
}

/// There is a job for each rank, of which the first is left out.
void brief(Cluster& cluster, std::span<wire::Message> jobs, wire::Briefing briefing,
           const Domain& domain) {
  store(domain, cluster, briefing);
  for (int rank = 1; rank < cluster.size(); ++rank) {
    jobs[rank].mutable_job();
    cluster.send(rank, jobs[rank].SerializeAsString());
  }
  std::string bytes = briefing.SerializeAsString();
  Team(cluster, {}).broadcast(bytes);
}

wire::Briefing hear_briefing(Cluster& cluster) {
  std::string bytes;
  Team(cluster, {}).broadcast(bytes);
  wire::Briefing briefing;
  if (!briefing.ParseFromString(bytes)) throw std::runtime_error("a rank sent nonsense");
  return briefing;
}

void work(const wire::Job& job, const wire::Briefing& briefing, Cluster& cluster,
          const Domain& domain, const Control& control) {
  std::vector<std::unique_ptr<Player>> owned(briefing.players_size());
  std::vector<const Player*> players(owned.size());
  for (const int player : job.players()) {
    owned[player] = make_player(load(briefing.players(player)), domain);
    players[player] = owned[player].get();
  }
  std::vector<Fixture> fixtures;
  std::vector<Seating> seatings;
  const std::span seated(job.seated().data(), job.seated_size());
  const std::size_t seats = domain.start->players();
  for (int i = 0; i < job.numbers_size(); ++i) {
    fixtures.push_back(fixture_of(seated.subspan(i * seats, seats),
                                  std::bit_cast<Random>(job.streams(2 * i)),
                                  std::bit_cast<Random>(job.streams(2 * i + 1))));
    seatings.push_back({job.numbers(i), {job.ranks(2 * i), job.ranks(2 * i + 1)}});
  }
  for (const wire::Opening& opening : job.openings()) {
    fixtures.at(opening.game()).opening = std::make_shared<Opening>(
        Opening{opening.fen(), {opening.moves().begin(), opening.moves().end()}});
  }
  Share share(cluster, std::move(seatings));
  play_share(
      domain, players, fixtures,
      {job.opening(), job.wave(), job.keep_opinions(), {}, job.more_opening(), job.most_choices()},
      control, share);
}

}  // namespace

std::vector<Seating> deal_seats(std::span<const Player* const> players,
                                std::span<const Fixture> fixtures, const RunnerSettings& settings,
                                int ranks) {
  std::vector<Seating> seatings(fixtures.size());
  for (std::size_t game = 0; game < fixtures.size(); ++game) seatings[game].number = game;
  const bool batched =
      std::ranges::any_of(players, [](const Player* player) { return player->batch_size() > 1; });
  const bool two_sided = !fixtures.empty() && fixtures.front().seats() == 2;
  (settings.wave > 0 && batched && two_sided ? deal_players : deal_waves)(players, fixtures, ranks,
                                                                          seatings);
  return seatings;
}

Share hand_out(Cluster& cluster, const Domain& domain, std::span<const Player* const> players,
               std::span<const Fixture> fixtures, const RunnerSettings& settings) {
  std::vector<Seating> seatings = deal_seats(players, fixtures, settings, cluster.size());
  std::vector<wire::Message> messages(cluster.size());
  std::vector<std::set<int>> seated(cluster.size());
  for (const Seating& seating : seatings) {
    const Fixture& fixture = fixtures[seating.number];
    for (int seat = 0; seat < fixture.seats(); ++seat) {
      const int rank = seating.ranks[std::min(seat, 1)];
      if (rank == 0) continue;
      seated[rank].insert(fixture.player_at(seat));
      if (seat == 0 || rank != seating.ranks[0])
        add_game(fixture, seating, *messages[rank].mutable_job());
    }
  }
  wire::Briefing briefing;
  for (std::size_t i = 0; i < players.size(); ++i) briefing.add_players();
  for (int rank = 1; rank < cluster.size(); ++rank) {
    wire::Job& job = *messages[rank].mutable_job();
    job.set_opening(settings.opening);
    job.set_more_opening(settings.more_opening);
    job.set_most_choices(settings.most_choices);
    job.set_wave(settings.wave);
    job.set_keep_opinions(settings.keep_opinions);
    for (const int player : seated[rank]) {
      job.add_players(player);
      if (briefing.players(player).spec().empty())
        store(players[player]->recipe, *briefing.mutable_players(player));
    }
  }
  brief(cluster, messages, std::move(briefing), domain);
  return {cluster, std::move(seatings)};
}

Team start_team(Cluster& cluster, const Domain& domain, std::string arguments,
                const std::stop_token& stop) {
  std::vector<wire::Message> messages(cluster.size());
  wire::Briefing briefing;
  briefing.set_teamwork(std::move(arguments));
  brief(cluster, messages, std::move(briefing), domain);
  return {cluster, stop};
}

void serve(Cluster& cluster, const Catalogue& catalogue, const Control& control,
           const TeamWorker& worker) {
  std::map<std::uint64_t, Domain> c_games;
  while (true) {
    throw_if_stopped(control.stop);
    std::optional<std::string> bytes = cluster.receive();
    if (!bytes) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
      continue;
    }
    // No rank moves before all have come to the briefing, so this can only be a job.
    wire::Message message;
    if (!message.ParseFromString(*bytes) || !message.has_job())
      throw std::runtime_error("a rank sent nonsense");
    const wire::Briefing briefing = hear_briefing(cluster);
    const Domain domain = game_of(briefing, catalogue, c_games);
    if (briefing.has_teamwork()) {
      worker(briefing.teamwork(), domain, Team(cluster, control.stop), control);
    } else if (message.job().numbers_size() > 0) {
      work(message.job(), briefing, cluster, domain, control);
    }
  }
}

}  // namespace evomcts
