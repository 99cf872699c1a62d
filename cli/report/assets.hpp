#pragma once

#include <string_view>

// The files of this folder and Chart.js, which the build puts into the program.
namespace evomcts::cli::assets {

extern const std::string_view kChartLibrary;
extern const std::string_view kStyle;
extern const std::string_view kPageScript;
extern const std::string_view kGameScript;
extern const std::string_view kRunScript;
extern const std::string_view kLearningScript;
extern const std::string_view kTournamentScript;

}  // namespace evomcts::cli::assets
