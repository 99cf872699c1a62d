#pragma once

#include "arena/json.hpp"
#include "evolution/method/method.hpp"

namespace evomcts::cli {

/// What a newcomer asks of a run that has a generation: whether it worked, whether it still
/// improves and what to do next, with any warnings. The commands name this program and folder.
Json answers_json(const Method& run, const std::string& program,
                  const std::filesystem::path& folder);

}  // namespace evomcts::cli
