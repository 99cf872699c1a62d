#include "games/rules/picture/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>

#include "games/rules/soundness.hpp"

namespace evomcts {
namespace {

void require_sound_shape(const evomcts_shape& shape) {
  constexpr float kFarthest = 10'000;
  require_within("a shape's kind in draw()", shape.kind, EVOMCTS_CELL, EVOMCTS_TEXT);
  require_within("a shape's colour in draw()", shape.colour, 0, EVOMCTS_SEAT + kMostPlayers - 1);
  for (const float number : {shape.x, shape.y, shape.width, shape.height}) {
    if (std::abs(number) <= kFarthest) continue;
    throw BrokenRule(fmt::format("draw() gives a shape the place or size {}", number));
  }
  if (shape.width <= 0 || shape.height <= 0) throw BrokenRule("draw() gives a shape no size");
  if (std::ranges::count(shape.text, 0) == 0 || std::ranges::count(shape.name, 0) == 0)
    throw BrokenRule("draw() writes a text or a name that is too long");
}

}  // namespace

Drawing drawn_by(const std::function<void(evomcts_picture*)>& draw) {
  const auto shapes = std::make_unique_for_overwrite<evomcts_shape[]>(EVOMCTS_MOST_SHAPES);
  evomcts_picture picture{shapes.get(), 0};
  draw(&picture);
  require_within("the count of shapes in draw()", picture.count, 0, EVOMCTS_MOST_SHAPES);
  Drawing drawing(shapes.get(), shapes.get() + picture.count);
  std::ranges::for_each(drawing, require_sound_shape);
  return drawing;
}

bool are_alike(const Drawing& one, const Drawing& other) {
  const auto looks = [](const evomcts_shape& shape) {
    return std::tuple(shape.kind, shape.colour, shape.x, shape.y, shape.width, shape.height,
                      std::string_view(shape.text), std::string_view(shape.name));
  };
  return std::ranges::equal(one, other, {}, looks, looks);
}

}  // namespace evomcts
