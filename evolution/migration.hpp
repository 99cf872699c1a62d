#pragma once

#include "evolution/experiment.hpp"

namespace evomcts {

/// The settings that make a run of checkpoint format 1 go on as it began. There, some parts of a
/// search ignored the policy's order, which today they do only under `combine=false`. Empty if no
/// player of the run has such parts. The experiment must have been opened for playing.
std::vector<Setting> settings_for_format_1(const Experiment& experiment);

}  // namespace evomcts
