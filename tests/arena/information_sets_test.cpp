#include <fmt/format.h>

#include "games/rules/view.hpp"
#include "mcts/domain_of.hpp"
#include "tests/arena/examples.hpp"
#include "tests/random_programs.hpp"

namespace evomcts::information_sets_test {
namespace {

using testing::HasSubstr;

/// What the two small games below have in common.
struct Toy {
  [[nodiscard]] static Winner winner() { return Winner::Draw; }
  [[nodiscard]] static std::string notation(Move move) { return std::to_string(move); }
  [[nodiscard]] static std::vector<Feature> features() { return {}; }

  static MoveList<3> up_to(Move count) {
    MoveList<3> moves;
    for (Move move = 0; move < count; ++move) moves.push_back(move);
    return moves;
  }
};

/// The first of three settles for 0.4, or lets the last choose between the winners {0, 2} and {1}.
/// Only a search that expects each player to play for itself lets it choose.
struct Kingmaker : Toy {
  [[nodiscard]] static int players() { return 3; }
  [[nodiscard]] Side to_move() const { return side_of(offered ? 2 : 0); }
  [[nodiscard]] MoveList<3> moves() const { return up_to(ending < 0 ? 2 : 0); }
  void play(Move move) {
    if (offered || move == 0) ending = offered ? 1 + static_cast<int>(move) : 0;
    offered = true;
  }
  [[nodiscard]] float result_of(int player) const {
    constexpr float kResults[3][3]{{0.4F, 0.3F, 0.3F}, {0, 1, 0}, {0.5F, 0, 0.5F}};
    return kResults[ending][player];
  }

  bool offered = false;
  int ending = -1;
};

/// The first side takes 0.6, or calls a hidden coin after a move of the second's. A search that saw
/// the coin would call it, and so would one that played each guess out by itself.
struct HiddenCoin : Toy {
  [[nodiscard]] Side to_move() const { return side_of(plies % 2); }
  [[nodiscard]] MoveList<3> moves() const { return up_to(share >= 0 ? 0 : plies == 1 ? 1 : 2); }
  void play(Move move) {
    if (plies == 0 && move == 0) share = 0.6F;
    if (plies++ == 2) share = move == coin ? 1 : 0;
  }
  [[nodiscard]] float result_of(int player) const { return player == 0 ? share : 1 - share; }
  void guess(Side /*side*/, std::uint64_t seed) { coin = Random(seed).below(2); }

  Move coin = 0;
  int plies = 0;
  float share = -1;
};

std::vector<std::string> searches() {
  std::vector<std::string> specs;
  for (const Preset& preset : presets()) {
    if (preset.family == Preset::Family::Mcts && !preset.needs_formula())
      specs.push_back(std::string(preset.name) + ":playouts=60");
  }
  return specs;
}

TEST(ManySeats, EachPlaysForItsOwnResult) {
  const Domain domain = mcts::domain_of(Kingmaker());
  for (const char* spec : {"uct:playouts=2000", "rave:playouts=2000", "mast:playouts=2000"}) {
    EXPECT_EQ(Decision(domain, spec, *domain.start).move, "1") << spec;
  }
}

TEST(HiddenInformation, IsNeitherReadNorFusedAcrossGuesses) {
  const Domain domain = mcts::domain_of(HiddenCoin());
  const Decision decision(domain, "uct:playouts=3000", *domain.start);
  EXPECT_EQ(decision.move, "0");
  for (const Appraisal& move : decision.moves)
    EXPECT_NEAR(move.value, move.move == 0 ? 0.6 : 0.5, 0.08);
}

TEST(HiddenInformation, PositionsThatLookAlikeGetTheSameSearchFromEveryPlayer) {
  for (const char* name : {"hearts", "schnapsen"}) {
    const Domain domain = opened(name);
    const GameDescription description = domain.start->description();
    FormulaFiles files = some_formula(domain);
    files["v"] = fmt::format(
        "[champion]\nboard {} {} {} {} 0 0\ntree Plus(0.3*CountAnywhere(Is(1, Cell(0,0))), "
        "Count(Is(1, Cell(1,3))))\n",
        description.rows, description.columns, description.kinds, description.numbers);
    const auto feature_set =
        std::make_shared<value::FeatureSet>(value::survey(*domain.start, Random(1)));
    files["p"] = champion_file_text("uct", random_perceptron(*domain.start, feature_set).get());
    std::vector<std::string> specs = searches();
    specs.insert(
        specs.end(),
        {"uct:from=p,playouts=30,ahead=2", "uct:from=p,playouts=30,final=mean,trials=4,ahead=2",
         "random", "evo:from=f,playouts=20", "evo:from=v,playouts=60", "evo:from=v,level=4",
         "rave:from=v,playouts=60,mix=0.5,ahead=2", "uct:playouts=60,solver=true"});
    if (domain.start->players() > 2) {
      std::erase_if(specs, [](const std::string& spec) {
        return std::ranges::count(split("sigmoid rb qb rqb hp wp"),
                                  spec.substr(0, spec.find(':'))) > 0;
      });
    }

    for (const int moves : {1, 4, domain.start->players() > 2 ? 22 : 3}) {
      const auto real = random_position(domain, moves, Random(moves));
      const auto other = real->clone();
      const Side mover = real->to_move();
      other->guess(mover, 7);
      const Side next = side_of((index_of(mover) + 1) % real->players());
      ASSERT_NE(view_of(*real, description, next), view_of(*other, description, next));
      for (const std::string& spec : specs) {
        const Decision one(domain, spec, *real, files);
        const Decision two(domain, spec, *other, files);
        SCOPED_TRACE(fmt::format("{} in {} after {} moves", spec, name, moves));
        EXPECT_EQ(one.move, two.move);
        EXPECT_TRUE(
            std::ranges::equal(one.moves, two.moves, [](const Appraisal& a, const Appraisal& b) {
              return a.move == b.move && a.visits == b.visits && a.value == b.value;
            }));
      }
    }
  }
}

TEST(HiddenInformation, AFullTreeStillGivesLegalMoves) {
  const Domain domain = opened("hearts");
  const auto position = random_position(domain, 17, Random(1));
  for (const char* spec : {"uct:playouts=2000,memory=0.01", "rave:playouts=2000,memory=0.01"}) {
    const Decision decision(domain, spec, *position);
    EXPECT_TRUE(position->parse(decision.move)) << spec;
    EXPECT_EQ(decision.visits(), 2000);
  }
}

TEST(HiddenInformation, OnlyOwnCardsAndThoseOnTheTableAreTold) {
  const auto position = opened("hearts").start->clone();
  Random random(1);
  constexpr int kDealt = 52;
  constexpr int kPassed = 12;
  for (int ply = 0; !position->over(); ++ply) {
    const Move move = position->pick(random).move;
    const bool is_own = ply < kDealt ? ply % 4 == 1 : position->to_move() == Side::Second;
    if (!is_own || ply < kDealt) {
      EXPECT_EQ(is_secret(*position, move, Side::Second), !is_own && ply < kDealt + kPassed) << ply;
    }
    position->play(move);
  }
}

TEST(ManySeats, PlayersThatCannotServeAreRefusedWithTheReason) {
  for (const auto& [name, spec, reason] : std::vector<std::array<std::string, 3>>{
           {"cant_stop", "alphabeta", "here 3 play"},
           {"cant_stop", "sigmoid", "needs a game for two"},
           {"schnapsen", "star1", "some of that is hidden"},
           {"schnapsen", "engine:command=none", "some of that is hidden"},
           {"schnapsen", "uct:leaves=4", "must be 1 with hidden information"}}) {
    const Domain domain = opened(name);
    EXPECT_THAT([&] { make_player(spec, domain); },
                testing::ThrowsMessage<InputError>(HasSubstr(reason)));
  }
}

}  // namespace
}  // namespace evomcts::information_sets_test
