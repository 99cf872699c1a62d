#include "evolution/selfplay/policy/ties.hpp"

#include <algorithm>
#include <numeric>

#include "mcts/value/term.hpp"

namespace evomcts::learning {
namespace {

namespace kernel = value::kernel;

/// Where one of the game's symmetries takes each entry.
class Mirror {
 public:
  Mirror(const value::PolicyShape& shape, const Symmetry& map)
      : game_(shape.game), layout_(shape.layout), map_(map), rings_{ring(0), ring(16)} {}

  [[nodiscard]] int image(int table, int entry) const {
    switch (table) {
      case kernel::ByGoal:
      case kernel::ByOrigin: return value::mapped(entry, map_, game_);
      case kernel::ByInnerRing: return 2 * rings_[0][entry / 2] + entry % 2;
      case kernel::ByOuterRing: return 2 * rings_[1][entry / 2] + entry % 2;
      case kernel::ByInnerRingLeft: return rings_[0][entry];
      case kernel::ByOuterRingLeft: return rings_[1][entry];
      case kernel::ByCode:
      case kernel::ByCapture: return entry;
      default: return offset(entry);
    }
  }

 private:
  [[nodiscard]] std::pair<int, int> turned(int down, int across) const {
    return {map_.row.of(down, across) - map_.row.offset,
            map_.column.of(down, across) - map_.column.offset};
  }

  [[nodiscard]] int offset(int entry) const {
    const int own = entry % (2 * layout_.reach + 2);
    const int down = (own + layout_.width / 2) / layout_.width - game_.rows;
    const int across = own - layout_.reach - down * layout_.width;
    if (std::abs(down) >= game_.rows || std::abs(across) >= game_.columns) return entry;
    const auto [new_down, new_across] = turned(down, across);
    return entry + (new_down - down) * layout_.width + new_across - across;
  }

  /// The images of the entries of the ring whose strides begin at this bit.
  [[nodiscard]] std::vector<int> ring(int shift) const {
    const std::span looks = std::span(layout_.looks).first(layout_.look_count);
    const auto stride_of = [&](const kernel::Look& look) -> int {
      return look.strides >> shift & UINT16_MAX;
    };
    std::vector<int> images{0};
    bool fits = true;
    for (const kernel::Look& look : looks) {
      if (stride_of(look) == 0) continue;
      const auto image = std::ranges::find(looks, turned(look.down, look.across), [](auto& one) {
        return std::pair(one.down, one.across);
      });
      fits = fits && image != looks.end();
      const int stride = fits ? stride_of(*image) : 0;
      for (int i = 0; i < (layout_.digits - 1) * stride_of(look); ++i)
        images.push_back(images[i] + stride);
    }
    // A game may claim a symmetry that its grid lacks.
    if (!fits) std::iota(images.begin(), images.end(), 0);
    return images;
  }

  const GameDescription& game_;
  const kernel::PolicyLayout& layout_;
  Symmetry map_;
  std::array<std::vector<int>, 2> rings_;
};

}  // namespace

Ties::Ties(const value::PolicyShape& shape) : weight_of(shape.table_weights()) {
  std::vector<Mirror> mirrors;
  for (const Symmetry& map : shape.game.maps()) mirrors.emplace_back(shape, map);
  for (int table = 0; table < kernel::PolicyTables; ++table) {
    const int first = shape.layout.first[table];
    for (int entry = 0; first + entry < shape.layout.first[table + 1]; ++entry) {
      int least = entry;
      for (const Mirror& mirror : mirrors) least = std::min(least, mirror.image(table, entry));
      weight_of[first + entry] = least < entry ? weight_of[first + least] : weights++;
    }
  }
}

}  // namespace evomcts::learning
