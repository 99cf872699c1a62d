#include <fmt/format.h>

#include <numeric>
#include <set>

#include "evolution/selfplay/contenders.hpp"
#include "evolution/selfplay/fitting/fitting.hpp"
#include "evolution/selfplay/own_games.hpp"
#include "evolution/selfplay/policy/student.hpp"
#include "evolution/selfplay/policy/suitability.hpp"
#include "evolution/selfplay/programs/clients.hpp"
#include "mcts/value/text.hpp"
#include "tests/arena/examples.hpp"
#include "tests/learning/lessons.hpp"
#include "tests/random_programs.hpp"

namespace evomcts::learning {
namespace {

using testing::HasSubstr;

/// Random games, in which a search is said to have favoured the move with the highest key.
Episodes schooled_games(const Domain& domain, int count, Random random, auto key) {
  Episodes games;
  for (int i = 0; i < count; ++i) {
    GameRecord record{Winner::Draw, 0, {}, {}};
    std::vector<Move> moves;
    for (const auto position = domain.start->clone(); !position->over();) {
      position->list_moves(moves);
      random.shuffle(moves);
      const Move best =
          std::ranges::max(moves, {}, [&](Move move) { return key(*position, move); });
      record.opinions.push_back({static_cast<int>(record.moves.size()), {{best, 1, 0.5}}});
      position->play(record.moves.emplace_back(position->pick(random).move));
    }
    std::ranges::copy(episode_of(record, *domain.start, {.choices = 1}), std::back_inserter(games));
  }
  return games;
}

struct Schooling : AllLessons {
  Schooling(const Domain& domain, int count, Random random, auto key)
      : AllLessons(schooled_games(domain, count, random, key), *domain.start) {}
  Schooling(const Domain& domain, int count)
      : Schooling(domain, count, Random(1), [](const Position&, Move) { return 0; }) {}
};

PolicyModel blank_policy(const Domain& domain) {
  return PolicyModel(value::PolicyShape::survey(*domain.start, Random(1)));
}

/// Of each of a lesson's moves, as a search works them out.
std::vector<int> logits_of(value::Rater& rater, const Lesson& lesson) {
  std::ranges::copy(lesson.cells, cells_to_rate(rater.get(), lesson.side));
  std::ranges::copy(lesson.numbers, numbers_to_rate(rater.get(), lesson.side));
  begin_rating(rater.get(), lesson.side, lesson.moves.size(), lesson.trail);
  std::vector<int> logits;
  for (const value::kernel::Located move : lesson.moves)
    logits.push_back(logit_of(rater.get(), move));
  return logits;
}

/// A value that is always 0, beside the policy.
NetworkPtr with_no_value(const Domain& domain, std::shared_ptr<const value::Policy> policy) {
  const auto feature_set = std::make_shared<value::FeatureSet>(domain.start->description());
  const value::Term zero{value::Term::Kind::Count, {}, {}, 0};
  return std::make_shared<value::Network>(
      feature_set,
      std::vector<value::Network::Part>{{std::make_shared<value::Layout>(zero, *feature_set)}},
      std::move(policy));
}

TEST(Policy, GivesTheSameLogitsWhateverCameBefore) {
  for (const char* name : {"hex:size=6", "dodgem", "reversi"}) {
    const Domain domain = game(name);
    const auto policy = random_policy(*domain.start);
    value::Rater used(policy->for_kernel());
    const Schooling schooling(domain, 2);
    for (const Lesson& lesson : schooling.lessons) {
      value::Rater fresh(policy->for_kernel());
      ASSERT_EQ(logits_of(used, lesson), logits_of(fresh, lesson)) << name;
    }
  }
}

TEST(Policy, PlaysByTheProbabilitiesThatItWasFittedTo) {
  for (const char* name : {"hex:size=6", "dodgem"}) {
    const Domain domain = game(name);
    const PolicyModel model(*random_policy(*domain.start));
    const auto rounded = model.rounded();
    value::Rater rater(rounded->for_kernel());
    const Schooling schooling(domain, 1);
    for (const Lesson& lesson : schooling.lessons) {
      std::vector<float> odds;
      for (const int logit : logits_of(rater, lesson))
        odds.push_back(value::kernel::odds_of(logit));
      const float total = std::accumulate(odds.begin(), odds.end(), 0.0F);
      for (float& one : odds) one /= total;
      ASSERT_THAT(probabilities_of(model, {&lesson, 1}),
                  testing::Pointwise(testing::FloatNear(0.03F), odds));
    }
  }
}

TEST(Policy, FindsMirrorImagesEquallyLikely) {
  const Domain domain = game("reversi");
  PolicyModel model = blank_policy(domain);
  Random random(1);
  std::ranges::generate(model.weights, [&] { return random.uniform(-1, 1); });
  const auto probabilities = [&](std::string_view moves) {
    const auto position = domain.start->clone();
    GameRecord record{Winner::Draw, 0, {}, {}};
    for (const std::string& move : split(moves))
      position->play(record.moves.emplace_back(position->parse(move).value()));
    record.opinions = {{3, {{record.moves[3], 1, 0.5}}}};
    const auto [storage, lessons] =
        AllLessons(episode_of(record, *domain.start, {.choices = 1}), *domain.start);
    const std::vector<float> all = probabilities_of(model, lessons);
    return std::pair(all.at(lessons.at(0).best), std::set(all.begin(), all.end()).size());
  };
  const auto [one, different] = probabilities("f5 d6 c3 d3");
  EXPECT_GT(different, 2U);
  for (const char* image : {"e6 f4 c3 c4", "c4 e3 f6 e6"})
    EXPECT_NEAR(probabilities(image).first, one, 0.01 * one) << image;
}

TEST(Policy, LearnsFromCellsAndFromCodesAlone) {
  const auto foresight = [](const Domain& domain, int ends, auto key) {
    Model model{
        std::make_shared<value::FeatureSet>(domain.start->description()), {}, blank_policy(domain)};
    EXPECT_EQ(model.policy.value().shape->ends, ends);
    const auto taught = [&](int games, float rate) {
      return fit(model, deal(schooled_games(domain, games, Random(games), key), 1, Team()),
                 *domain.start, {.policy_rate = rate}, Random(1));
    };
    taught(300, 1);
    return taught(10, 0);
  };
  const auto first_cell = [](const Position& position, Move move) {
    return -position.move_cells(move).to;
  };
  // A half turn makes the last cell as likely as the first, so about 0.5 is the most.
  EXPECT_GT(foresight(game("hex:size=4"), 1, first_cell), 0.4);
  EXPECT_GT(foresight(game(EVOMCTS_ROOT "/tests/c_games/race.c"), 0,
                      [](const Position&, Move move) { return move; }),
            0.5);
}

TEST(Policy, EvolvesASetThatNoTableCanStandInFor) {
  const Domain domain = game("hex:size=6");
  const value::SetLanguage language(domain.start->description(), true);
  const value::PolicyShape plain = value::PolicyShape::survey(*domain.start, Random(1));
  const auto shape = std::make_shared<value::PolicyShape>(
      plain.game, plain.ends, plain.view_map,
      std::vector{
          language.parse("Paths(Row(0), Row(5), Over(Kind0, Kind1))", value::SetLanguage::kSet)});
  std::vector<std::int16_t> weights(shape->weights());
  weights[shape->set_weight(0, 0, false)] = 1;
  const value::Policy teacher(shape, weights);
  value::Rater rater(teacher.for_kernel());
  const auto is_on_a_path = [&](const Position& position, Move move) {
    const Side side = position.to_move();
    position.observe(plain.game, side, cells_to_rate(rater.get(), side),
                     numbers_to_rate(rater.get(), side));
    begin_rating(rater.get(), side, 2, value::kernel::kNoTrail);
    return logit_of(rater.get(), value::kernel::locate(&position, move));
  };

  PolicyModel model(plain);
  Population population;
  ProgramChanges changes;
  evolve_for_policy(population, model, Schooling(domain, 30, Random(1), is_on_a_path).lessons,
                    Schooling(domain, 30, Random(2), is_on_a_path).lessons, 1000,
                    {ProgramChoice::Evolved, 1e7, 0.1}, Random(1), Team(), changes);
  EXPECT_THAT(model.rounded()->describe(),
              HasSubstr("to end in: cells on the shortest paths from row 0 to row 5"));
}

TEST(Policy, DrawsTheOpeningsOfSelfPlay) {
  const Domain domain = game("hex:size=6");
  const value::PolicyShape plain = value::PolicyShape::survey(*domain.start, Random(1));
  const auto shape = std::make_shared<value::PolicyShape>(
      plain.game, plain.ends, plain.view_map,
      std::vector{value::SetLanguage(plain.game, true).parse("Row(0)", value::SetLanguage::kSet)});
  std::vector<std::int16_t> weights(shape->weights());
  weights[shape->set_weight(0, 0, false)] = 20 * value::kernel::LogitUnit;
  const value::Policy fond_of_row_0(shape, weights);
  const auto begun_in_row_0 = [&](const value::Policy* policy) {
    // Some of these openings are longer than a game.
    const auto player = make_player("random", domain);
    OwnGames games(*player, *domain.start, {60, policy});
    GameCounts counts;
    int begun = 0;
    for (int i = 0; i < 100; ++i)
      begun += domain.start->move_cells(games.play(Random(i), counts).moves[0]).to < 6 ? 1 : 0;
    return begun;
  };
  EXPECT_GT(begun_in_row_0(&fond_of_row_0), 70);
  EXPECT_LT(begun_in_row_0(nullptr), 30);
}

TEST(Lessons, WeighMoreWhereTheChoiceMattersMore) {
  const Domain domain = game("hex:size=3");
  GameRecord record{Winner::Draw, 0, {}, {}};
  for (const auto position = domain.start->clone(); record.moves.size() < 4;)
    position->play(record.moves.emplace_back(position->move_at(0)));
  const std::vector<Move>& moves = record.moves;
  record.opinions = {{0, {{moves[0], 2, 0.5}, {moves[3], 0, 0.5}}},
                     {1, {{moves[1], 2, 0.8}, {moves[3], 0, 0.2}}},
                     {2, {{moves[2], 2, 0.8}}}};
  const auto [storage, lessons] =
      AllLessons(episode_of(record, *domain.start, {.choices = 1}), *domain.start);
  std::vector<float> weights(lessons.size());
  std::ranges::transform(lessons, weights.begin(), &Lesson::weight);
  EXPECT_THAT(weights, testing::Pointwise(testing::FloatNear(1e-4F), {0.0F, 2.0F, 1.0F}));
}

TEST(PolicyText, ReadsBackAndRefusalsNameTheLineAndTheCause) {
  const Domain domain = game("dodgem");
  const auto policy = random_policy(*domain.start);
  const std::string text = to_text(*with_no_value(domain, policy));
  const auto again = value::parse_network(text, domain.start->description(), "f");
  EXPECT_EQ(again->policy()->combined(), policy->combined());
  EXPECT_EQ(to_text(*again), text);

  const std::string value = text.substr(0, text.find("policy"));
  for (const auto& [lines, cause] :
       {std::pair{"policy 2 0", "f: is cut short: expected set or weights"},
        {"policy 3 0", "f:3: expected a number from 0 to 2"},
        {"policy 1 0\nset Count(Rim)", "f:4:"},
        {"policy 1 0\nweights 1 2", "f:4: expected"},
        {"program Count(Rim)", "f:3: expected the end, not 'program'"}}) {
    const std::string damaged = value + lines;
    EXPECT_THAT(refusal([&] { value::parse_network(damaged, domain.start->description(), "f"); }),
                HasSubstr(cause));
  }
}

/// The decision of a search under a random policy.
Decision guided(const Domain& domain, const Position& position, const std::string& options) {
  const NetworkPtr network = with_no_value(domain, random_policy(*domain.start));
  return {
      domain, "uct:from=f," + options, position, {{"f", champion_file_text("", network.get())}}};
}

TEST(GuidedSearch, ValuesFewChildrenAtFirstAndMoreAsItGoesOn) {
  const Domain domain = game("hex:size=7");
  // Small weights would leave all moves on an empty board about as likely.
  const NetworkPtr network = with_no_value(domain, random_policy(*domain.start, 400));
  const auto children = [&](const std::string& options) {
    const auto player = self_player(PlayerSpec("uct:" + options), network, domain);
    std::vector<Appraisal> valued;
    Seat seat;
    seat.position = domain.start.get();
    seat.appraisals = &valued;
    take_turns(*player, std::array{&seat}, {});
    return valued.size();
  };
  EXPECT_EQ(children("playouts=1"), 49U);
  EXPECT_LT(children("playouts=1,breadth=1"), 25U);
  EXPECT_EQ(children("playouts=300,breadth=1"), 49U);
  EXPECT_EQ(children("playouts=1,breadth=1,curiosity=1"), 49U);
  EXPECT_THAT(children("playouts=1,breadth=1,curiosity=0.5"),
              testing::AllOf(testing::Gt(children("playouts=1,breadth=1")), testing::Lt(49U)));
}

TEST(GuidedSearch, TakesAWinInOneAndStopsOneHoweverUnlikely) {
  const Domain domain = game("connect4");
  for (const std::string column : {"1", "2", "3", "5", "6", "7"}) {
    const std::string threat = fmt::format("{0} 4 {0} 4 {0}", column);
    const std::string options = "playouts=1,breadth=1,reuse=false";
    EXPECT_EQ(guided(domain, *after(domain, threat + " 4"), options).move, column);
    EXPECT_EQ(guided(domain, *after(domain, threat), options).move, column);
  }
}

TEST(ManyMoves, AreFoundEvenWhereRandomGamesEndInALongNarrowWalk) {
  for (const char* name : {"quoridor", "breakthrough"})
    EXPECT_TRUE(has_many_moves(*opened(name).start)) << name;
  for (const char* name : {"kalah", "ur"})
    EXPECT_FALSE(has_many_moves(*opened(name).start)) << name;
  for (const char* name : {"connect4", "reversi"})
    EXPECT_FALSE(has_many_moves(*game(name).start)) << name;
}

TEST(RareDefences, AreFoundWhereOneMoveAmongManyStopsALoss) {
  EXPECT_TRUE(has_rare_defences(*opened("gomoku").start));
  // One has few moves, one ends by a count, and in one nearly any move puts off the end.
  for (const std::string& name : std::array<std::string, 3>{"connect4", "reversi", example("go")})
    EXPECT_FALSE(has_rare_defences(*game(name).start)) << name;
}

TEST(GuidedSearch, RefusesOptionsThatItCannotHonour) {
  const Domain domain = game("connect4");
  for (const auto& [options, cause] : {std::pair{"puct=1", "needs breadth above 0"},
                                       {"curiosity=0.1", "needs breadth above 0"},
                                       {"breadth=0.5", "must be 0, or at least 1"},
                                       {"sharpness=1", "needs playouts"}}) {
    EXPECT_THAT(refusal([&, text = options] { guided(domain, *domain.start, text); }),
                HasSubstr(cause));
  }
  EXPECT_THAT(refusal([&] { make_player("uct:breadth=4", domain); }), HasSubstr("a learnt policy"));
}

}  // namespace
}  // namespace evomcts::learning
