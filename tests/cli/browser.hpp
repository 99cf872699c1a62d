#pragma once

#include "base/process.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {

/// The page after its scripts have run in a browser that can reach no host.
inline std::string browse(const std::filesystem::path& page) {
  const ScratchFolder profile;
  Words command = split(
      "chromium --headless --disable-gpu --disable-quic --no-first-run "
      "--disable-background-networking "
      "--disable-component-update --disable-sync --dump-dom");
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  ChildProcess browser(
      command + Words{"--host-resolver-rules=MAP * ~NOTFOUND",
                      "--user-data-dir=" + profile.path().string(), "file://" + page.string()},
      ChildProcess::Errors::Discarded);
  std::string dom;
  while (const auto line = browser.read_line()) dom += *line;
  return dom;
}

}  // namespace evomcts
