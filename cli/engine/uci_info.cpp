#include "cli/engine/uci_info.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace evomcts::cli {
namespace {

std::string uci_score(const Line& line) {
  if (line.proof && line.proof->result == 0) return "cp 0";
  if (line.proof) return fmt::format("mate {}", line.proof->result * ((line.proof->plies + 1) / 2));
  double centipawns = line.value;
  if (line.expectation) {
    // The usual logistic curve, on which four pawns are odds of ten to one.
    const double share = std::clamp(*line.expectation, 0.001, 0.999);
    centipawns = 400 * std::log10(share / (1 - share));
  }
  return fmt::format("cp {}", std::lround(std::clamp(centipawns, -20'000.0, 20'000.0)));
}

std::vector<std::string> words_along(const Position& start, std::span<const Move> moves) {
  const std::unique_ptr<Position> position = start.clone();
  std::vector<std::string> words;
  words.reserve(moves.size());
  for (const Move move : moves) {
    words.push_back(position->notation(move));
    position->play(move);
  }
  return words;
}

}  // namespace

std::string uci_info(const Position& position, const Findings& findings, std::size_t lines,
                     double seconds) {
  std::vector<std::string> infos;
  for (const Line& line : std::span(findings.lines).first(std::min(lines, findings.lines.size()))) {
    infos.push_back(
        fmt::format("info depth {}{} score {} time {} nps {} nodes {} pv {}",
                    line.depth > 0 ? line.depth : std::ssize(line.moves),
                    lines > 1 ? fmt::format(" multipv {}", infos.size() + 1) : "", uci_score(line),
                    std::lround(1000 * seconds),
                    std::llround(static_cast<double>(findings.nodes) / std::max(seconds, 0.001)),
                    findings.nodes, fmt::join(words_along(position, line.moves), " ")));
  }
  return fmt::to_string(fmt::join(infos, "\n"));
}

std::string uci_best_move(const Position& position, const Line& line) {
  const std::vector<std::string> words = words_along(position, line.moves);
  return "bestmove " + words[0] + (words.size() > 1 ? " ponder " + words[1] : "");
}

}  // namespace evomcts::cli
