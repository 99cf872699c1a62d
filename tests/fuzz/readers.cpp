#include "tests/fuzz/readers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

#include "arena/compatibility.hpp"
#include "arena/records/reader.hpp"
#include "arena/records/writer.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/coplay/lineage.hpp"
#include "evolution/methods.hpp"
#include "gp/export/c_source.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"
#include "mcts/selection_formula.hpp"
#include "mcts/value/language.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts {
namespace {

void require(bool condition, const char* fault) {
  if (!condition) throw std::logic_error(fault);
}

/// Such input would start a program, open a file elsewhere, or search for as long as it likes.
bool reaches_out(std::string_view bytes) {
  const std::string text = lower_case(bytes);
  return std::ranges::any_of(
      std::array{"engine", "/", "\\", "tsc", "wdc", "dwc"},
      [&](const char* word) { return text.find(word) != std::string::npos; });
}

const Domain& reversi() {
  static const Domain kReversi = make_game(builtin_games(), "reversi");
  return kReversi;
}

void read_formula(std::string_view bytes) {
  if (bytes.starts_with('=')) {
    const gp::Tree tree = mcts::parse_formula(bytes.substr(1));
    require(mcts::parse_formula(mcts::formula_text(tree)) == tree,
            "a selection formula does not read back");
    return;
  }
  if (bytes.starts_with(kChampionLine)) {
    const auto network = parse_formula_file(decode_text(bytes), *reversi().start, "value").network;
    if (!network) return;
    value::Valuer(*network).sum(*reversi().start, 4, Side::First);
    value::describe(network->terms(), network->feature_set());
    if (network->policy()) (void)network->policy()->describe();
    return;
  }
  static const gp::PrimitiveSet kSet = primitives_of(*reversi().start);
  const gp::Tree tree = gp::parse(decode_text(bytes), kSet, "formula");
  require(gp::parse(gp::to_text(tree, kSet), kSet, "text") == tree, "a formula does not read back");
  gp::compile(tree, kSet);
  gp::to_infix(tree, kSet);
  gp::to_c(tree, kSet, bytes);
}

void read_spec(std::string_view bytes) {
  if (bytes.starts_with('=')) {
    make_game(builtin_games(), bytes.substr(1));
    return;
  }
  if (reaches_out(bytes)) throw InputError("not tried");
  FormulaFiles files{{"f", "# player = evo:candidates=2\nMobility"}};
  make_player(bytes, reversi(), files);
  make_player(with_setting(bytes, "from", "f"), reversi(), files);
}

/// A record, or lines: a game, a FEN or '-', and moves.
void read_notation(std::string_view bytes) {
  if (bytes.starts_with('{')) {
    replay_record(decode_text(bytes), builtin_games());
    return;
  }
  std::vector<std::string> lines = split(bytes, "\n");
  lines.resize(3);
  const std::unique_ptr<Position> position = make_game(builtin_games(), lines[0]).start->clone();
  if (lines[1] != "-") position->set_up(lines[1]);
  for (const std::string& move : split(lines[2])) play_text(*position, move, "move");
  require(!position->picture().empty(), "there is no picture");
  Random random;
  for (int ply = 0; ply < 20 && !position->over(); ++ply)
    position->play(position->pick(random).move);
}

/// The name of a game, or nothing, and from the next line on a file of records.
void read_record_file(std::string_view bytes) {
  static const Catalogue kGames = builtin_games();
  const std::string spec(bytes.substr(0, bytes.find('\n')));
  if (reaches_out(spec) || spec.find('.') != std::string::npos) throw InputError("not tried");
  GameFinder finder(kGames, spec);
  const auto read_back = [](const RecordedGame& game, const std::string& text) {
    GameFinder same(*game.domain);
    std::vector<std::string> answers;
    read_records_in(
        text, "written", same,
        [&](const RecordedGame& again) { answers.push_back(replay_answer(again)); },
        [](const InputError& fault) { throw std::logic_error(fault.what()); });
    require(answers == std::vector{replay_answer(game)}, "a written game reads back as another");
  };
  std::string fault;
  read_records_in(
      std::string(bytes.substr(std::min(spec.size() + 1, bytes.size()))), "file", finder,
      [&](const RecordedGame& game) {
        read_back(game, to_pgn(game));
        if (has_sgf(*game.domain)) read_back(game, to_sgf(game));
      },
      [&](const InputError& error) { fault = error.what(); });
  if (!fault.empty()) throw InputError(fault);
}

void read_experiment(std::string_view bytes) {
  if (reaches_out(decode_text(bytes))) throw InputError("not tried");
  const auto resolved = [](const std::string& text) {
    return new_run(parse_toml(text, "config"), builtin_games())->config().resolved();
  };
  const std::string config = resolved(decode_text(bytes));
  try {
    require(resolved(config) == config, "a resolved config reads back as another");
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
}

/// The bytes are the run, and get the envelope with the checksum that no fuzzer would find.
void read_checkpoint(std::string_view bytes) {
  if (reaches_out(bytes)) throw InputError("not tried");
  const auto checksum = std::bit_cast<std::array<char, 8>>(hash(bytes));
  std::string envelope = "\x08\x01\x11" + std::string(checksum.begin(), checksum.end()) + "\x1a";
  for (std::size_t size = bytes.size();
       envelope += static_cast<char>(size % 128 + (size >= 128 ? 128 : 0)), size >= 128;)
    size /= 128;
  const auto run =
      load_run({envelope + std::string(bytes), builtin_games(), "checkpoint", Purpose::Playing});
  checkpoint_bytes(*run);
  if (run->generation() == 0) return;
  require(!run->champion().text.empty(), "a run has no champion");
  if (const auto* coplay = dynamic_cast<const CoPlay*>(run.get())) ancestry(coplay->state);
}

struct Reader {
  std::string_view name;
  void (*read)(std::string_view);
};

constexpr std::array<Reader, 6> kReaders{{{"formula", read_formula},
                                          {"spec", read_spec},
                                          {"notation", read_notation},
                                          {"records", read_record_file},
                                          {"config", read_experiment},
                                          {"checkpoint", read_checkpoint}}};

}  // namespace

bool feed_reader(std::string_view reader, std::string_view bytes) {
  const auto read = find_by_name(kReaders, reader, "reader", "fuzzing").read;
  try {
    read(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace evomcts
