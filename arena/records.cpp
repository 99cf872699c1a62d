#include "arena/records.hpp"

#include "arena/records/line.hpp"

namespace evomcts {

std::vector<std::string> notations(const Domain& domain, std::span<const Move> moves) {
  const std::unique_ptr<Position> position = domain.start->clone();
  std::vector<std::string> words;
  for (const Move move : moves) {
    words.push_back(position->notation(move));
    position->play(move);
  }
  return words;
}

std::string replay_record(std::string_view line, const Catalogue& catalogue) {
  GameFinder finder(catalogue);
  return replay_answer(read_json_line(line, finder));
}

std::string replay_record(std::string_view line, const Domain& domain) {
  GameFinder finder(domain);
  return replay_answer(read_json_line(line, finder));
}

}  // namespace evomcts
