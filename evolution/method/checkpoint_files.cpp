#include "evolution/method/checkpoint_files.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "evolution/method/checkpoint.pb.h"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

constexpr int kKept = 1 + kSpareCheckpoints;

fs::path file_of(const fs::path& folder, int age) {
  return folder / (age == 0 ? "checkpoint.pb" : fmt::format("checkpoint.{}.pb", age));
}

bool is_there(const fs::path& file) {
  std::error_code error;
  // One that cannot even be looked at is there, so that reading it gives the reason.
  return fs::exists(file, error) ||
         (error && error != std::errc::not_a_directory && error != std::errc::filename_too_long);
}

/// The file stays, so that a reader always finds it. A copy that fails costs only a spare.
void keep_as(const fs::path& file, const fs::path& spare) {
  std::error_code error;
  fs::remove(spare, error);
  fs::create_hard_link(file, spare, error);
  if (error) fs::copy_file(file, spare, error);
}

}  // namespace

bool has_checkpoint(const fs::path& folder) {
  for (int age = 0; age < kKept; ++age) {
    if (is_there(file_of(folder, age))) return true;
  }
  return false;
}

void require_checkpoint(const fs::path& folder) {
  if (!has_checkpoint(folder))
    throw InputError(folder.string(), "holds no run: there is no checkpoint.pb");
}

LoadedRun load_checkpoint(const fs::path& folder, const Catalogue& catalogue, Purpose purpose,
                          std::unique_ptr<Method> (*load)(const StoredRun&)) {
  require_checkpoint(folder);
  std::string faults;
  for (int age = 0; age < kKept; ++age) {
    const fs::path file = file_of(folder, age);
    if (age > 0 && !is_there(file)) continue;
    try {
      const StoredRun stored(read_file(file, kMostCheckpointBytes), catalogue, file.string(),
                             purpose);
      const std::string choice = fmt::format("Using {}, from generation {}.", file.string(),
                                             stored.fields->history_size());
      std::unique_ptr<Method> run = at_place(file.string(), [&] { return load(stored); });
      if (run) run->seconds_left = stored.fields->seconds_left();
      return {std::move(run), age > 0 ? faults + choice : ""};
    } catch (const CannotOpen&) {
      throw;
    } catch (const InputError& error) {
      faults += fmt::format("{}\n", error.what());
    }
  }
  throw InputError(faults + "No checkpoint can be read; nothing was changed.");
}

void save_checkpoint(const fs::path& folder, const Method& run) {
  write_file(file_of(folder, 0), checkpoint_bytes(run), [&] {
    std::error_code absent;
    for (int age = kKept - 1; age > 1; --age)
      fs::rename(file_of(folder, age - 1), file_of(folder, age), absent);
    keep_as(file_of(folder, 0), file_of(folder, 1));
  });
}

void replace_damaged_checkpoint(const fs::path& folder, const Method& run) {
  write_file(file_of(folder, 0), checkpoint_bytes(run),
             [&] { keep_as(file_of(folder, 0), folder / "checkpoint.damaged.pb"); });
}

}  // namespace evomcts
