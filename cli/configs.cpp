#include "cli/configs.hpp"

#include "arena/catalogue/c_games.hpp"
#include "base/overrides.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"

namespace evomcts::cli {

std::vector<Setting> settings_of(const Context& context, Shipped kind) {
  const Arguments& arguments = context.arguments;
  const std::filesystem::path config = find_shipped(kind, arguments.path);
  std::vector<Setting> settings = read_config(config, arguments.overrides);
  for (Setting& setting : settings) {
    if (setting.place.starts_with(kOverridePlace)) continue;
    const std::string key = lower_case(setting.key);
    if (key != "game" && !key.ends_with(".game")) continue;
    std::optional<GamePath> path = game_path(context.catalogue, setting.text);
    std::error_code absent;
    if (!path || !exists(config.parent_path() / path->file, absent)) continue;
    path->file = config.parent_path() / path->file;
    setting.text = path->spec();
  }
  return settings;
}

}  // namespace evomcts::cli
