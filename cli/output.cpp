#include "cli/output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace evomcts::cli {

std::string shell_word(const std::string& text) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+=:,./@").find(letter) != std::string::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

std::string wrapped(const std::string& text, int indent) {
  constexpr std::size_t kWidth = 100;
  std::string lines;
  std::string line;
  for (const std::string& word : split(text)) {
    if (!line.empty() && line.size() + 1 + word.size() > kWidth)
      lines += std::exchange(line, "") + "\n";
    line += std::string(line.empty() ? indent : 1, ' ') + word;
  }
  return lines + line + "\n";
}

std::string table(const Rows& rows, std::size_t text_columns) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line +=
          fmt::format(fmt::runtime(i < text_columns ? "  {:<{}}" : "  {:>{}}"), row[i], widths[i]);
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string effort_text(const Effort& effort) {
  std::vector<std::string> parts;
  if (effort.playouts > 0) {
    parts.push_back(fmt::format("{} playouts", fmt::group_digits(effort.playouts)));
  }
  if (effort.nodes > 0) {
    parts.push_back(fmt::format("{} nodes", fmt::group_digits(effort.nodes)));
  }
  if (effort.depths > 0) {
    parts.push_back(
        fmt::format("mean depth {:.1f}", static_cast<double>(effort.depths) / effort.moves));
  }
  parts.push_back(fmt::format("{:.1f} CPU s", effort.cpu_seconds));
  for (const auto& [name, playouts] : effort.strategies) {
    parts.push_back(fmt::format("{} {:.1f}%", name, 100.0 * playouts / effort.playouts));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string efforts_text(std::span<const std::string> names, std::span<const Effort> efforts) {
  std::vector<std::vector<std::string>> rows;
  std::string notes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Effort& effort = efforts[i];
    rows.push_back({names[i], effort_text(effort)});
    for (const auto& [cause, count] : effort.forfeits) {
      notes += fmt::format("{} forfeited {} game{}: it {}.\n", names[i], count,
                           count == 1 ? "" : "s", cause);
    }
    if (effort.formulas.empty()) continue;
    notes += fmt::format("{} evolved {} formulas, {} different; the commonest:\n", names[i],
                         effort.formulas_evolved(), effort.formulas.size());
    for (const auto& [formula, count] : effort.commonest_formulas()) {
      notes += fmt::format("  {:>7}  {}\n", count, formula);
    }
  }
  return table(rows, 2) + notes;
}

}  // namespace evomcts::cli
