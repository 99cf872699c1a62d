#include "evolution/export/joiner.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>
#include <utility>

#include "evolution/export/assets.hpp"
#include "gp/export/export.hpp"

namespace evomcts::exporting {
namespace {

/// What lies between the first `opening` and the next `closing`; empty if there is no `opening`.
std::string between(const std::string& line, std::string_view opening, char closing) {
  const std::size_t at = line.find(opening);
  if (at == std::string::npos) return "";
  const std::size_t first = at + opening.size();
  return line.substr(first, line.find(closing, first) - first);
}

class Joiner {
 public:
  explicit Joiner(const Blanks& blanks) : blanks_(blanks) {}

  void add_file(const std::string& file) {
    std::istringstream lines{std::string(kAssets.at(file))};
    // A file's title comes after the files that it includes.
    std::string title;
    for (std::string line; std::getline(lines, line);) {
      if (line == "#pragma once" || line.find("EVOMCTS_HOSTED") != std::string::npos) continue;
      if (line.starts_with("/* ----")) {
        title = "\n" + line + "\n\n";
      } else if (line.starts_with("#include \"")) {
        add_include(std::filesystem::path(between(line, "\"", '"')).filename());
      } else if (!line.empty()) {
        if (text_.ends_with("\n\n") && !title.empty()) text_.pop_back();
        text_ += std::exchange(title, "") + filled(line);
      } else if (!text_.ends_with("\n\n")) {
        text_ += '\n';
      }
    }
  }

  std::string text() && { return std::move(text_); }

 private:
  void add_include(const std::string& file) {
    if (!included_.insert(file).second) return;
    if (file != "player.h" && kAssets.contains(file)) return add_file(file);
    text_ += "#include \"" + file + "\"\n";
    // The two always come together.
    included_.insert("evomcts_game.h");
  }

  [[nodiscard]] std::string filled(const std::string& line) const {
    const auto passage = blanks_.passages.find(between(line, "/* @", ' '));
    if (passage != blanks_.passages.end()) return passage->second;
    const auto constant = blanks_.constants.find(between(line, "#define ", ' '));
    if (constant != blanks_.constants.end()) {
      return "#define " + constant->first + " " + constant->second + "\n";
    }
    return gp::with_prefix(line, blanks_.prefix) + "\n";
  }

  const Blanks& blanks_;
  std::set<std::string> included_;
  std::string text_;
};

}  // namespace

std::string join(const std::string& file, const Blanks& blanks) {
  Joiner joiner(blanks);
  joiner.add_file(file);
  return std::move(joiner).text();
}

std::string joined_modules(std::initializer_list<std::string_view> sources) {
  std::string text;
  for (const std::string_view source : sources) {
    std::istringstream lines{std::string(source)};
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("import ")) text += line + "\n";
    }
  }
  return text;
}

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty() && line.size() + item.size() + 2 > kWidth) {
      text += std::exchange(line, "") + "\n";
    }
    line += (line.empty() ? "    " : " ") + item + ",";
  }
  return line.empty() ? text : text + line + "\n";
}

}  // namespace evomcts::exporting
