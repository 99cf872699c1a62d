#pragma once

namespace evomcts {

/// A small C game for three.
inline constexpr const char* kDraft = EVOMCTS_ROOT "/tests/c_games/draft.c";

}  // namespace evomcts
