#include "arena/tournament/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "arena/game_json.hpp"
#include "arena/records/replay.hpp"
#include "base/error.hpp"

namespace evomcts {
namespace {

Json stored(const Effort& effort) {
  Json json{{"moves", effort.moves},
            {"playouts", effort.playouts},
            {"nodes", effort.nodes},
            {"depths", effort.depths},
            {"cpu_seconds", effort.cpu_seconds}};
  if (!effort.strategies.empty()) json["strategies"] = effort.strategies;
  if (!effort.formulas.empty()) json["formulas"] = effort.formulas;
  if (!effort.forfeits.empty()) json["forfeits"] = effort.forfeits;
  return json;
}

Effort loaded(const Json& json) {
  using Counts = std::map<std::string, std::uint64_t>;
  return {json.at("moves"),
          json.at("playouts"),
          json.at("nodes"),
          json.at("depths"),
          json.at("cpu_seconds"),
          json.value("strategies", Counts()),
          json.value("formulas", Counts()),
          json.value("forfeits", Counts())};
}

Winner winner_named(const std::string& name) {
  for (const Winner winner : {Winner::First, Winner::Second, Winner::Draw}) {
    if (winner_name(winner) == name) return winner;
  }
  throw InputError(fmt::format("'{}' is no winner", name));
}

/// Without its moves.
GameRecord record_in(const Json& line, int seats) {
  const Json& efforts = line.at("efforts");
  GameRecord record{Winner::Draw, line.value("score", 0.0F), {}, {loaded(efforts.at(0))}};
  record.is_one_side = line.contains("score");
  if (seats > 1) record.efforts[1] = loaded(efforts.at(1));
  if (seats == 2) {
    record.winner = winner_named(line.at("winner"));
    record.margin = line.at("margin");
    if (!line.contains("results")) return record;
  }
  for (int seat = 0; seat < seats; ++seat) {
    const float result = line.at("results").at(seat);
    if (result < 0 || result > 1) throw InputError(fmt::format("{} is no result", result));
    record.results.push_back(result);
    if (seat >= 2) record.more_efforts.push_back(loaded(efforts.at(seat)));
  }
  return record;
}

void read_moves(const Json& line, const Domain& domain, GameRecord& record) {
  const std::unique_ptr<Position> position = domain.start->clone();
  record.fen = line.value("fen", "");
  if (!record.fen.empty()) position->set_up(record.fen);
  for (const Json& move : line.at("moves")) {
    record.moves.push_back(move_named(*position, move.get<std::string>(), "a saved move"));
    position->play(record.moves.back());
  }
}

std::uint64_t digest_in(const Json& line) {
  return hash(to_line({line.at("game"), line.value("fen", ""), line.at("moves")}));
}

}  // namespace

Ledger::Ledger(std::filesystem::path file, const TournamentPlan& plan)
    : file_(std::move(file)), plan_(plan) {
  for (const Series& series : plan.series) records_.emplace_back(series.games);

  if (std::filesystem::exists(file_)) std::filesystem::resize_file(file_, read({}));
  out_.open(file_, std::ios::binary | std::ios::app);
  if (!out_) throw InputError(file_.string(), "cannot write");
}

std::uintmax_t Ledger::read(const Listener& listener) {
  std::ifstream in(file_, std::ios::binary);
  std::uintmax_t whole_lines = 0;
  std::string line;
  for (int number = 1; std::getline(in, line) && !in.eof(); ++number) {
    at_place(fmt::format("{}:{}", file_.string(), number), [&] { take_up(line, listener); });
    whole_lines += line.size() + 1;
  }
  if (in.bad() || !in.is_open()) throw InputError(file_.string(), "cannot read");
  return whole_lines;
}

void Ledger::take_up(const std::string& line, const Listener& listener) {
  try {
    const Json json = Json::parse(line);
    const auto series =
        std::ranges::find(plan_.series, json.at("series").get<std::string>(), &Series::id);
    const int number = json.at("number");
    if (series == plan_.series.end() || number < 0 || number >= series->games) {
      throw InputError(
          "this game is from a tournament with other settings or rules. Games and players may be "
          "added to a tournament; for any other change, choose another --out");
    }
    records_[series - plan_.series.begin()][number] =
        Entry{record_in(json, series->seats), digest_in(json)};
    if (!listener) return;
    GameRecord record = record_in(json, series->seats);
    read_moves(json, plan_.domains.at(series->game), record);
    listener(series - plan_.series.begin(), number, record);
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("is not a saved game ({})", error.what()));
  }
}

void Ledger::add(std::size_t series, int game, const GameRecord& record) {
  const Series& of = plan_.series[series];
  Json line = game_json(plan_.domains.at(of.game), of.game, plan_.names_by_seat(of, game), record);
  line.update({{"series", of.id}, {"number", game}});
  for (int seat = 0; seat < of.seats; ++seat) {
    line["efforts"].push_back(stored(record.effort_of(seat)));
  }
  out_ << to_line(line) << '\n' << std::flush;
  if (!out_)
    throw std::runtime_error(
        fmt::format("{}: cannot write: {}", file_.string(), std::strerror(errno)));
  records_[series][game] = Entry{record_in(line, of.seats), digest_in(line)};
}

std::vector<GameRecord> Ledger::games(std::size_t series) const {
  std::vector<GameRecord> games;
  for (const auto& entry : records_[series]) games.push_back(entry.value().record);
  return games;
}

}  // namespace evomcts
