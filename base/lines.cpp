#include "base/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

using OpenedFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Cuts bytes into lines before they are decoded, so it must know how wide a letter is.
class LineCutter {
 public:
  LineCutter(std::FILE* file, std::string name) : file_(file), name_(std::move(name)) {
    if (file_ == nullptr) refuse_reading();
    read_ahead(2);
    if (!is_wide_text(ahead_)) return;
    read_ahead(4);
    const std::string_view zeros("\0\0", 2);
    width_ = ahead_.starts_with(zeros) || ahead_.substr(2) == zeros ? 4 : 2;
    const bool big_endian = ahead_[0] == '\0' || ahead_[0] == '\xFE';
    const auto wide = [&](std::string letter) {
      letter.resize(width_);
      if (big_endian) std::ranges::reverse(letter);
      return letter;
    };
    mark_ = wide("\xFF\xFE");
    line_feed_ = wide("\n");
    carriage_return_ = wide("\r");
  }

  void run(const LineUse& use) {
    bool after_return = false;
    for (std::size_t start = 0; start = line_.size(), read_letter();) {
      const std::string_view letter = std::string_view(line_).substr(start);
      const bool is_feed = letter == line_feed_;
      const bool is_return = letter == carriage_return_;
      if (is_feed || is_return) line_.resize(start);
      if (is_return || (is_feed && !after_return)) end_line(use);
      after_return = is_return;
      if (line_.size() > kMostTextBytes * width_) {
        throw InputError(place(), fmt::format("is larger than the limit of {} MB for a line",
                                              kMostTextBytes >> 20));
      }
    }
    if (std::ferror(file_) != 0) refuse_reading();
    end_line(use);
  }

 private:
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", name_, number_); }

  [[noreturn]] void refuse_reading() const {
    throw InputError(name_, fmt::format("cannot read: {}", std::strerror(errno)));
  }

  void read_ahead(std::size_t bytes) {
    for (int byte = 0; ahead_.size() < bytes && (byte = std::getc(file_)) != EOF;)
      ahead_ += static_cast<char>(byte);
  }

  bool read_letter() {
    for (std::size_t i = 0; i < width_; ++i) {
      const int byte = taken_ < ahead_.size() ? static_cast<unsigned char>(ahead_[taken_++])
                                              : getc_unlocked(file_);
      if (byte == EOF) return false;
      line_ += static_cast<char>(byte);
    }
    return true;
  }

  void end_line(const LineUse& use) {
    const auto is_plain = [](unsigned char byte) { return byte < 0x80 && byte != '\x1A'; };
    if (width_ > 1 || !std::ranges::all_of(line_, is_plain)) {
      try {
        line_ = decode_text(mark_ + line_);
      } catch (const InputError&) {
        throw InputError(place(),
                         fmt::format("is not valid UTF-{}; save the file as UTF-8", 8 * width_));
      }
    }
    if (!trim(line_).empty()) use(line_, number_);
    line_.clear();
    ++number_;
  }

  std::FILE* file_;
  std::string name_;
  /// The first bytes, which told the encoding, and how many of them have been read since.
  std::string ahead_;
  std::size_t taken_ = 0;

  std::size_t width_ = 1;
  /// It tells decode_text the encoding of each line.
  std::string mark_ = "\xEF\xBB\xBF";
  std::string line_feed_ = "\n";
  std::string carriage_return_ = "\r";

  std::string line_;
  std::size_t number_ = 1;
};

}  // namespace

std::string input_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

void for_each_line(const std::filesystem::path& path, const LineUse& use) {
  const std::string name = input_name(path);
  const OpenedFile file(path == "-" ? nullptr : std::fopen(path.c_str(), "rbe"), std::fclose);
  LineCutter(path == "-" ? stdin : file.get(), name).run(use);
}

void for_each_line_in(std::string bytes, const std::string& name, const LineUse& use) {
  if (bytes.empty()) return;
  const OpenedFile file(fmemopen(bytes.data(), bytes.size(), "rb"), std::fclose);
  LineCutter(file.get(), name).run(use);
}

}  // namespace evomcts
