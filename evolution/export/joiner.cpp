#include "evolution/export/joiner.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>
#include <utility>

#include "evolution/export/assets.hpp"

namespace evomcts::exporting {
namespace {

/// What lies between the first `opening` and the next `closing`; empty if there is no `opening`.
std::string between(const std::string& line, std::string_view opening, char closing) {
  const std::size_t at = line.find(opening);
  if (at == std::string::npos) return "";
  const std::size_t first = at + opening.size();
  return line.substr(first, line.find(closing, first) - first);
}

std::string with_prefix(std::string line, std::string_view name, const std::string& prefix) {
  for (std::size_t at = 0; (at = line.find(name, at)) != std::string::npos;
       at += prefix.size() + name.size()) {
    line.insert(at, prefix);
  }
  return line;
}

class Joiner {
 public:
  explicit Joiner(const Blanks& blanks) : blanks_(blanks), capitals_(blanks.prefix) {
    for (char& letter : capitals_) letter = static_cast<char>(std::toupper(letter));
  }

  void add_file(const std::string& file) {
    std::istringstream lines{std::string(kAssets.at(file))};
    // A file's title comes after the files that it includes.
    std::string title;
    for (std::string line; std::getline(lines, line);) {
      if (decides_part(line) || !is_wanted() || line == "#pragma once") continue;
      if (line.starts_with("/* ----")) {
        title = "\n" + line + "\n\n";
      } else if (line.starts_with("#include \"")) {
        add_include(between(line, "\"", '"'));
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
  struct Condition {
    /// If not, its lines are left for the compiler.
    bool is_ours;
    bool holds;
    bool has_held;
  };

  [[nodiscard]] bool is_wanted() const {
    return std::ranges::all_of(conditions_, &Condition::holds);
  }

  bool decides_part(const std::string& line) {
    const std::string part = between(line, "WITH_", ' ');
    const bool holds = blanks_.parts.contains(part) != (line.find('!') != std::string::npos);
    if (line.starts_with("#if")) {
      conditions_.push_back({!part.empty(), part.empty() || holds, holds});
      return !part.empty();
    }
    if (!line.starts_with("#e")) return false;
    Condition& last = conditions_.back();
    const bool is_ours = last.is_ours;
    if (line == "#endif") {
      conditions_.pop_back();
    } else if (is_ours) {
      last.holds = !last.has_held && (line == "#else" || holds);
      last.has_held = last.has_held || last.holds;
    }
    return is_ours;
  }

  void add_include(const std::string& file) {
    if (!included_.insert(file).second) return;
    if (file != "player.h" && kAssets.contains(file)) return add_file(file);
    text_ += "#include \"" + file + "\"\n";
    // The two always come together.
    included_.insert("evomcts_game.h");
  }

  [[nodiscard]] std::string filled(const std::string& line) const {
    if (const std::string passage = between(line, "/* @", ' '); !passage.empty()) {
      return blanks_.passages.at(passage);
    }
    const auto constant = blanks_.constants.find(between(line, "#define ", ' '));
    if (constant != blanks_.constants.end()) {
      return "#define " + constant->first + " " + constant->second + "\n";
    }
    return with_prefix(with_prefix(line, "champion", blanks_.prefix), "CHAMPION", capitals_) + "\n";
  }

  const Blanks& blanks_;
  std::string capitals_;
  std::vector<Condition> conditions_;
  std::set<std::string> included_;
  std::string text_;
};

}  // namespace

std::string join(const std::string& file, const Blanks& blanks) {
  Joiner joiner(blanks);
  joiner.add_file(file);
  return std::move(joiner).text();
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
