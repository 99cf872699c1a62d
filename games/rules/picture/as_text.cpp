#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <map>
#include <set>

#include "games/rules/picture/drawing.hpp"

namespace evomcts {
namespace {

constexpr std::string_view kSeatSigns = "xo+%&@=~";

struct Glyph {
  std::string text;
  /// Of a bar that lies across: the width that it fills, in cells. Others have 0.
  float span = 0;
};

/// By y in fifths of a cell, and then by x.
using Lines = std::map<long, std::map<float, Glyph>>;

long line_of(float y) { return std::lround(5 * y); }

/// In letters, of which UTF-8 gives some several bytes.
long width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

bool is_bar(const evomcts_shape& shape) {
  return shape.kind == EVOMCTS_CELL && shape.text[0] == '\0' &&
         std::max(shape.width, shape.height) > 2 * std::min(shape.width, shape.height);
}

std::string sign_of(const evomcts_shape& shape) {
  std::string text = shape.text;
  std::ranges::replace_if(text, [](unsigned char letter) { return letter < ' '; }, ' ');
  if (shape.kind == EVOMCTS_TEXT) return text;
  if (shape.kind == EVOMCTS_DIE) return "(" + text + ")";
  if (shape.kind == EVOMCTS_CARD) {
    if (text.empty()) text = shape.name;
    return "[" + (text.empty() || shape.colour == EVOMCTS_DARK ? "##" : text) + "]";
  }
  if (shape.colour >= EVOMCTS_SEAT) return kSeatSigns[shape.colour - EVOMCTS_SEAT] + text;
  if (!text.empty()) return text;
  constexpr std::string_view kOfColours = "..#^*. ";
  const char sign = kOfColours[shape.colour];
  return {shape.kind == EVOMCTS_PIECE && sign == '.' ? '#' : sign};
}

/// A shape hides any that has the same centre, unless it is clear.
Lines lines_of(const Drawing& drawing) {
  Lines lines;
  for (const evomcts_shape& shape : drawing) lines[line_of(shape.y)];
  const auto place = [&](auto& line, const evomcts_shape& shape, const Glyph& glyph) {
    if (shape.colour != EVOMCTS_CLEAR || !line.contains(shape.x)) line[shape.x] = glyph;
  };
  for (const evomcts_shape& shape : drawing) {
    auto& own = lines[line_of(shape.y)];
    const bool is_dark = shape.colour == EVOMCTS_DARK;
    if (!is_bar(shape)) {
      place(own, shape, {sign_of(shape)});
    } else if (shape.width > shape.height) {
      if (is_dark) place(own, shape, {"-", shape.width});
    } else {
      const auto end = lines.upper_bound(line_of(shape.y + shape.height / 2));
      for (auto line = lines.lower_bound(line_of(shape.y - shape.height / 2)); line != end; ++line)
        place(line->second, shape, {is_dark ? "|" : sign_of(shape)});
    }
  }
  return lines;
}

/// The fewest letters to a cell that keep neighbours apart.
float scale_for(const Lines& lines) {
  constexpr float kWidest = 8;
  float scale = 2;
  for (const auto& [y, line] : lines) {
    for (auto left = line.begin(); left != line.end() && std::next(left) != line.end(); ++left) {
      const auto right = std::next(left);
      const float room =
          0.5F * static_cast<float>(width_of(left->second.text) + width_of(right->second.text) + 1);
      scale = std::max(scale, std::ceil(room / (right->first - left->first) - 0.01F));
    }
  }
  return std::min(scale, kWidest);
}

long start_of(float x, const Glyph& glyph, float scale) {
  return static_cast<long>(std::floor(x * scale + 0.5F)) - width_of(glyph.text) / 2;
}

std::string key_to(const Drawing& drawing) {
  std::set<int> seats;
  for (const evomcts_shape& shape : drawing) {
    if (shape.kind == EVOMCTS_PIECE && shape.colour >= EVOMCTS_SEAT)
      seats.insert(shape.colour - EVOMCTS_SEAT);
  }
  std::vector<std::string> parts;
  parts.reserve(seats.size());
  for (const int seat : seats)
    parts.push_back(fmt::format("{} is player {}", kSeatSigns[seat], seat + 1));
  return parts.empty() ? "" : fmt::format("{}\n", fmt::join(parts, ", "));
}

}  // namespace

std::string as_text(const Drawing& drawing) {
  Lines lines = lines_of(drawing);
  const float scale = scale_for(lines);
  long margin = LONG_MAX;
  for (auto& [y, line] : lines) {
    for (auto& [x, glyph] : line) {
      if (glyph.span > 0) glyph.text.assign(std::max(1L, std::lround(glyph.span * scale)), '-');
      margin = std::min(margin, start_of(x, glyph, scale) - 1);
    }
  }
  std::string text;
  for (const auto& [y, line] : lines) {
    std::string row;
    for (const auto& [x, glyph] : line) {
      if (glyph.text == " ") continue;
      row.append(std::max(0L, start_of(x, glyph, scale) - margin - width_of(row)), ' ');
      row += glyph.text;
    }
    text += row + "\n";
  }
  return text + key_to(drawing);
}

}  // namespace evomcts
