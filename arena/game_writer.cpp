#include "arena/game_writer.hpp"

#include <fmt/format.h>

#include <cstring>
#include <filesystem>
#include <set>

#include "arena/game_json.hpp"
#include "arena/records/writer.hpp"
#include "base/error.hpp"

namespace evomcts {
namespace {

std::ofstream emptied(const std::string& path) {
  if (path.empty()) return {};
  std::ofstream file(path, std::ios::binary);
  if (!file) throw InputError(path, fmt::format("cannot write: {}", std::strerror(errno)));
  return file;
}

void append(std::ofstream& file, const std::string& path, const std::string& text) {
  if (file << text << std::flush) return;
  throw std::runtime_error(fmt::format("{}: cannot write: {}", path, std::strerror(errno)));
}

}  // namespace

void GameFiles::require_fit(const Domain& domain) const {
  if (!pgn.empty() && domain.start->players() != 2) {
    throw InputError(pgn, "PGN holds only games for two; JSON lines hold any");
  }
  if (!sgf.empty() && !has_sgf(domain)) {
    throw InputError(sgf,
                     fmt::format("SGF has no form for {}; JSON lines hold any game", domain.spec));
  }
}

void GameFiles::require_apart(const std::string& kept) const {
  namespace fs = std::filesystem;
  std::set<fs::path> files;
  for (const std::string& path : {kept, pgn, sgf, jsonl}) {
    if (path.empty()) continue;
    std::error_code unknown;
    const fs::path file = fs::weakly_canonical(fs::absolute(path), unknown);
    if (!unknown && !files.insert(file).second) {
      throw InputError(path, "is in use for something else, and would be written over");
    }
  }
}

GameWriter::GameWriter(const GameFiles& files, std::string event)
    : files_(files),
      event_(std::move(event)),
      pgn_(emptied(files.pgn)),
      sgf_(emptied(files.sgf)),
      jsonl_(emptied(files.jsonl)) {}

void GameWriter::write(const Domain& domain, const std::string& round,
                       std::span<const std::string> names, const GameRecord& record) {
  if (jsonl_.is_open()) {
    append(jsonl_, files_.jsonl, to_line(game_json(domain, domain.spec, names, record)) + "\n");
  }
  if (!pgn_.is_open() && !sgf_.is_open()) return;
  const RecordedGame game{std::make_shared<Domain>(domain), record.fen, record.moves};
  Heading heading{event_, round, names[0], names[1], record.winner};
  for (const Effort& effort : record.efforts) {
    if (!effort.forfeits.empty()) heading.forfeit = effort.forfeits.begin()->first;
  }
  if (pgn_.is_open()) append(pgn_, files_.pgn, to_pgn(game, heading));
  if (sgf_.is_open()) append(sgf_, files_.sgf, to_sgf(game, heading));
}

}  // namespace evomcts
