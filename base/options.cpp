#include "base/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

/// Also takes "1e4" and "100.0".
std::optional<double> parse_whole(std::string_view text) {
  const auto value = parse_number<double>(text);
  return value && *value == std::floor(*value) ? value : std::nullopt;
}

const Setting* find_last(const std::vector<Setting>& settings, const std::string& key) {
  const auto found = std::ranges::find(settings.rbegin(), settings.rend(), key, &Setting::key);
  return found == settings.rend() ? nullptr : &*found;
}

/// The first comma outside quotes and parentheses, or the end.
std::size_t end_of_item(std::string_view text) {
  bool quoted = false;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (quoted) continue;
    if (text[i] == '(') ++depth;
    if (text[i] == ')') --depth;
    if (text[i] == ',' && depth <= 0) return i;
  }
  return text.size();
}

}  // namespace

struct Options::State {
  std::vector<Setting> settings;
  std::vector<Setting> defaults;
  std::vector<Option> known;
};

Options::Options(std::vector<Setting> settings) : state_(std::make_shared<State>()) {
  for (Setting& setting : settings) setting.key = lower_case(setting.key);
  state_->settings = std::move(settings);
}

Options Options::with_defaults(const std::vector<Setting>& defaults) const {
  for (const Setting& setting : defaults) {
    if (find_last(state_->defaults, prefix_ + setting.key) != nullptr) continue;
    state_->defaults.push_back({prefix_ + setting.key, setting.text, setting.place});
  }
  return *this;
}

Options Options::table(std::string_view name) const {
  Options inner = *this;
  inner.prefix_ += fmt::format("{}.", name);
  return inner;
}

std::vector<Options> Options::tables(std::string_view name) const {
  std::vector<Options> found;
  while (true) {
    Options next = table(fmt::format("{}.{}", name, found.size() + 1));
    const auto inside = [&](const Setting& setting) {
      return setting.key.starts_with(next.prefix_);
    };
    if (std::ranges::none_of(state_->settings, inside)) return found;
    found.push_back(std::move(next));
  }
}

void Options::read(std::string_view key, int& value, int low, int high, std::string_view help) {
  const std::string valid = fmt::format("{} to {}", low, high);
  if (const Setting* setting = find(key)) {
    const auto number = parse_whole(setting->text);
    if (!number || *number < low || *number > high) {
      refuse(key, fmt::format("must be a whole number from {}, not '{}'", valid, setting->text));
    }
    value = static_cast<int>(*number);
  }
  note(key, {{}, fmt::to_string(value), false, valid, std::string(help)});
}

void Options::read(std::string_view key, double& value, double low, double high,
                   std::string_view help) {
  const std::string valid = fmt::format("{} to {}", low, high);
  if (const Setting* setting = find(key)) {
    const auto number = parse_number<double>(setting->text);
    if (!number || std::isnan(*number) || *number < low || *number > high) {
      refuse(key, fmt::format("must be a number from {}, not '{}'", valid, setting->text));
    }
    value = *number;
  }
  note(key, {{}, fmt::to_string(value), false, valid, std::string(help)});
}

void Options::read(std::string_view key, std::uint64_t& value, std::string_view help) {
  // TOML's integers are signed, and a resolved config must read back.
  const std::string valid = "0 to 2^63 - 1";
  if (const Setting* setting = find(key)) {
    auto number = parse_number<std::int64_t>(setting->text);
    if (const auto whole = parse_whole(setting->text);
        !number && whole && std::abs(*whole) < 1e15) {
      number = static_cast<std::int64_t>(*whole);
    }
    if (!number || *number < 0) {
      refuse(key, fmt::format("must be a whole number from {}, not '{}'", valid, setting->text));
    }
    value = *number;
  }
  note(key, {{}, fmt::to_string(value), false, valid, std::string(help)});
}

void Options::read(std::string_view key, bool& value, std::string_view help) {
  if (const Setting* setting = find(key)) {
    const std::string text = lower_case(setting->text);
    value = text == "true" || text == "1";
    if (!value && text != "false" && text != "0") {
      refuse(key, fmt::format("must be true or false, not '{}'", setting->text));
    }
  }
  note(key, {{}, fmt::to_string(value), false, "true, false", std::string(help)});
}

void Options::read(std::string_view key, std::string& value, std::string_view help) {
  if (const Setting* setting = find(key)) value = setting->text;
  note(key, {{}, value, true, "text", std::string(help)});
}

void Options::read(std::string_view key, std::vector<std::string>& values, std::string_view help) {
  // A single value stands for a list of one.
  for (Setting& setting : state_->settings) {
    if (setting.key == prefix_ + std::string(key)) setting.key += ".1";
  }
  const auto item = [&](std::size_t i) { return fmt::format("{}.{}", key, i + 1); };
  if (given(item(0))) values.clear();
  for (std::size_t i = 0; i < values.size() || given(item(i)); ++i) {
    values.resize(std::max(values.size(), i + 1));
    read(item(i), values[i], help);
  }
}

int Options::read_choice(std::string_view key, int value, const std::vector<std::string>& names,
                         std::string_view help) {
  if (const Setting* setting = find(key)) {
    const auto chosen = std::ranges::find(names, lower_case(setting->text));
    if (chosen == names.end()) {
      throw InputError(setting->place, unknown_name(setting->key, setting->text, names));
    }
    value = static_cast<int>(chosen - names.begin());
  }
  note(key, {{}, names.at(value), true, fmt::to_string(fmt::join(names, ", ")), std::string(help)});
  return value;
}

bool Options::only_if(bool applies, std::string_view condition,
                      std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    if (!applies && given(key)) refuse(key, fmt::format("applies only with {}", condition));
  }
  return applies;
}

bool Options::given(std::string_view key) const {
  return find_last(state_->settings, prefix_ + std::string(key)) != nullptr;
}

std::string Options::place(std::string_view key) const {
  return given(key) ? find(key)->place : prefix_ + std::string(key);
}

void Options::refuse(std::string_view key, std::string_view cause) const {
  const std::string message = fmt::format("{}{} {}", prefix_, key, cause);
  throw given(key) ? InputError(place(key), message) : InputError(message);
}

void Options::refuse_unknown() const {
  std::vector<std::string> keys;
  keys.reserve(state_->known.size());
  for (const Option& option : state_->known) keys.push_back(option.key);
  for (const Setting& setting : state_->settings) {
    if (std::ranges::find(keys, setting.key) == keys.end()) {
      throw InputError(setting.place, unknown_name("option", setting.key, keys));
    }
  }
}

const std::vector<Setting>& Options::settings() const { return state_->settings; }

const std::vector<Option>& Options::known() const { return state_->known; }

const Setting* Options::find(std::string_view key) const {
  const std::string full_key = prefix_ + std::string(key);
  const Setting* setting = find_last(state_->settings, full_key);
  return setting != nullptr ? setting : find_last(state_->defaults, full_key);
}

void Options::note(std::string_view key, Option option) {
  option.key = prefix_ + std::string(key);
  option.given = given(key);
  state_->known.push_back(std::move(option));
}

Setting parse_setting(std::string_view text, const std::string& place) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(place, fmt::format("expected key=value, not '{}'", trim(text)));
  }
  std::string_view value = trim(text.substr(equals + 1));
  if (value.size() >= 2 && value.front() == '"' && value.back() == '"') {
    value = value.substr(1, value.size() - 2);
  }
  return {lower_case(trim(text.substr(0, equals))), std::string(value), place};
}

std::vector<Setting> parse_settings(std::string_view text, const std::string& place) {
  std::vector<Setting> settings;
  while (!trim(text).empty()) {
    const std::size_t end = end_of_item(text);
    Setting setting = parse_setting(text.substr(0, end), place);
    if (find_last(settings, setting.key) != nullptr) {
      throw InputError(place, fmt::format("{} is given twice", setting.key));
    }
    settings.push_back(std::move(setting));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return settings;
}

Spec parse_spec(std::string_view kind, std::string_view text) {
  const std::string place = fmt::format("{} '{}'", kind, text);
  const std::size_t colon = text.find(':');
  const std::string_view settings = colon == std::string_view::npos ? "" : text.substr(colon + 1);
  return {lower_case(trim(text.substr(0, colon))), Options(parse_settings(settings, place)), place};
}

std::string with_setting(std::string_view spec, std::string_view key, std::string_view value) {
  const std::size_t colon = std::min(spec.find(':'), spec.size());
  std::string text = fmt::format("{}:", spec.substr(0, colon));
  for (spec.remove_prefix(std::min(colon + 1, spec.size())); !trim(spec).empty();) {
    const std::string_view item = spec.substr(0, end_of_item(spec));
    if (lower_case(trim(item.substr(0, item.find('=')))) != key) text += fmt::format("{},", item);
    spec.remove_prefix(std::min(item.size() + 1, spec.size()));
  }
  const std::string_view quote = value.find_first_of(",()") == std::string_view::npos ? "" : "\"";
  return fmt::format("{0}{1}={2}{3}{2}", text, key, quote, value);
}

}  // namespace evomcts
