#pragma once

#include <fmt/format.h>

#include <span>

#include "base/options.hpp"

namespace evomcts {

/// A name is a preset of the options of one family.
struct Preset {
  enum class Family : std::uint8_t { Random, Minimax, Mcts, Engine, Bot };

  std::string_view name;
  Family family;
  std::string_view settings;
  std::string_view summary;
  /// If it is nothing without a formula: the preset that it is otherwise.
  std::string_view without_formula{};

  [[nodiscard]] bool needs_formula() const { return !without_formula.empty(); }
  /// Whether it runs code that its spec names.
  [[nodiscard]] bool is_outside() const {
    return family == Family::Engine || family == Family::Bot;
  }
  [[nodiscard]] bool takes_formula() const {
    return family == Family::Minimax || family == Family::Mcts;
  }
};

std::span<const Preset> presets();

/// A spec such as "uct:playouts=100,c=0.7", parsed, and what the program has changed in it. Changes
/// come before read_settings() because options depend on each other: a limit in seconds lifts the
/// default limit in playouts, and some searches refuse it.
class PlayerSpec {
 public:
  /// Throws an InputError if the text is malformed or names no preset.
  template <std::convertible_to<std::string_view> Text>
  PlayerSpec(const Text& text) : text_(text) {
    parse();
  }

  [[nodiscard]] const Preset& preset() const { return *preset_; }
  [[nodiscard]] bool is_mcts() const { return preset_->family == Preset::Family::Mcts; }
  [[nodiscard]] bool sets(std::string_view key) const { return Options(settings_).given(key); }

  /// With any option at this value: a number, a bool, or text as a user has typed it.
  [[nodiscard]] PlayerSpec with(std::string_view key, const auto& value) const {
    return changed({std::string(key), fmt::to_string(value), {}});
  }
  /// The same, unless it sets the option already.
  [[nodiscard]] PlayerSpec with_default(std::string_view key, const auto& value) const {
    return sets(key) ? *this : with(key, value);
  }
  [[nodiscard]] PlayerSpec with_playouts(int playouts) const { return with("playouts", playouts); }
  [[nodiscard]] PlayerSpec with_nodes(std::uint64_t nodes) const { return with("nodes", nodes); }
  [[nodiscard]] PlayerSpec with_seconds(double seconds) const { return with("seconds", seconds); }
  [[nodiscard]] PlayerSpec with_depth(int depth) const { return with("depth", depth); }
  [[nodiscard]] PlayerSpec with_level(int level) const { return with("level", level); }

  /// Ready to be read.
  [[nodiscard]] Options options() const;
  /// For people, files and other ranks: as it was typed, with the changes at its end.
  [[nodiscard]] std::string text() const;
  /// For messages: "player 'uct:c=x'".
  [[nodiscard]] std::string place() const { return fmt::format("player '{}'", text()); }

 private:
  void parse();
  [[nodiscard]] PlayerSpec changed(Setting setting) const;

  std::string text_;
  const Preset* preset_ = nullptr;
  /// Those of the text, and then the changes. Of two with one key, the later counts.
  std::vector<Setting> settings_;
  std::size_t first_change_ = 0;
};

}  // namespace evomcts
