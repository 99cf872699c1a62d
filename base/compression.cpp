#include "base/compression.hpp"

#include <zlib.h>

#include <cstdint>

#include "base/error.hpp"

namespace evomcts {
namespace {

constexpr std::size_t kCountBytes = 8;

/// Such numbers seldom repeat but in runs, so nothing else is looked for.
void append_deflated(std::span<Bytef> plain, std::string& out) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS, MAX_MEM_LEVEL, Z_RLE) != Z_OK)
    throw std::bad_alloc();
  const std::size_t first = out.size();
  out.resize(first + deflateBound(&stream, plain.size()));
  stream.next_in = plain.data();
  stream.avail_in = plain.size();
  stream.next_out = reinterpret_cast<Bytef*>(&out[first]);
  stream.avail_out = out.size() - first;
  const int status = deflate(&stream, Z_FINISH);
  deflateEnd(&stream);
  if (status != Z_STREAM_END || stream.total_in != plain.size())
    throw std::runtime_error("there are too many numbers to compress");
  out.resize(first + stream.total_out);
}

}  // namespace

template <std::unsigned_integral Number>
std::string compressed(std::span<const Number> numbers) {
  const std::size_t count = numbers.size();
  std::vector<Bytef> planes(count * sizeof(Number));
  for (std::size_t byte = 0; byte < sizeof(Number); ++byte) {
    Bytef* plane = planes.data() + byte * count;
    for (std::size_t i = 0; i < count; ++i) plane[i] = static_cast<Bytef>(numbers[i] >> 8 * byte);
  }
  std::string bytes;
  for (std::size_t byte = 0; byte < kCountBytes; ++byte)
    bytes += static_cast<char>(std::uint64_t{count} >> 8 * byte);
  append_deflated(planes, bytes);
  return bytes;
}

template <std::unsigned_integral Number>
std::vector<Number> decompressed(std::string_view bytes, std::size_t most) {
  constexpr std::uint64_t kGreatestRatio = 1032;
  if (bytes.size() < kCountBytes) throw InputError("is damaged: it is cut short");
  std::uint64_t count = 0;
  for (std::size_t byte = 0; byte < kCountBytes; ++byte)
    count |= std::uint64_t{static_cast<Bytef>(bytes[byte])} << 8 * byte;
  bytes.remove_prefix(kCountBytes);
  if (count > most || count > kGreatestRatio * bytes.size())
    throw InputError("is damaged: it claims to hold too many numbers");

  std::vector<Bytef> planes(count * sizeof(Number));
  uLongf written = planes.size();
  uLong read = bytes.size();
  if (uncompress2(planes.data(), &written, reinterpret_cast<const Bytef*>(bytes.data()), &read) !=
          Z_OK ||
      written != planes.size() || read != bytes.size())
    throw InputError("is damaged: its numbers do not fit their checksum");
  std::vector<Number> numbers(count);
  for (std::size_t byte = 0; byte < sizeof(Number); ++byte) {
    const Bytef* plane = planes.data() + byte * count;
    for (std::size_t i = 0; i < count; ++i) numbers[i] |= Number{plane[i]} << 8 * byte;
  }
  return numbers;
}

template std::string compressed(std::span<const std::uint16_t>);
template std::string compressed(std::span<const std::uint64_t>);
template std::vector<std::uint16_t> decompressed(std::string_view, std::size_t);
template std::vector<std::uint64_t> decompressed(std::string_view, std::size_t);

}  // namespace evomcts
