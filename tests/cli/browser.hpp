#pragma once

#include "base/process.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {

/// The page after its scripts have run in a browser that can reach no host.
inline std::string browse(const std::filesystem::path& page, const std::string& fragment = "",
                          const Words& options = {}) {
  const ScratchFolder profile;
  Words command = split(
      "chromium --headless --disable-gpu --disable-quic --no-first-run "
      "--disable-background-networking "
      "--disable-component-update --disable-sync --dump-dom");
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  ChildProcess browser(
      command + options +
          Words{"--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + profile.path().string(), "file://" + page.string() + fragment},
      ChildProcess::Errors::Discarded);
  std::string dom;
  while (const auto line = browser.read_line()) dom += *line;
  return dom;
}

/// Clicks the first cell that is offered, or else the first move, until the game is over, and then
/// notes the moves.
inline constexpr std::string_view kPerson = R"(<script>
const timer = setInterval(() => {
  const stage = document.body.dataset.stage;
  const cell = document.querySelector('.cell.open') ?? document.querySelector('#moves button');
  if (stage === 'waiting') cell.dispatchEvent(new MouseEvent('click'));
  if (stage !== 'over') return;
  clearInterval(timer);
  const moves = [...document.querySelectorAll('#record li')].map((item) => item.textContent);
  document.body.append('RECORD ' + moves.join(' ') + ' END');
}, 1);
</script>)";

/// The page after such a game, less the scripts.
inline std::string played(const std::filesystem::path& page, const std::string& wishes) {
  const ScratchFolder folder;
  write_file(folder / "page.html", read_file(page) + std::string(kPerson));
  const std::string dom = browse(folder / "page.html", wishes, {"--virtual-time-budget=60000"});
  const std::size_t main = dom.find("<main>");
  return dom.substr(main, dom.find("</main>") - main) + dom.substr(dom.rfind("</script>"));
}

inline Words record_of(const std::string& page) {
  const std::size_t first = page.find("RECORD ") + 7;
  return split(page.substr(first, page.find(" END") - first));
}

}  // namespace evomcts
