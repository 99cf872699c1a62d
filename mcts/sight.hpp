#pragma once

#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts::kernel {
#include "mcts/kernel/sight.h"
}
