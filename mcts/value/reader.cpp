#include "mcts/value/reader.hpp"

#include <algorithm>

namespace evomcts::value {

Reader::Reader(const FeatureSet& feature_set)
    : feature_set_(&feature_set),
      game_(feature_set.observable(UINT32_MAX)),
      seen_(new_observation(memory_.get(), &game_)),
      changes_(feature_set.cells()) {
  const kernel::Program program = feature_set.program.for_kernel();
  machine_ = new_machine(memory_.get(), &program);
  for (int i = 0; i < std::ssize(feature_set.numerics); ++i) {
    differences_.push_back(feature_set.difference_of(i));
  }
}

void Reader::read(const Position& position, Side side, std::uint32_t moves,
                  std::span<std::uint8_t> sources) {
  look(position, feature_set_->viewer(position, side), moves);
  const auto last_kind = static_cast<std::uint8_t>(game_.kinds - 1);
  std::transform(seen_.cells, seen_.cells + game_.cells, sources.begin(),
                 [&](std::uint8_t kind) { return std::min(kind, last_kind); });
  std::uint8_t* next = sources.data() + game_.cells;
  for (const int mark : feature_set_->program.marks) {
    const std::uint64_t* set = register_at(&machine_, mark);
    for (int cell = 0; cell < game_.cells; ++cell) *next++ = has_cell(set, cell);
  }
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    next[i] = feature_set_->levels[i].level_of(amount(i));
  }
}

}  // namespace evomcts::value
