#include "arena/ranks/share.hpp"

#include <algorithm>

#include "arena/ranks/messages.pb.h"

namespace evomcts {
namespace {

using Counts = std::map<std::string, std::uint64_t>;
using WireCounts = google::protobuf::RepeatedPtrField<wire::Count>;

void store(const Counts& counts, WireCounts& out) {
  for (const auto& [name, count] : counts) {
    wire::Count& entry = *out.Add();
    entry.set_name(name);
    entry.set_count(count);
  }
}

Counts load(const WireCounts& in) {
  Counts counts;
  for (const wire::Count& entry : in) counts[entry.name()] = entry.count();
  return counts;
}

void store(const GameRecord& record, wire::Record& out) {
  out.set_winner(static_cast<int>(record.winner));
  out.set_margin(record.margin);
  out.mutable_moves()->Assign(record.moves.begin(), record.moves.end());
  out.mutable_results()->Assign(record.results.begin(), record.results.end());
  out.set_fen(record.fen);
  out.set_is_one_side(record.is_one_side);
  for (int seat = 0; seat < record.seats(); ++seat) {
    const Effort& effort = record.effort_of(seat);
    wire::Effort& spent = *out.add_efforts();
    spent.set_moves(effort.moves);
    spent.set_playouts(effort.playouts);
    spent.set_nodes(effort.nodes);
    spent.set_depths(effort.depths);
    spent.set_cpu_seconds(effort.cpu_seconds);
    store(effort.strategies, *spent.mutable_strategies());
    store(effort.formulas, *spent.mutable_formulas());
    store(effort.forfeits, *spent.mutable_forfeits());
  }
  for (const auto& [ply, moves] : record.opinions) {
    wire::Opinion& opinion = *out.add_opinions();
    opinion.set_ply(ply);
    for (const auto& [move, visits, value] : moves) {
      opinion.add_moves(move);
      opinion.add_visits(visits);
      opinion.add_values(value);
    }
  }
}

GameRecord load(const wire::Record& in) {
  const auto effort = [](const wire::Effort& spent) {
    return Effort{spent.moves(),          spent.playouts(),      spent.nodes(),
                  spent.depths(),         spent.cpu_seconds(),   load(spent.strategies()),
                  load(spent.formulas()), load(spent.forfeits())};
  };
  GameRecord record{
      static_cast<Winner>(in.winner()), in.margin(), {in.moves().begin(), in.moves().end()}, {}};
  for (int seat = 0; seat < in.efforts_size(); ++seat)
    (seat < 2 ? record.efforts[seat] : record.more_efforts.emplace_back()) =
        effort(in.efforts(seat));
  record.is_one_side = in.is_one_side();
  record.results.assign(in.results().begin(), in.results().end());
  record.fen = in.fen();
  for (const wire::Opinion& opinion : in.opinions()) {
    record.opinions.push_back({opinion.ply(), {}});
    for (int i = 0; i < opinion.moves_size(); ++i) {
      record.opinions.back().moves.push_back(
          {opinion.moves(i), opinion.visits(i), opinion.values(i)});
    }
  }
  return record;
}

}  // namespace

Share::Share(Cluster& cluster, std::vector<Seating> seatings)
    : cluster_(&cluster), rank_(cluster.rank()), seatings_(std::move(seatings)) {}

void Share::tell(const Turn& turn) {
  const auto& [number, ranks] = seatings_[turn.game];
  wire::Message message;
  wire::Turn& out = *message.add_turns();
  out.set_game(number);
  for (const std::optional<Move> choice : turn.choices)
    out.add_choices(choice ? std::int64_t{*choice} : -1);
  outgoing_[ranks[0] == rank_ ? ranks[1] : ranks[0]] += message.SerializeAsString();
}

std::optional<GameRecord> Share::report(std::size_t game, GameRecord record) {
  if (!gathers()) {
    wire::Message message;
    store(record, *message.add_records());
    message.mutable_records(0)->set_game(seatings_[game].number);
    outgoing_[0] += message.SerializeAsString();
    return std::nullopt;
  }
  if (!is_split(game)) return record;
  const auto half = halves_.extract(game);
  if (!half) {
    halves_[game] = std::move(record);
    return std::nullopt;
  }
  for (int side = 0; side < 2; ++side) record.efforts[side] += half.mapped().efforts[side];
  std::ranges::move(half.mapped().opinions, std::back_inserter(record.opinions));
  std::ranges::sort(record.opinions, {}, &Opinion::ply);
  return record;
}

void Share::flush() {
  for (auto& [rank, message] : outgoing_) cluster_->send(rank, std::move(message));
  outgoing_.clear();
}

std::optional<Share::Mail> Share::receive() {
  const std::optional<std::string> bytes = cluster_->receive();
  if (!bytes) return std::nullopt;
  wire::Message message;
  if (!message.ParseFromString(*bytes)) throw std::runtime_error("a rank sent nonsense");

  Mail mail;
  for (const wire::Turn& in : message.turns()) {
    Turn& turn = mail.turns.emplace_back(Turn{game_numbered(in.game()), {}});
    for (const std::int64_t choice : in.choices()) {
      turn.choices.push_back(choice < 0 ? std::nullopt : std::optional<Move>(choice));
    }
  }
  for (const wire::Record& in : message.records()) {
    const std::size_t game = game_numbered(in.game());
    if (auto whole = report(game, load(in))) mail.records.emplace_back(game, std::move(*whole));
  }
  return mail;
}

std::size_t Share::game_numbered(std::size_t number) const {
  return std::ranges::lower_bound(seatings_, number, {}, &Seating::number) - seatings_.begin();
}

}  // namespace evomcts
