#include "games/rules/picture/painter.hpp"

#include "games/rules/c/c_game.hpp"
#include "games/rules/c/exported.hpp"
#include "games/rules/picture/plain_picture.h"
#include "games/rules/position_of.hpp"
#include "games/rules/soundness.hpp"
#include "games/rules/view.hpp"

namespace evomcts {

struct Painter::Plain {
  Plain(const Position& start, Side viewer) : outline("", start.description()) {
    outline.game.players = start.players();
    if (start.can_guess()) outline.game.guess = [](void*, int, std::uint64_t) {};
    survey.game = &outline.game;
    survey.viewer = index_of(viewer);
  }

  [[nodiscard]] PlayerView view(const Position& position) const {
    return view_of(position, outline.description, side_of(survey.viewer));
  }

  void survey_games(const Position& start) {
    const std::unique_ptr<Position> position = start.clone();
    Random random;
    for (int all = 0, ply = 0; all < SurveyPlies && !start.over(); ++all, ++ply) {
      if (position->over() || ply == LongestSurveyed) {
        position->assign(start);
        ply = 0;
      }
      const Move move = position->pick(random).move;
      const bool by_chance = position->chance_to_move();
      const MoveCells cells = by_chance ? MoveCells() : position->move_cells(move);
      const std::string name = position->notation(move);
      const SurveyedMove noted{ply, by_chance ? EVOMCTS_CHANCE : index_of(position->to_move()),
                               cells.from, cells.to, name.c_str()};
      const PlayerView before = view(*position);
      position->play(move);
      note_move(&survey, noted, before.cells.data(), view(*position).cells.data());
    }
  }

  ExportedGame outline;
  Survey survey{};
};

Drawing own_drawing(const Position& position, Side viewer) {
  return drawn_by([&](evomcts_picture* picture) { position.draw(viewer, picture); });
}

Painter::Painter(const Position& start, Side viewer) : start_(start), viewer_(viewer) {}
Painter::~Painter() = default;

const Painter::Plain& Painter::plain() {
  if (plain_) return *plain_;
  plain_ = std::make_unique<Plain>(start_, viewer_);
  try {
    if (drawn_cells(&plain_->outline.game) > 0) plain_->survey_games(start_);
  } catch (const BrokenRule&) {
    // Its author may be playing up to that very fault, and still wants to see the board.
    return *plain_;
  }
  return *plain_;
}

Drawing Painter::plain_drawing(const Position& position) {
  // Features that stand in for a view are no picture.
  if (!plain().outline.description.features.empty() && !position.can_guess()) return {};
  const PlayerView view = plain().view(position);
  return drawn_by([&](evomcts_picture* picture) {
    add_plain_picture(&plain().survey, view.cells.data(), view.numbers.data(), picture);
  });
}

std::string Painter::own_text(const Position& position) const {
  // The text of a game in C is made from this painter's shapes.
  if (dynamic_cast<const PositionOf<CGame>*>(&position) != nullptr) return "";
  if (std::string own = position.picture_for(viewer_); !own.empty()) return own;
  if (position.can_guess()) return "";
  const std::unique_ptr<Position> seen = position.over() ? nullptr : position.seen_by_mover();
  return (seen ? *seen : position).picture();
}

Drawing Painter::drawing(const Position& position) {
  if (Drawing own = own_drawing(position, viewer_); !own.empty()) return own;
  const bool is_true_board = lettering_of(&plain().survey) != NoLettering;
  return is_true_board || own_text(position).empty() ? plain_drawing(position) : Drawing();
}

std::string Painter::text(const Position& position) {
  std::string own = own_text(position);
  return own.empty() ? as_text(drawing(position)) : own;
}

Drawing Painter::board() {
  const PlayerView view = plain().view(start_);
  return drawn_by([&](evomcts_picture* picture) {
    add_plain_board(&plain().survey, view.cells.data(), picture);
  });
}

int Painter::colour_of(int kind) { return colour_of_kind(&plain().survey, kind); }

}  // namespace evomcts
