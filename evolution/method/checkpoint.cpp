#include "evolution/method/checkpoint.hpp"

#include <fmt/format.h>

#include "arena/catalogue/c_games.hpp"
#include "base/hash.hpp"
#include "base/toml.hpp"
#include "evolution/method/checkpoint.pb.h"

namespace evomcts {

void store_finale(const Finale& finale, stored::Finale& out) {
  const Tally& tally = finale.benchmark;
  out.set_generation(finale.generation);
  out.set_champion_seconds(finale.seconds_a_move[0]);
  out.set_opponent_seconds(finale.seconds_a_move[1]);
  out.set_wins(tally.wins);
  out.set_draws(tally.draws);
  out.set_losses(tally.losses);
  out.set_repeats(tally.repeats);
  out.mutable_pairs()->Assign(tally.pairs.begin(), tally.pairs.end());
  out.mutable_singles()->Assign(tally.singles.begin(), tally.singles.end());
  if (tally.is_apart()) {
    out.mutable_final_scores()->Assign(tally.final_scores.begin(), tally.final_scores.end());
    out.mutable_final_squares()->Assign(tally.final_squares.begin(), tally.final_squares.end());
  }
  for (const auto& [rotation, count] : tally.rotations) {
    stored::Rotation& kept = *out.add_rotations();
    kept.set_count(count);
    kept.set_games(rotation.games);
    kept.set_own(rotation.own);
    kept.set_other(rotation.other);
    kept.set_fair(rotation.fair);
  }
}

Finale load_finale(const stored::Finale& in, int generations) {
  Finale finale{in.generation(),
                {in.wins(), in.draws(), in.losses()},
                {in.champion_seconds(), in.opponent_seconds()}};
  Tally& tally = finale.benchmark;
  expect_whole(in.generation() >= 1 && in.generation() <= generations &&
                   in.pairs_size() == std::ssize(tally.pairs) &&
                   in.singles_size() == std::ssize(tally.singles),
               "its finale does not fit it");
  for (const int count : {in.wins(), in.draws(), in.losses()}) {
    expect_whole(count >= 0 && count <= 1'000'000, "its finale has impossible counts");
  }
  expect_whole(in.repeats() >= 0 && in.repeats() < std::max(1, tally.games()),
               "its finale has impossible repeats");
  tally.repeats = in.repeats();
  std::ranges::copy(in.pairs(), tally.pairs.begin());
  std::ranges::copy(in.singles(), tally.singles.begin());
  const bool is_apart = in.final_scores_size() == 2 && in.final_squares_size() == 2;
  if (is_apart) {
    std::ranges::copy(in.final_scores(), tally.final_scores.begin());
    std::ranges::copy(in.final_squares(), tally.final_squares.begin());
  }
  for (const stored::Rotation& kept : in.rotations()) {
    const auto fits = [&](double sum) { return sum >= 0 && sum <= kept.games(); };
    expect_whole(kept.count() > 0 && kept.games() > 0 && fits(kept.own()) && fits(kept.other()) &&
                     fits(kept.fair()),
                 "its finale has impossible results");
    tally.rotations[{kept.games(), kept.own(), kept.other(), kept.fair(), is_apart}] = kept.count();
  }
  return finale;
}

namespace {

RunGame game_of(const stored::Run& run, const std::vector<Setting>& config,
                const Catalogue& catalogue, Purpose purpose) {
  const auto game = std::ranges::find(config, "game", &Setting::key);
  if (game == config.end()) throw InputError("its config names none");
  if (run.has_game()) return RunGame::load(run.game(), game->text, purpose);
  if (game_path(catalogue, game->text)) throw InputError(game->text, "was not kept");
  return {make_game(catalogue, game->text)};
}

}  // namespace

StoredRun::StoredRun(std::string_view bytes, const Catalogue& games, const std::string& place,
                     Purpose use)
    : catalogue(games), purpose(use) {
  stored::Envelope envelope;
  const bool parses = envelope.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
  version = parses ? envelope.version() : 0;
  const bool is_confirmed = envelope.version_again() == version ||
                            (envelope.version_again() == 0 && version <= kCheckpointVersion);
  if (version > kCheckpointVersion && is_confirmed) {
    throw LaterFormat(
        place, fmt::format("has format version {}, and this evomcts reads only up to {}", version,
                           kCheckpointVersion));
  }
  at_place(place, [&] {
    expect_whole(version > 0, "it is cut short, or is no checkpoint");
    expect_whole(is_confirmed, "its version is wrong");
    const auto run = std::make_shared<stored::Run>();
    expect_whole(
        hash(envelope.run()) == envelope.checksum() && run->ParseFromString(envelope.run()),
        "its checksum is wrong");
    expect_whole(run->seconds_left() >= 0 && run->seconds_left() < 1e12, "its time is impossible");
    fields = run;
    config = parse_toml(run->config(), "its config");
    if (run->has_finale()) finale = load_finale(run->finale(), run->history_size());
  });
  try {
    game = game_of(*fields, config, catalogue, purpose);
  } catch (const InputError& error) {
    throw CannotOpen(
        place, fmt::format("is whole, but this program cannot play its game: {}", error.what()));
  }
}

std::string checkpoint_bytes(const Method& run, std::size_t most_bytes) {
  const RunConfig& config = run.config();
  stored::Run out;
  out.set_config(config.resolved());
  if (config.run_game().is_kept()) config.run_game().store(*out.mutable_game());
  for (const auto& [path, text] : config.files()) {
    stored::FormulaFile& file = *out.add_files();
    file.set_path(path);
    file.set_text(text);
  }
  if (run.finale()) store_finale(*run.finale(), *out.mutable_finale());
  out.set_seconds_left(run.seconds_left);
  run.store(out);

  constexpr std::size_t kEnvelopeBytes = 32;
  if (const std::size_t bytes = out.ByteSizeLong() + kEnvelopeBytes; bytes > most_bytes) {
    throw std::runtime_error(fmt::format(
        "the run has outgrown its checkpoint: it has {} bytes, and the limit is {}. The "
        "last checkpoint is whole, and start_from goes on from it in a new run",
        bytes, most_bytes));
  }
  stored::Envelope envelope;
  envelope.set_version(kCheckpointVersion);
  envelope.set_version_again(kCheckpointVersion);
  envelope.set_run(out.SerializeAsString());
  envelope.set_checksum(hash(envelope.run()));
  return envelope.SerializeAsString();
}

void expect_whole(bool condition, std::string_view fault) {
  if (!condition) throw InputError(fmt::format("the checkpoint is damaged: {}", fault));
}

}  // namespace evomcts
