#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "base/files.hpp"
#include "base/process.hpp"
#include "base/text.hpp"
#include "base/workshop.hpp"
#include "evolution/export/assets.hpp"
#include "evolution/export/binaries.hpp"
#include "evolution/export/joiner.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/c/compile.hpp"

namespace evomcts::exporting {
namespace {

constexpr std::string_view kAdvice =
    "On Debian: apt install clang-19 lld-19 wasi-libc libclang-rt-19-dev-wasm32. Elsewhere, set "
    "WASI_CC to a Clang with wasi-libc, such as the WASI SDK's.";

constexpr std::string_view kPage = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Play the champion</title>
<style>
{}{}</style>
{}<script type="module">
{}</script>
</html>
)";

std::string base64(std::string_view bytes) {
  constexpr std::string_view kLetters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  std::uint32_t bits = 0;
  int count = 0;
  for (const unsigned char byte : bytes) {
    bits = bits << 8 | byte;
    for (count += 8; count >= 6; count -= 6) text += kLetters[bits >> (count - 6) & 63];
  }
  // A browser's atob() needs no padding.
  if (count > 0) text += kLetters[bits << (6 - count) & 63];
  return text;
}

/// Whether it can link a program that does nothing, which takes Clang, its linker and both
/// libraries.
bool works(std::vector<std::string> compiler) {
  compiler.insert(compiler.end(), {"-x", "c", "/dev/null", "-o", "-"});
  try {
    ChildProcess process(compiler, ChildProcess::Errors::Discarded);
    while (process.read_line()) {
    }
    return process.succeeded();
  } catch (const std::system_error&) {
    return false;
  }
}

std::vector<std::string> wasm_compiler() {
  const char* chosen = std::getenv("WASI_CC");
  const bool is_chosen = chosen != nullptr && !trim(chosen).empty();
  for (const std::string& name : is_chosen ? std::vector<std::string>{chosen}
                                           : std::vector<std::string>{"clang-19", "clang"}) {
    // Debian's libraries have only the older name, and the WASI SDK's only the newer.
    for (const char* target : {"--target=wasm32-wasip1", "--target=wasm32-wasi"}) {
      std::vector<std::string> compiler = split(name);
      if (name.find("-target") == std::string::npos) compiler.emplace_back(target);
      compiler.emplace_back("-mexec-model=reactor");
      if (works(compiler)) return compiler;
    }
  }
  throw InputError("--web", fmt::format("needs a compiler for WebAssembly, and {}. {}",
                                        is_chosen ? "WASI_CC is none" : "finds none", kAdvice));
}

}  // namespace

std::string write_page(const Domain& domain, const PlayerSource& player,
                       const std::filesystem::path& folder) {
  if (!domain.c_rules || !domain.c_rules->code.is_source()) {
    throw InputError("--web", "needs a game that is a C file, to compile it for the browser");
  }
  std::vector<std::string> command = wasm_compiler();
  command.insert(command.end(), {"-O2", "-msimd128", "-ffp-contract=off", "-s",
                                 "-Wl,-z,stack-size=1048576", "-Wl,--stack-first"});

  const Workshop workshop(std::filesystem::temp_directory_path());
  Blanks blanks;
  blanks.prefix = player.prefix;
  const Contest contest = domain.start->contest();
  blanks.constants = {{"MAX_PLIES", std::to_string(contest.max_plies)},
                      {"IS_DUEL", std::to_string(contest.is_duel())},
                      {"IS_ONE_SIDE", std::to_string(contest.is_one_side())}};
  write_file(workshop / "bridge.c", join("bridge.c", blanks));
  const std::string module = compile_game(
      domain.c_rules->code,
      {"-I", absolute(folder), absolute(folder / "player.c"), workshop / "bridge.c"}, command);
  Blanks binary;
  binary.passages["wasm"] = fmt::format("const WASM = '{}';\n", base64(module));
  const std::string script = join("module.mjs", binary);
  write_file(folder / "champion.mjs", script);
  write_file(folder / "champion.d.mts", kAssets.at("champion.d.mts"));
  write_file(
      folder / "play.html",
      fmt::format(kPage, kAssets.at("picture.css"), kAssets.at("play.css"), kAssets.at("body.html"),
                  joined_modules({script, kAssets.at("dom.mjs"), kAssets.at("picture.mjs"),
                                  kAssets.at("entry.mjs"), kAssets.at("course.mjs"),
                                  kAssets.at("board.mjs"), kAssets.at("page.mjs")})));
  return "play.html, champion.mjs and champion.d.mts";
}

}  // namespace evomcts::exporting
