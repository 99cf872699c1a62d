#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace evomcts {

/// One value as the user wrote it, and where: "run.toml:12", "--set seed=x", "player 'uct:c=x'".
struct Setting {
  std::string key;
  std::string text;
  std::string place;
};

/// One option as the program knows it, with the value that it ended up with.
struct Option {
  std::string key;
  std::string value;
  bool is_text = false;
  std::string valid;
  std::string help;
  bool given = false;
};

/// The one way in which games, players and configs take their settings. A call to read() is the
/// whole definition of an option: it checks and stores the user's value if there is one, and notes
/// the option for listings, resolved configs and spelling hints. Copies share their state.
class Options {
 public:
  /// Of two settings with one key, the later wins. Keys match in any letter case.
  explicit Options(std::vector<Setting> settings = {});

  /// Adds values that count where the user gives none, as a preset's do.
  [[nodiscard]] Options with_defaults(const std::vector<Setting>& defaults) const;

  /// The options whose keys begin with "TABLE.".
  [[nodiscard]] Options table(std::string_view name) const;
  /// The tables "NAME.1", "NAME.2", ... that have settings.
  [[nodiscard]] std::vector<Options> tables(std::string_view name) const;

  // `value` holds the default on entry.
  void read(std::string_view key, int& value, int low, int high, std::string_view help);
  void read(std::string_view key, double& value, double low, double high, std::string_view help);
  void read(std::string_view key, std::uint64_t& value, std::string_view help);
  void read(std::string_view key, bool& value, std::string_view help);
  void read(std::string_view key, std::string& value, std::string_view help);
  /// A list: "KEY.1", "KEY.2", ..., as a TOML array gives it.
  void read(std::string_view key, std::vector<std::string>& values, std::string_view help);
  /// `names` are those of the enumerators, in order.
  template <class Enum>
  void read(std::string_view key, Enum& value, const std::vector<std::string>& names,
            std::string_view help) {
    value = static_cast<Enum>(read_choice(key, static_cast<int>(value), names, help));
  }

  /// Returns `applies`. If that is false, refuses any of the keys as needing the `condition`.
  [[nodiscard]] bool only_if(bool applies, std::string_view condition,
                             std::initializer_list<std::string_view> keys) const;

  [[nodiscard]] bool given(std::string_view key) const;
  /// Where the user set the key, or else its full name.
  [[nodiscard]] std::string place(std::string_view key) const;
  /// Throws an InputError at the key's place.
  [[noreturn]] void refuse(std::string_view key, std::string_view cause) const;
  /// Refuses the first setting that nothing has read.
  void refuse_unknown() const;

  /// As the user gave them.
  [[nodiscard]] const std::vector<Setting>& settings() const;
  /// Every option read so far, in order.
  [[nodiscard]] const std::vector<Option>& known() const;

 private:
  struct State;

  [[nodiscard]] const Setting* find(std::string_view key) const;
  void note(std::string_view key, Option option);
  int read_choice(std::string_view key, int value, const std::vector<std::string>& names,
                  std::string_view help);

  std::shared_ptr<State> state_;
  std::string prefix_;
};

/// "NAME:key=value,...", the way that games and players are named.
struct Spec {
  std::string name;
  Options options;
  /// For messages: "player 'uct:c=x'".
  std::string place;
};

/// `kind` is "game" or "player". A value that holds a comma goes in double quotes or parentheses.
Spec parse_spec(std::string_view kind, std::string_view text);

/// The spec with this setting, quoted if need be, in place of any that it has for the key.
std::string with_setting(std::string_view spec, std::string_view key, std::string_view value);

/// "key=value,key=value".
std::vector<Setting> parse_settings(std::string_view text, const std::string& place);

/// "key=value".
Setting parse_setting(std::string_view text, const std::string& place);

}  // namespace evomcts
