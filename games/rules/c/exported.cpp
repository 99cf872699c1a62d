#include "games/rules/c/exported.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

namespace evomcts {
namespace {

const char* const* point_to(const std::vector<std::string>& names, std::vector<const char*>& list) {
  for (const std::string& name : names) list.push_back(name.c_str());
  return list.empty() ? nullptr : list.data();
}

}  // namespace

ExportedGame::ExportedGame(const char* name, GameDescription described)
    : description(std::move(described)) {
  game.abi = EVOMCTS_GAME_ABI;
  game.name = name;
  game.rows = description.rows;
  game.columns = description.columns;
  game.kinds = description.kinds;
  game.numbers = description.numbers;
  game.grid = static_cast<int>(description.grid);
  game.symmetries = description.symmetries;
  game.kind_names = point_to(description.kind_names, kind_names_);
  game.number_names = point_to(description.number_names, number_names_);
  game.context = this;
}

const evomcts_game* open_exported(
    const char* options, const std::function<std::unique_ptr<ExportedGame>(const Options&)>& make) {
  // The C interface has no call that closes a game.
  static std::map<std::pair<std::string, std::string>, std::unique_ptr<ExportedGame>> opened;
  static std::mutex mutex;
  try {
    const Options parsed(parse_settings(options, fmt::format("options '{}'", options)));
    std::unique_ptr<ExportedGame> made = make(parsed);
    parsed.refuse_unknown();
    const std::scoped_lock lock(mutex);
    const std::pair<std::string, std::string> key(made->game.name, options);
    return &opened.try_emplace(key, std::move(made)).first->second->game;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return nullptr;
  }
}

}  // namespace evomcts
